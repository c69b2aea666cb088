"""Gettext's catalogues and templates. Each form of a message is a segment, and a draft is marked as fuzzy."""

import gettext
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from presemt_tools.core.documents.codes import CODE, mended
from presemt_tools.core.documents.document import Document, Edit, Languages, Translation
from presemt_tools.core.documents.messages import add_message
from presemt_tools.core.documents.po_entries import Entry, format_string, read_entries
from presemt_tools.core.documents.segments import Builder, Segment

# The flags of format strings like printf's, and first those whose arguments can be numbered.
_NUMBERING = {f"{name}-format" for name in ("c", "objc", "awk", "php", "perl", "javascript", "tcl", "java-printf")}
_PRINTF = _NUMBERING | {f"{name}-format" for name in ("python", "ruby", "lua", "go", "elisp", "boost", "gcc-internal")}
_PLURAL_FORMS = re.compile(r"nplurals\s*=\s*(\d\d?)\s*;\s*plural\s*=([^;]+)")
_USUAL_PLURAL_FORMS = "nplurals=2; plural=(n != 1);"  # what gettext assumes
# The numbers on which the plural formula is tried.
_NUMBERS = range(200)
_ACCELERATOR = re.compile(r"(?<!\S)([^\W\d_]*)([_&])([^\W\d_]+)(?![\w;=]|\.\w)")
_LONGEST_LABEL = 80


class _Form(NamedTuple):
    segment: Segment
    in_turn: list[str]  # the stand-ins that take the arguments in turn
    accelerator: str  # the sign and its letter


class Po(Document):
    is_bilingual = True
    declaration = re.compile(r'^(?:msgstr )?"[^"\n]*Content-Type:[^"\n]*charset=([\w.:-]+)', re.MULTILINE)

    def read(self) -> Iterator[Segment]:
        entries = list(read_entries(self.text, self.fault))
        headers = (each for each in entries if not each.strings["msgid"].text and "msgctxt" not in each.strings)
        self._header = next((each.strings.get("msgstr") for each in headers), None)
        self.languages = self._field("X-Source-Language"), self._field("Language").partition("@")[0]
        self._forms: dict[Entry, dict[str, _Form]] = {}
        numbers = self._numbers_by_form()
        for entry in (each for each in entries if each.strings["msgid"].text):
            keywords = list(entry.translations)
            if "msgid_plural" in entry.strings and not any(each.text for each in entry.translations.values()):
                keywords = [f"msgstr[{form}]" for form in numbers]  # A template has two, whatever the language needs.
            self._forms[entry] = {each: _form(entry, each, numbers.get(at, [])) for at, each in enumerate(keywords)}
            yield from (form.segment for form in self._forms[entry].values())

    def _field(self, name: str) -> str:
        match = self._header and re.search(f"(?mi)^{name}:(.*)", self._header.text)
        return match[1].strip() if match else ""

    def _numbers_by_form(self) -> dict[int, list[int]]:
        forms = _PLURAL_FORMS.search(self._field("Plural-Forms")) or _PLURAL_FORMS.search(_USUAL_PLURAL_FORMS)
        assert forms
        try:
            chosen = list(map(gettext.c2py(forms[2].strip()), _NUMBERS))
        except (ValueError, SyntaxError, ArithmeticError) as error:
            raise self.fault(self.text.find("Plural-Forms"), f"a faulty plural formula ({error}); mend it") from None
        return {form: [n for n in _NUMBERS if chosen[n] == form] for form in range(max(1, int(forms[1])))}

    def edits(self, translations: Mapping[Segment, Translation], languages: Languages) -> Iterator[Edit]:
        changed = []
        for entry, forms in self._forms.items():
            unfinished = [translations.get(form.segment) for form in forms.values() if not form.segment.is_finished]
            if not any(unfinished):
                continue
            old, lines = entry.translations, []
            for keyword, form in forms.items():
                if new := translations.get(form.segment):
                    lines.append(format_string(keyword, _message(form, new.text, entry.flags)))
                else:
                    string = old.get(keyword)
                    lines.append(self.text[string.start : string.end] if string else format_string(keyword, ""))
            yield min(each.start for each in old.values()), max(each.end for each in old.values()), "\n".join(lines)
            changed.append((entry, not all(each and each.is_confirmed for each in unfinished)))
        if changed:
            yield from self._completed_header(languages[1], any("msgid_plural" in each.strings for each, _ in changed))
        yield from (edit for entry, is_draft in changed for edit in entry.marked(is_draft))

    def _completed_header(self, language: str, has_plurals: bool) -> Iterator[Edit]:
        """A template leaves open what msgfmt needs to know of a catalogue."""
        needed = {"Language": language.replace("-", "_"), "Content-Type": "text/plain; charset=UTF-8"}
        needed = {name: value for name, value in needed.items() if not self._field(name)}
        if has_plurals and not _PLURAL_FORMS.search(self._field("Plural-Forms")):
            needed["Plural-Forms"] = _USUAL_PLURAL_FORMS
            self.remarks.append(f"it names no plural forms, so it now has `{_USUAL_PLURAL_FORMS}`; check that")
        header = self._header.text if self._header else ""
        for name, value in needed.items():
            header, found = re.subn(f"(?mi)^{name}:.*", f"{name}: {value}", header)
            header += "" if found else "\n" * (header[-1:] not in ("", "\n")) + f"{name}: {value}\n"
        if not self._header:
            yield 0, 0, f'msgid ""\n{format_string("msgstr", header)}\n\n'
        elif needed:
            yield self._header.start, self._header.end, format_string("msgstr", header)


