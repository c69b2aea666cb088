"""From a line of the stream to sentences. docs/stream.md gives the grammar."""

import math
import re
from functools import lru_cache

from presemt_tools.stream.markup import ADDED_STOP, LINE_FEED, is_space
from presemt_tools.stream.model import Construction, Item, Order, Phrase, Reading, Sentence, Unit, Word


def _run_without(reserved: str) -> str:
    """A pattern for text in which the `reserved` characters occur only behind a backslash."""
    plain = f"[^\\\\{re.escape(reserved)}]*"
    return f"{plain}(?:\\\\.{plain})*"


_SUPERBLANK = rf"\[{_run_without(']')}\]"
_BLANK = rf"{_run_without('^$[]{}')}(?:(?!\[\[){_SUPERBLANK}{_run_without('^$[]{}')})*"
_MARKUP = rf"(?:\[\[({_run_without(']')})\]\])?"
_TOKEN = re.compile(rf"({_BLANK})(?:{_MARKUP}\^({_run_without('^${}')})([${{]?)|(\}}\$))?", re.DOTALL)
_FIELD = re.compile(f"({_run_without('/')})/", re.DOTALL)
_TAG = re.compile(f"<({_run_without('<>')})>", re.DOTALL)
_WORD = re.compile(rf"([*@]?)({_run_without('<>+')})((?:{_TAG.pattern})*)(?:\+(?!\Z)|\Z)", re.DOTALL)
_HEADER = re.compile(r"(\w+)(?:<H:(\d+)>)?((?:<O:\d+(?:,\d+)*>(?:<W:[^<>]*>)?)*)")
_ORDER = re.compile(r"<O:([\d,]+)>(?:<W:([^<>]*)>)?")
_STRETCH = r"(\d{1,9})(?:-(\d{1,9}))?"
# A superblank, so that a program that knows only format 1 passes it on.
_CONSTRUCTION = re.compile(rf"\\.|\[\^(\d{_run_without(']')})\]|{_SUPERBLANK}", re.DOTALL)
_CONSTRUCTION_BODY = re.compile(rf"{_STRETCH}(?:<W:([^<>]*)>)?\{{(.*)\}}\$", re.DOTALL)
_PART = re.compile(rf" *(?:\^({_run_without('^${}')})\$|{_STRETCH}) *", re.DOTALL)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_LEMMA_SYNTAX = re.compile(r"\\(.)|#", re.DOTALL)
_BLANK_SYNTAX = re.compile(rf"\\(.)|{re.escape(ADDED_STOP)}|[\[\]]|({LINE_FEED})", re.DOTALL)
_ENTRY = re.compile(r"(?:[^;\\]|\\.)+", re.DOTALL)


class StreamError(ValueError):
    """A malformed line. The filter loop adds the file and the line number."""

    def __init__(self, cause: str, column: int = 0) -> None:
        super().__init__(cause)
        self.column = column


def unescape(text: str) -> str:
    return _ESCAPE.sub(r"\1", text) if "\\" in text else text


def blank_text(blank: str) -> str:
    """The text that a blank stands for, without backslashes and the brackets of superblanks."""
    if not blank or blank.isspace():
        return blank
    return _BLANK_SYNTAX.sub(lambda sign: "\n" if sign[2] else sign[1] or "", blank)


def written_text(sentence: Sentence) -> str:
    """The text of a sentence that has no phrases yet. The words of a contraction repeat its surface."""
    units = list(sentence.units())
    repeats = [
        at > 0 and unit.surface == units[at - 1].surface and unit.word != units[at - 1].word
        for at, unit in enumerate(units)
    ]
    parts = zip(sentence.blanks, units, repeats, strict=False)
    return "".join(blank_text(blank) + unit.surface for blank, unit, repeated in parts if not repeated).strip()


def split_markup(text: str) -> tuple[str, ...]:
    """The entries of a wordbound blank."""
    return tuple(entry if is_space(entry) else entry.lstrip(" ") for entry in _ENTRY.findall(text))


@lru_cache(maxsize=1 << 12)
def _tags(text: str) -> tuple[str, tuple[str, ...]]:
    tag, *features = [unescape(tag) for tag in _TAG.findall(text)] or [""]
    return tag, tuple(features)


@lru_cache(maxsize=1 << 16)
def parse_words(text: str) -> tuple[Word, ...]:
    """The words of one reading, such as `will<AUX>+eat<VERB><VerbForm=Inf>`."""
    words = []
    at = 0
    while at < len(text):
        match = _WORD.match(text, at)
        if not match or not (match[2] or match[3]):
            raise StreamError(f"cannot read `{text}`; write lemma<TAG><Feature=Value>, joining words with +")
        words.append(
            Word(match[2] if match[2].isalpha() else _LEMMA_SYNTAX.sub(r"\1", match[2]), *_tags(match[3]), match[1])
        )
        at = match.end()
    return tuple(words)


def _parse_cost(text: str) -> float:
    try:
        if math.isfinite(cost := float(text)):
            return cost
    except ValueError:
        pass
    raise StreamError(f"the weight `{text}` is not a number; write it like <W:0.4>")


