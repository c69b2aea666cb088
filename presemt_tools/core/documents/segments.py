"""A segment is a stretch of a document that is translated by itself. A format hands its pieces to a Builder."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Literal, NamedTuple

from presemt_tools.core.documents.codes import BREAK, CODE, STAND_IN, TAG, mended, partner
from presemt_tools.core.documents.wrapping import Wrap, wrapped

Kind = Literal["text", "word", "mark", "word or mark", "open", "close", "break", "wrap", "needed wrap"]
_SPACE = " \t\r\n"


@dataclass(eq=False)
class Segment:
    text: str  # with its codes as codes.py shows them
    escape: Callable[[str], str] = str  # how the format writes text
    codes: dict[str, str] = field(default_factory=dict)  # how it writes each code
    # Each code, by its identity, whether it opens a pair, and how many of that identity came before it.
    shown: dict[tuple[Hashable, bool, int], str] = field(default_factory=dict)
    spellings: dict[str, str] = field(default_factory=dict)  # signs that the source writes as escapes or entities
    wraps: dict[int, list[Wrap]] = field(default_factory=dict)  # by the number of breaks before them
    margins: tuple[str, str] = ("", "")
    span: tuple[int, int] = (0, 0)  # in the document's text
    note: str = ""  # for the translator: a context, a verse or a time
    extent: tuple[int, int] | None = None  # the verses or milliseconds that it covers
    target: str | None = None  # the translation that the document has already
    is_finished: bool = False  # That translation is no draft.

    def written(self, translation: str) -> str:
        """The translation as the format writes it, with all the source's codes."""
        pieces = []
        for number, line in enumerate(BREAK.split(mended(self.text, translation))):
            parts = wrapped(line, [] if number % 2 else self.wraps.get(number // 2, []))
            pieces += [part if at % 2 else self._line(part) for at, part in enumerate(parts)]
        return self.margins[0] + "".join(pieces) + self.margins[1]

    def _line(self, text: str) -> str:
        written = ""
        for piece in re.split(f"({CODE.pattern})", text):
            if piece in self.codes:
                code = self.codes[piece]
                written = (written.rstrip(" ") if code[:1].isspace() else written) + code
            elif self.spellings:
                written += "".join(self.spellings.get(sign) or self.escape(sign) for sign in piece)
            else:
                written += self.escape(piece)
        return written


class _Piece(NamedTuple):
    kind: Kind
    written: str
    name: Hashable  # what the two tags of a pair have in common
    identity: Hashable  # what a code has in common with itself in a translation
    text: str  # what a text says, or how a word may be shown


class Builder:
    """`escape` writes text as the format needs it."""

    def __init__(self, escape: Callable[[str], str] = str) -> None:
        self.escape = escape
        self._pieces: list[_Piece] = []
        self._spellings: dict[str, str] = {}

    def text(self, text: str) -> None:
        """Whatever looks like a code becomes one, so it comes back as it was."""
        for at, part in enumerate(re.split(f"({CODE.pattern})", text)):
            if at % 2:
                self.code("word", self.escape(part), shown=part)
            elif part:
                self._pieces.append(_Piece("text", part, None, None, part))

    def sign(self, sign: str, written: str) -> None:
        """Text that the source writes as an escape or an entity."""
        if not sign.isalnum() and sign not in _SPACE:
            self._spellings[sign] = written
        self.text(sign)

    def code(self, kind: Kind, written: str, name: Hashable = None, identity: Hashable = None, shown: str = "") -> None:
        """A `wrap` is a space that is written otherwise. A `word or mark` is a word if it stands as words do."""
        self._pieces.append(_Piece(kind, written, name, identity or written, shown or written))

    def segment(self, span: tuple[int, int] = (0, 0), note: str = "") -> Segment:
        segment = Segment("", self.escape, spellings=self._spellings, span=span, note=note)
        pieces, segment.margins = self._trimmed()
        segment.text, segment.wraps = _text_and_wraps(pieces, segment)
        return segment

    def translation_of(self, segment: Segment) -> str:
        """The text of what was built, in the codes of its source."""
        return _text_and_wraps(self._trimmed()[0], segment)[0]

    def _trimmed(self) -> tuple[list[_Piece], tuple[str, str]]:
        pieces, margins = list(self._pieces), ["", ""]
        for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
            while pieces and (piece := pieces[end]).kind in ("text", "wrap"):
                rest = strip(piece.text, _SPACE) if piece.kind == "text" else ""
                lost = piece.written.removeprefix(rest) if end else piece.written.removesuffix(rest)
                margins[end] = lost + margins[end] if end else margins[end] + lost
                if rest:
                    pieces[end] = piece._replace(text=rest, written=rest)
                    break
                pieces.pop(end)
        return pieces, (margins[0], margins[1])


def _text_and_wraps(pieces: list[_Piece], segment: Segment) -> tuple[str, dict[int, list[Wrap]]]:
    lines: list[str] = [""]
    wraps: list[tuple[int, int, _Piece]] = []
    for piece, shown in zip(pieces, _shown(pieces, segment), strict=True):
        if piece.kind in ("wrap", "needed wrap"):
            wraps.append((len(lines) - 1, len(lines[-1]), piece))
        lines[-1] += shown.lstrip(" ") if lines[-1].endswith(" ") else shown
        lines += [""] * (piece.kind == "break")
    by_line: dict[int, list[Wrap]] = {}
    for line, offset, piece in wraps:
        share = offset / len(BREAK.sub("", lines[line]))
        by_line.setdefault(line, []).append(Wrap(share, piece.written, piece.kind != "wrap"))
    return unicodedata.normalize("NFC", "".join(lines)), by_line


def _shown(pieces: list[_Piece], segment: Segment) -> Iterator[str]:
    """How each piece appears in the text. New codes are added to the segment."""
    openers = _openers(pieces)
    paired = set(openers.values())
    words = Counter(piece.text for piece in pieces if piece.kind == "word")
    taken = {re.sub(r"\D", "", code) for code in segment.codes if TAG.fullmatch(code)}
    numbers = (number for number in count(1) if str(number) not in taken)
    # They are counted apart from tags, so that a sentence is the same whatever tags it has.
    stand_ins = (each for each in map("{{{}}}".format, count(1)) if each not in segment.codes and each not in words)
    seen: Counter[Hashable] = Counter()
    shown: dict[int, str] = {}
    for at, piece in enumerate(pieces):
        if piece.kind in ("text", "wrap", "needed wrap"):
            yield re.sub(f"[{_SPACE}]+", " ", piece.text) if piece.kind == "text" else " "
            continue
        before, after = (_text_at(pieces, each) for each in (at - 1, at + 1))
        key = piece.identity, at in paired, seen[piece.identity]
        seen[piece.identity] += 1
        if at in openers:
            code = partner(shown[openers[at]])
        elif key in segment.shown:
            code = segment.shown[key]
        elif piece.kind == "word" or (piece.kind == "word or mark" and _stands_as_word(before, after)):
            is_plain = STAND_IN.fullmatch(piece.text) and words[piece.text] == 1 and not after[:1].isalnum()
            code = piece.text if is_plain and piece.text not in segment.codes else next(stand_ins)
        else:
            code = ("<{}>" if at in paired else "<br{}/>" if piece.kind == "break" else "<{}/>").format(next(numbers))
        shown[at] = segment.shown[key] = code
        segment.codes.setdefault(code, piece.written)
        yield code


def _text_at(pieces: list[_Piece], at: int) -> str:
    if not 0 <= at < len(pieces):
        return ""
    return {"text": pieces[at].text, "wrap": " "}.get(pieces[at].kind, "")


def _stands_as_word(before: str, after: str) -> bool:
    """It has a space on one side at least, and touches no word and no end of a sentence."""
    is_free = not (before[-1:].isalnum() or before.endswith((".", "!", "?", ",")) or after[:1].isalnum())
    return is_free and (before[-1:].isspace() or after[:1].isspace() or bool(before and after))


def _openers(pieces: list[_Piece]) -> dict[int, int]:
    """Where each closing tag was opened. A tag without a partner, or whose pair crosses another, is only a mark."""
    stack: list[int] = []
    openers = {}
    for at, piece in enumerate(pieces):
        if piece.kind == "open":
            stack.append(at)
        elif piece.kind == "close" and (
            depths := [n for n, each in enumerate(stack) if pieces[each].name == piece.name]
        ):
            openers[at] = stack[depths[-1]]
            del stack[depths[-1] :]
    return openers