def _form(entry: Entry, keyword: str, numbers: list[int]) -> _Form:
    texts = {name: string.text for name, string in entry.strings.items()}
    source, notes = texts["msgid"], [texts.get("msgctxt", ""), *entry.comments]
    if plural := texts.get("msgid_plural"):
        # Where the form for 1 also serves 21, it must have the number, which the singular may spell out.
        serves = len(numbers) < 3 or all(source.count(sign) == plural.count(sign) for sign in "%{$")
        source = source if 1 in numbers and not {2, 5} <= set(numbers) and serves else plural
        notes.append("n = " + ", ".join(map(str, numbers[:3])) + "…" * (len(numbers) > 3))
    is_format = not _PRINTF.isdisjoint(entry.flags)
    builder, target = (Builder(_with_doubled_percent if is_format else str) for _ in range(2))
    source, accelerator = _without_accelerator(source)
    arguments = add_message(builder, source, is_format)
    segment = builder.segment(entry.strings["msgid"][1:], " · ".join(filter(None, notes)))
    in_turn = [segment.shown[number, False, 0] for number in range(1, arguments + 1)]
    if given := texts.get(keyword):
        if accelerator:
            given = re.sub(rf"\({accelerator[0]}\w\)|{accelerator[0]}", "", given, count=1)
        add_message(target, given, is_format)
        segment.target, segment.is_finished = target.translation_of(segment), "fuzzy" not in entry.flags
    return _Form(segment, in_turn, accelerator)


def _with_doubled_percent(text: str) -> str:
    return text.replace("%", "%%")


def _without_accelerator(label: str) -> tuple[str, str]:
    """The label without its access key, and that key: `_Open` and `Save &as` have one, `file_name` and `AT&T` not."""
    match = _ACCELERATOR.search(label) if len(label) < _LONGEST_LABEL else None
    if not match or label.count(match[2]) > 1:
        return label, ""
    is_one_word = not match[1] or (match[1] + match[3]).istitle() or (match[2] == "&" and match[3].islower())
    return (label[: match.start(2)] + label[match.end(2) :], match[2] + match[3][0]) if is_one_word else (label, "")


def _with_accelerator(text: str, accelerator: str) -> str:
    """The text with the access key on the same letter if a word begins with it, else on the first."""
    sign, letter = accelerator[0], accelerator[1]
    words = CODE.sub(lambda code: " " * len(code[0]), text)
    place = re.search(rf"(?i)\b{letter}", words) or re.search(r"\w", words)
    return text if not place or re.search(rf"{sign}\w", words) else text[: place.start()] + sign + text[place.start() :]


def _message(form: _Form, translation: str, flags: list[str]) -> str:
    """Placeholders that have changed places are numbered or, where the program would not understand that, put back."""
    segment, text = form.segment, mended(form.segment.text, translation)
    if [code for code in CODE.findall(text) if code in form.in_turn] != form.in_turn:
        written = [segment.codes[code] for code in form.in_turn]
        if _NUMBERING.isdisjoint(flags) or any("*" in each for each in written):
            waiting = iter(form.in_turn)
            text = CODE.sub(lambda code: next(waiting) if code[0] in form.in_turn else code[0], text)
        else:
            numbered = (f"%{number}${each[1:]}" for number, each in enumerate(written, 1))
            segment = replace(segment, codes=segment.codes | dict(zip(form.in_turn, numbered, strict=True)))
    return segment.written(_with_accelerator(text, form.accelerator) if form.accelerator else text)
