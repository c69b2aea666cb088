"""What every format is: a text, its segments, and the edits that put their translations in.

A document is edited in place and never written anew from a parse, so all that is not translated stays byte for byte.
"""

import re
from collections.abc import Iterable, Mapping
from typing import ClassVar, NamedTuple

from presemt_tools.core.documents.codes import has_words
from presemt_tools.core.documents.segments import Segment
from presemt_tools.errors import PresemtError

# A span of the text, and what takes its place.
Edit = tuple[int, int, str]
# The tags of the source and the target language. One that is not known is empty.
Languages = tuple[str, str]


class Translation(NamedTuple):
    text: str
    is_confirmed: bool = False


class Document:
    """`name` is for messages. A format reads `self.text`, whose lines end in line feeds."""

    # It has a place for both a source and its translation.
    is_bilingual: ClassVar[bool] = False
    # Where a file of this format names its code page. We write UTF-8, and say so there.
    declaration: ClassVar[re.Pattern[str] | None] = None

    def __init__(self, text: str, name: str) -> None:
        first_end = re.search(r"\r\n?|\n", text)
        self._line_end, self._mark = first_end[0] if first_end else "\n", "\ufeff" * text.startswith("\ufeff")
        self.text, self.name = text.removeprefix("\ufeff").replace(self._line_end, "\n").replace("\r\n", "\n"), name
        self.languages: Languages = ("", "")
        self.title = ""  # It is the same in every translation of the document.
        self.remarks: list[str] = []  # for the user, about what was written
        if "\0" in self.text:
            raise self.fault(self.text.index("\0"), "not text; save it as UTF-8")
        self.segments = list(self.read())

    def read(self) -> Iterable[Segment]:
        raise NotImplementedError

    def edits(self, translations: Mapping[Segment, Translation], languages: Languages) -> Iterable[Edit]:
        return ((*segment.span, segment.written(each.text)) for segment, each in translations.items())

    def written(self, translations: Mapping[Segment, Translation], languages: Languages) -> str:
        """The document with these translations. Its finished ones are never replaced."""
        new = {
            segment: each
            for segment, each in translations.items()
            if not segment.is_finished and (self.is_bilingual or has_words(segment.text))
        }
        text = edited(self.text, self.edits(new, languages))
        if self.declaration and (declared := self.declaration.search(text)) and declared[1].lower() != "utf-8":
            text = edited(text, [(*declared.span(1), "UTF-8")])
        return self._mark + text.replace("\n", self._line_end)

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def fault(self, offset: int, cause: str) -> PresemtError:
        return PresemtError(f"{self.name}, line {self.line_at(offset)}: {cause}")


def edited(text: str, edits: Iterable[Edit], start: int = 0, end: int | None = None) -> str:
    """That part of the text, with edits that lie in it and do not overlap."""
    pieces = []
    for first, last, replacement in sorted(edits, key=lambda edit: edit[:2]):
        pieces += [text[start:first], replacement]
        start = last
    return "".join(pieces) + text[start:end]
