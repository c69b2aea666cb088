"""Apertium's stream as input: deformatted text, or what a user's own apertium-tagger has made of it."""

import re
from collections.abc import Callable, Iterator

from presemt_tools.core.stream.markup import ADDED_STOP, LINE_FEED, is_space
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.reader import StreamError, split_fields, split_markup, unescape
from presemt_tools.core.writing.signs import clean
from presemt_tools.pmg.analysis.tagger import Token

_INSIDE = r"[^\]\\]*(?:\\.[^\]\\]*)*"
_BLANKS = rf"\[\[(?P<bound>{_INSIDE})\]\]|(?P<stop>\.\[\])|(?P<superblank>\[{_INSIDE}\])|(?P<wrap>{LINE_FEED})"
_TEXT_PIECE = re.compile(rf"{_BLANKS}|(?P<text>(?:[^\[\\.{LINE_FEED}]|\\.)+|.)", re.DOTALL)
_TAGGED_PIECE = re.compile(
    rf"(?P<added>\^(?:\./)?\.<\w+>\$\[\])|{_BLANKS}|\^(?P<unit>[^$^\\]*(?:\\.[^$^\\]*)*)\$|(?P<text>\\.|.)", re.DOTALL
)
_IN_NUMBER = re.compile(r" (?<=\d )(?=\d)")
_NOT_IN_LEMMA = re.compile(r"\\(.)|<[^<>]*>|^\*|[#+]")


class Formatted:
    """Plain text, and the formatting at each of its places."""

    def __init__(self, text: str = "") -> None:
        self.text = text
        self.superblanks: dict[int, str] = {}  # each stands in the text as a space
        self.markup: dict[int, tuple[str, ...]] = {}
        self.tokens: list[Token] = []  # if it came tagged
        self.end: str = ""

    def set_text(self, text: str) -> None:
        """Between digits a superblank stands as a tab, since a space there would group them into one number."""
        self.text = text
        if self.superblanks:
            self.text = _IN_NUMBER.sub(lambda space: "\t" if space.start() in self.superblanks else " ", text)

    def blank(self, start: int, end: int) -> str:
        if not self.superblanks:
            return self.text[start:end]
        return "".join([self.superblanks.get(at, self.text[at]) for at in range(start, end)])

    def hidden_in(self, start: int, end: int) -> str:
        """The superblanks inside a multiword."""
        return "".join([self.superblanks.get(at, "") for at in range(start, end)]) if self.superblanks else ""

    def markup_in(self, start: int, end: int) -> tuple[str, ...]:
        if not self.markup:
            return ()
        return tuple(dict.fromkeys(entry for at in range(start, end) for entry in self.markup.get(at, ())))


def read_formatted(line: str, parse_analysis: Callable[[str], tuple[Word, ...]] | None = None) -> Iterator[Formatted]:
    """The parts of a line between the full stops that the deformatter added. With `parse_analysis` it is tagged."""
    part, length = Formatted(), 0
    pieces: list[str] = []
    open_markup: list[tuple[str, ...]] = []
    for match in (_TAGGED_PIECE if parse_analysis else _TEXT_PIECE).finditer(line):
        kind, text = match.lastgroup, ""
        if kind in ("stop", "added"):
            part.set_text("".join(pieces))
            part.end = ADDED_STOP
            yield part
            part, pieces, length = Formatted(), [], 0
        elif kind == "bound":
            open_markup = open_markup[:-1] if match[kind] == "/" else [*open_markup, split_markup(match[kind].strip())]
        elif kind == "superblank" and match[0][1:-1].isspace():
            text = match[0][1:-1]
        elif kind in ("superblank", "wrap"):
            part.superblanks[length], text = match[0], " "
        elif kind == "unit" and parse_analysis:
            text, analysis = _surface_and_analysis(match[kind], match.start())
            part.tokens.append(Token(length, length + len(text), parse_analysis(analysis)))
        elif parse_analysis and match[0] in "^$":
            raise StreamError("the unit is not whole; give the output of `apertium-tagger -g -p`", match.start() + 1)
        else:
            text = clean(unescape(match[0]))
        if open_markup and text:
            entries = tuple(entry for each in open_markup for entry in each if not is_space(entry))
            part.markup.update(dict.fromkeys(range(length, length + len(text)), entries))
        if kind == "unit":  # Between programs, a wordbound blank belongs to the next unit and is not closed.
            open_markup = []
        pieces += [text] if text else []
        length += len(text)
    if pieces:
        part.set_text("".join(pieces))
        yield part


def _surface_and_analysis(unit: str, at: int) -> tuple[str, str]:
    """Without -p the tagger leaves the surface out, and the lemma stands in for it."""
    *surface, analysis = split_fields(unit)[:2]
    text = clean(unescape(surface[0]) if surface else _NOT_IN_LEMMA.sub(r"\1", analysis)).strip()
    if not text:
        raise StreamError("the unit has no word; give the output of `apertium-tagger -g -p`", at + 1)
    return text, analysis