@lru_cache(maxsize=1 << 15)
def _parse_reading(text: str) -> Reading:
    words, weighted, cost = text.rpartition("<W:")
    if weighted and cost.find(">") == len(cost) - 1 and not cost.endswith("\\>"):
        return Reading(parse_words(words), _parse_cost(cost[:-1]))
    return Reading(parse_words(text))


def split_fields(body: str) -> list[str]:
    """The surface and the readings of a unit."""
    return _FIELD.findall(body + "/") if "\\" in body else body.split("/")


@lru_cache(maxsize=1 << 14)
def _parse_unit(body: str) -> Unit:
    surface, *readings = split_fields(body)
    if not readings:
        raise StreamError(f"the unit `^{body}$` has no reading; write ^surface/lemma<TAG>$")
    return Unit(unescape(surface), tuple(map(_parse_reading, readings)))


@lru_cache(maxsize=1 << 12)
def _parse_header(text: str, size: int) -> tuple[str, int, tuple[Order, ...]]:
    match = _HEADER.fullmatch(text)
    if not match:
        raise StreamError(f"cannot read the phrase `^{text}{{`; write it like ^PC<H:2><O:2,1><W:0.4>{{")
    head = int(match[2]) - 1 if match[2] else size - 1
    orders = tuple(
        Order(tuple(int(at) - 1 for at in positions.split(",")), _parse_cost(cost) if cost else 0.0)
        for positions, cost in _ORDER.findall(match[3])
    )
    if not size:
        raise StreamError("the phrase is empty; remove it")
    if not all(0 <= at < size for at in (head, *(at for order in orders for at in order.positions))):
        raise StreamError(f"`^{text}` names a unit outside 1 to {size}; renumber or remove <H:> and <O:>")
    if any(len(set(positions)) < len(positions) for positions, _ in orders):
        raise StreamError(f"an order of `^{text}` names a unit twice")
    if orders and len({at for order in orders for at in order.positions}) < size:
        raise StreamError(f"a unit of `^{text}` is in none of its orders; add it to <O:>, or remove the orders")
    return match[1], head, orders


def _parse_construction(text: str) -> Construction:
    body = _CONSTRUCTION_BODY.fullmatch(text)
    found = list(_PART.finditer(body[4])) if body else []
    if not body or sum(len(part[0]) for part in found) != len(body[4]):
        raise StreamError(
            f"cannot read the construction `[^{text}]`; write it like [^1-3<W:0.4>{{2-3 ^hace/ago<ADV>$}}$]"
        )
    start, end = int(body[1]) - 1, int(body[2] or body[1])
    parts = tuple(
        _parse_unit(unit) if unit is not None else range(int(first) - 1, int(last or first))
        for unit, first, last in (part.groups() for part in found)
    )
    stretches = (part for part in parts if isinstance(part, range))
    if not 0 <= start < end or not all(start <= each.start < each.stop <= end for each in stretches):
        raise StreamError(f"the construction `[^{text}]` names words outside its own; renumber or remove it")
    return Construction(start, end, parts, _parse_cost(body[3]) if body[3] else 0.0)


def _sentence(items: list[Item], blanks: list[str]) -> Sentence:
    constructions = []

    def taken_out(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        constructions.append(_parse_construction(match[1]))
        return ""

    plain = [_CONSTRUCTION.sub(taken_out, blank) if "[^" in blank else blank for blank in blanks]
    return Sentence(tuple(items), tuple(plain), tuple(constructions))


def parse_line(line: str) -> list[Sentence]:
    sentences = []
    items: list[Item] = []
    blanks: list[str] = []
    units: list[Unit] = []
    header, header_at = None, 0
    at = 0
    try:
        for match in _TOKEN.finditer(line):
            blank, markup, body, end, closing = match.groups()
            at = match.end(1)
            if header is None:
                blanks.append(blank)
            elif blank.strip(" "):
                blanks[-1] += blank.strip(" ")  # Words move inside a phrase, so its blanks go before it.
            if end == "$" and body != "<sent>":
                unit = _parse_unit(body)._replace(markup=split_markup(markup)) if markup else _parse_unit(body)
                (items if header is None else units).append(unit)
            elif end and markup:
                raise StreamError("a wordbound blank must stand right before a unit")
            elif end == "$" and header is None:
                sentences.append(_sentence(items, blanks))
                items, blanks = [], []
            elif end == "{" and header is None:
                header, header_at, units = body, at, []
            elif closing and header is not None:
                at = header_at
                kind, head, orders = _parse_header(header, len(units))
                items.append(Phrase(kind, tuple(units), head, orders))
                header = None
            elif at < len(line):
                raise StreamError(_describe_fault(line[at], end))
            elif header is not None:
                at = header_at
                raise StreamError("the phrase is not closed; end it with }$")
            else:
                break
        return [*sentences, _sentence(items, blanks)]
    except StreamError as error:
        raise StreamError(str(error), at + 1) from None


def _describe_fault(character: str, end: str | None) -> str:
    if end:
        return "the phrase before this is not closed; end it with }$"
    if character == "[":
        return "the blank is not closed; write [superblank], or [[markup]] right before a unit"
    if character == "^":
        return "the unit is not closed; end it with $"
    return f"stray `{character}`; as text it takes a backslash"
