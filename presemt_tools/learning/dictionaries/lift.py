"""Reading LIFT, in which FieldWorks and WeSay exchange their lexicons."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.xmlfile import Element, text_of
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.definitions import entries_of, from_gloss
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped, headword, tidy
from presemt_tools.learning.dictionaries.names import part_of_speech

# How each morph type is joined to a stem.
JOINTS = {"prefix": "{}-", "proclitic": "{}-", "suffix": "-{}", "enclitic": "-{}"}
_INSIDE_STEMS = ("infix", "circumfix", "simulfix", "suprafix")
# Writing systems that hold sound, and not spelling.
_UNWRITTEN = ("fonipa", "audio", "zxxx", "x-etic", "x-emic")


def writing_system(used: Iterable[str], codes: Sequence[str], place: str, role: str) -> str:
    """The recipe's language among those used, else the only one. `xx` also finds `xx-Latn`."""
    counts = Counter(each for each in used if each and not any(mark in each.lower() for mark in _UNWRITTEN))
    ranked = [each for each, _ in counts.most_common()]
    for fits in (str.__eq__, lambda name, code: name.partition("-")[0] == code):
        if found := next((name for code in codes for name in ranked if fits(name.lower(), code)), ""):
            return found
    languages = {name.partition("-")[0] for name in ranked}
    if len(languages) > 1 or (ranked and len(codes) > 1 and role == "glosses"):
        raise PresemtError(
            f"{place}: its {role} are in {', '.join(sorted(ranked))}, not in {(codes or ['one language'])[0]}; "
            "give the file's own code after the language in the recipe, as in `language = xyz xy`"
        )
    return ranked[0] if ranked else ""


def _texts(parent: Element, path: str, language: str) -> list[str]:
    found = (each for each in parent.iterfind(path) if each.get("lang") == language)
    return [text for each in found for own in each.iterfind("text") if (text := tidy(text_of(own)))]


def _morph_type(element: Element) -> str:
    return next((str(each.get("value")) for each in element.iterfind("trait[@name='morph-type']")), "")


def _joined(text: str, morph_type: str) -> str:
    return JOINTS[morph_type].format(text.strip("-=")) if morph_type in JOINTS else headword(text.lstrip("*"))


def read_lift(path: Path, root: Element, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    def used(*paths: str) -> Iterator[str]:
        return (each.get("lang", "") for own in paths for each in root.iterfind(own))

    own = writing_system(used("entry/lexical-unit/form"), extras.codes[0], str(path), "headwords")
    other = writing_system(used(".//gloss", ".//definition/form"), extras.codes[1], str(path), "glosses")
    lemmas: dict[str | None, Word] = {}
    pointers: list[tuple[str | None, list[str]]] = []
    for entry in root.iterfind("entry"):
        kind = _morph_type(entry)
        spellings = [
            _joined(text, kind) for part in ("citation", "lexical-unit") for text in _texts(entry, f"{part}/form", own)
        ]
        senses = list(entry.iter("sense", "subsense"))
        if entry.get("dateDeleted") or kind in _INSIDE_STEMS or not spellings:
            skipped["deleted" if entry.get("dateDeleted") else f"a {kind}" if spellings else "no headword"] += 1
            continue
        spellings += [
            _joined(text, _morph_type(each) or kind)
            for each in entry.iterfind("variant")
            for text in _texts(each, "form", own)
        ]
        by_tag: dict[str, list[str]] = {}
        tag = ""
        for sense in senses:
            labels = (each.get("value", "") for each in sense.iterfind("grammatical-info"))
            tag = (
                "PART" if kind in JOINTS else next(map(part_of_speech, labels), tag if sense.tag == "subsense" else "")
            )
            texts = [*map(from_gloss, _texts(sense, "gloss", other)), *_texts(sense, "definition/form", other)]
            by_tag.setdefault(tag, []).append("; ".join(texts + _texts(sense, "reversal/form", other)))
            for example in sense.iterfind("example"):
                sides = _texts(example, "form", own), _texts(example, "translation/form", other)
                extras.examples += [(example.sourceline, *pair) for pair in zip(*sides, strict=False)][:1]
        for tag, texts in by_tag.items():
            lemmas.setdefault(entry.get("id"), Word(spellings[0], tag))
            for spelling in dict.fromkeys(spellings if kind in JOINTS else spellings[:1]):
                extras.add_forms(Word(spelling, tag), spellings)
                yield from entries_of(Word(spelling, tag), texts, skipped)
        if not senses:  # A variant points to its main entry.
            pointers += [(each.get("ref"), spellings) for each in entry.findall("relation")[:1]] or [("", [])]
    for ref, spellings in pointers:
        if ref in lemmas:
            extras.add_forms(lemmas[ref], spellings)
        else:
            skipped["no sense"] += 1
