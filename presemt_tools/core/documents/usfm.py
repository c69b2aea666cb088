"""Scripture in USFM. A verse, a heading and each part of a footnote is a segment; references stay as they are."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from presemt_tools.core.documents.document import Document, Edit, Languages, Translation, edited
from presemt_tools.core.documents.segments import Builder, Segment

_MARKER = re.compile(r"(?P<attributes>\|[^\\]*)?\\(?P<nested>\+?)(?P<name>[A-Za-z][\w-]*)?(?:(?P<end>\*)|[ \t]?)")
_NUMBER = re.compile(r"\s*(\d+)[a-z]?(?:\u200f?[-–,]\d+[a-z]?)*(?!\S)")
_MILESTONE = re.compile(r"[^\\]*\\\*")
_SPECIAL = re.compile(r"((?<![ \t])[ \t]*\n\s*|~|//)")

# Paragraphs that a verse runs through, paragraphs that are translated by themselves, and those that are not at all.
_BODY = re.compile(r"(?:p|m|po|pr|cls|pmo|pm|pmc|pmr|pi|mi|nb|pc|ph|b|q|qr|qc|qm|lh|li|lf|lim|tr|pb)\d?")
_CELL = re.compile(r"t[hc][rc]?\d+(?:-\d+)?")
_HEADING = re.compile(
    r"(?:h|mt|mte|ms|s|sp|sd|d|qa|qd|cl|cd|lit|imt|imte|is|ip|ipi|ipq|ipr|ipc|im|imi|imq|iq|ib|ili|iot|io|iex)\d?|toca?[12]"
)
_UNTRANSLATED = re.compile(r"id|ide|usfm|sts|rem|restore|periph|cp|r|mr|sr|ie|esb|esbe|toca?3")
_NOTES = ("f", "fe", "ef", "fig")
# Spans that stay whole: as marks, and as words of their sentence.
_KEPT, _KEPT_WORDS = ("x", "ex", "va", "vp", "ca", "rq", "ior", "fm", "fv", "cat"), ("xt", "ref")
_NOTE_TEXT, _NOTE_REFERENCE = ("ft", "fq", "fqa", "fk", "fl", "fp", "fw", "fdc"), ("fr", "xt", "fv")
_VERSES_IN_CHAPTER = 1000


class Usfm(Document):
    def read(self) -> Iterator[Segment]:
        book = re.search(r"\\id\s+(\S+)", self.text)
        if not self.text.lstrip().startswith("\\") or not (book or "\\v " in self.text):
            raise self.fault(0, "not USFM, which begins with \\id and a book's code; add that, or name its --format")
        self.title = book[1].upper() if book else ""
        self._notes: dict[tuple[int, int], list[Segment]] = {}  # by their spans
        chapter, verses, is_text, is_verse = 0, None, False, False
        builder, start, at = Builder(_escape), 0, 0
        while True:
            marker = _MARKER.search(self.text, at)
            name = marker["name"] or "" if marker and not marker["end"] else ""
            is_body = bool(_BODY.fullmatch(name) or _CELL.fullmatch(name))
            is_heading = bool(_HEADING.fullmatch(name))
            goes_on = is_verse if is_body else not (name in ("c", "v") or is_heading or _UNTRANSLATED.fullmatch(name))
            if marker and goes_on:
                at = self._add(builder, at, marker, len(self.text))
                continue
            end = marker.start("nested") - 1 if marker else len(self.text)
            if is_text:
                _add_text(builder, self.text[at:end])
                segment = builder.segment((start, end), f"{chapter}:{verses[0]}" if verses and is_verse else "")
                if verses and is_verse:
                    segment.extent = (
                        chapter * _VERSES_IN_CHAPTER + verses[0],
                        chapter * _VERSES_IN_CHAPTER + verses[1] + 1,
                    )
                yield from [segment] * bool(segment.text)
                yield from (part for span in self._notes_in(segment) for part in self._notes[span])
            if not marker:
                return
            at = marker.end()
            if name in ("c", "v"):
                if not (number := _NUMBER.match(self.text, at)):
                    raise self.fault(at, f"\\{name} has no number; write one, and a space after it")
                at, last = number.end(), int(re.findall(r"\d+", number[0])[-1])
                chapter, verses = (last, None) if name == "c" else (chapter, (int(number[1]), last))
            is_verse = is_body or name == "v"
            builder, start, is_text = Builder(_escape), at, is_verse or is_heading

    def _add(self, builder: Builder, at: int, marker: re.Match[str], limit: int) -> int:
        """Add the text from `at`, and then the marker with all that belongs to it. Returns where that ends."""
        name, end = marker["name"] or "", marker.end()
        start = marker.start() if marker["end"] else marker.start("nested") - 1
        text = self.text[at:start]
        if not marker["end"] and (_BODY.fullmatch(name) or _CELL.fullmatch(name)):
            _add_text(builder, text.rstrip())
            is_item = name[0] in "tl"  # of a table or a list
            builder.text(" " * (text != text.rstrip() and not is_item))
            builder.code("break" if is_item else "mark", self.text[at + len(text.rstrip()) : end])
            return end
        _add_text(builder, text)
        if not name:
            raise self.fault(start, "a backslash without a marker's name; remove it, or write the name")
        if marker["end"]:
            if name in _NOTES + _KEPT:
                raise self.fault(start, f"\\{name}* ends nothing; write \\{name} where it begins, or remove it")
            builder.code("close", marker[0], name)
        elif name in _NOTES + _KEPT + _KEPT_WORDS:
            closer = re.compile(rf"\\\+?{name}(\*|\s)|\\[cv]\s").search(self.text, end, limit)
            if not closer or closer[1] != "*":
                raise self.fault(start, f"\\{name} is not closed; write \\{name}* where it ends")
            span = start, closer.end()
            if name in _NOTES:
                self._notes[span] = list(self._note(name, end, closer.start()))
            builder.code("word" if name in _KEPT_WORDS else "mark", self.text[start : closer.end()], identity=span)
            end = closer.end()
        elif milestone := _MILESTONE.match(self.text, end, limit):
            builder.code("mark", self.text[start : (end := milestone.end())])
        else:
            builder.code("open", self.text[start:end], name)
        return end

    def _note(self, kind: str, at: int, limit: int) -> Iterator[Segment]:
        if kind == "fig":
            caption, _, attributes = self.text[at:limit].partition("|")
            if "=" not in attributes:  # Before USFM 3, it is the sixth of seven fields.
                *earlier, caption = self.text[at:limit].split("|")[:6]
                at += sum(len(each) + 1 for each in earlier)
            limit = at + len(caption)
        elif caller := re.compile(r"\s*[^\s\\]*").match(self.text, at, limit):
            at = caller.end()
        builder, start, is_text = Builder(_escape), at, True
        while marker := _MARKER.search(self.text, at, limit):
            if marker["name"] in _NOTE_TEXT + _NOTE_REFERENCE and not marker["nested"]:
                if is_text:
                    _add_text(builder, self.text[at : marker.start()])
                    yield builder.segment((start, marker.start()), "note")
                builder, start, at = Builder(_escape), marker.end(), marker.end()
                is_text = marker["name"] in _NOTE_TEXT or bool(marker["end"])
            else:
                at = self._add(builder, at, marker, limit)
        if is_text:
            _add_text(builder, self.text[at:limit])
            yield builder.segment((start, limit), "caption" if kind == "fig" else "note")

    def _notes_in(self, segment: Segment) -> dict[tuple[int, int], str]:
        return {
            span: code
            for (span, _, _), code in segment.shown.items()
            if isinstance(span, tuple) and span in self._notes
        }

    def edits(self, translations: Mapping[Segment, Translation], languages: Languages) -> Iterator[Edit]:
        """A note's segments lie inside a code of the segment before them."""
        edits: dict[Segment, Edit] = {}
        for segment in (each for each in reversed(self.segments) if each in translations):
            notes = {
                code: edited(self.text, [edits.pop(part) for part in self._notes[span] if part in edits], *span)
                for span, code in self._notes_in(segment).items()
            }
            written = replace(segment, codes=segment.codes | notes).written(translations[segment].text)
            edits[segment] = *segment.span, written
        return iter(edits.values())


def _escape(text: str) -> str:
    """USFM has no way to write a backslash."""
    return text.replace("\\", "/")


def _add_text(builder: Builder, text: str) -> None:
    for at, part in enumerate(_SPECIAL.split(text)):
        if not at % 2:
            builder.text(part)
        elif part == "~":
            builder.sign("\xa0", part)
        else:
            builder.code("mark" if part == "//" else "wrap", part)
