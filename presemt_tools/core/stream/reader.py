"""From a line of the stream to sentences. docs/stream.md gives the grammar."""

import re
from functools import lru_cache
from itertools import chain

from presemt_tools.core.stream.markup import ADDED_STOP, LINE_FEED, is_space
from presemt_tools.core.stream.model import Construction, Cost, Item, Order, Phrase, Reading, Sentence, Unit, Word


def _run_without(reserved: str) -> str:
    """A pattern for text in which the `reserved` characters occur only behind a backslash."""
    plain = f"[^\\\\{re.escape(reserved)}]*"
    return f"{plain}(?:\\\\.{plain})*"


# Sums of greater costs could overflow.
_GREATEST_COST = 1e30
_FIELD = re.compile(f"({_run_without('/')})/", re.DOTALL)
_TAG = re.compile(f"<({_run_without('<>')})>", re.DOTALL)
_TAGS = re.compile(r"(?:<[^\\<>]*>)+")
_WORD = re.compile(rf"([*@]?)({_run_without('<>+')})((?:{_TAG.pattern})*)(?:\+(?!\Z)|\Z)", re.DOTALL)
_HEADER = re.compile(r"(\w+)(?:<H:(\d+)>)?((?:<O:\d+(?:,\d+)*>(?:<W:[^<>]*>)?)*)")
_ORDER = re.compile(r"<O:([\d,]+)>(?:<W:([^<>]*)>)?")
_IN_BRACKETS, _IN_UNIT, _IN_BLANK = _run_without("]"), _run_without("^${}"), _run_without("^$[]{}")
# A blank; and then a wordbound blank and a unit, or the start or the end of a phrase.
_STEP = re.compile(
    rf"({_IN_BLANK}(?:\[(?!\[){_IN_BRACKETS}\]{_IN_BLANK})*)"
    rf"(?:(?:\[\[({_IN_BRACKETS})\]\])?\^({_IN_UNIT})([${{])|(\}}\$))?",
    re.DOTALL,
)
_OUTER_SPACES = re.compile(r"(\\.)|^ +|(?<! ) +$|(?<=\\ ) +$", re.DOTALL)
_EDGE = re.compile(rf"\\.|\[\^(\d{_IN_BRACKETS})\]|\[{_IN_BRACKETS}\]", re.DOTALL)
_STRETCH = r"{0}\d{{1,9}})(?:-{0}\d{{1,9}}))?(?!\d)"
_PART = re.compile(rf"\^({_IN_UNIT})\$|{_STRETCH.format('(')}", re.DOTALL)
_CONSTRUCTION = re.compile(
    rf"{_STRETCH.format('(')}(?:<W:([^>]*)>)?\{{((?: |\^{_IN_UNIT}\$|{_STRETCH.format('(?:')})*)\}}\$", re.DOTALL
)
_JUMPS_FROM, _JUMP = re.compile(r"(\d{1,9})>"), re.compile(r"([1-9]\d{0,8})(?:<W:([^<>]*)>)?")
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
    units = sentence.units()
    repeats = [
        at > 0 and unit.surface == units[at - 1].surface and unit.word != units[at - 1].word
        for at, unit in enumerate(units)
    ]
    parts = zip(sentence.blanks, units, repeats, strict=False)
    return "".join(blank_text(blank) + unit.surface for blank, unit, repeated in parts if not repeated).strip()


def split_markup(text: str) -> tuple[str, ...]:
    """The entries of a wordbound blank."""
    return tuple(entry if is_space(entry) else entry.lstrip(" ") for entry in _ENTRY.findall(text))


@lru_cache(1 << 12)
def _tags(text: str) -> tuple[str, tuple[str, ...]]:
    tag, *features = [unescape(tag) for tag in _TAG.findall(text)] or [""]
    return tag, tuple(features)


@lru_cache(1 << 12)
def _plain_tags(text: str) -> tuple[str, tuple[str, ...]] | None:
    """Those of a lone word, which most readings are."""
    return _tags(text) if _TAGS.fullmatch(text) else None


@lru_cache(1 << 16)
def parse_words(text: str) -> tuple[Word, ...]:
    """The words of one reading, such as `will<AUX>+eat<VERB><VerbForm=Inf>`."""
    lemma, bracket, rest = text.partition("<")
    if not bracket and "\\" not in text and "+" in text and all(parts := text.split("+")):
        return tuple(chain.from_iterable(map(parse_words, parts)))  # Words as written recur in many readings.
    if lemma.isalpha() and (tagged := _plain_tags(bracket + rest)):
        return (Word(lemma, tagged[0], tagged[1]),)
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


def _parse_cost(text: str) -> Cost:
    try:
        if abs(cost := float(text)) <= _GREATEST_COST:
            return cost
    except ValueError:
        pass
    raise StreamError(f"the weight `{text}` is not a number; write it like <W:0.4>")


@lru_cache(1 << 15)
def _parse_reading(text: str) -> Reading:
    words, weighted, cost = text.rpartition("<W:")
    if weighted and cost.find(">") == len(cost) - 1 and not cost.endswith("\\>"):
        return Reading(parse_words(words), _parse_cost(cost[:-1]))
    return Reading(parse_words(text))


def split_fields(body: str) -> list[str]:
    """The surface and the readings of a unit."""
    return _FIELD.findall(body + "/") if "\\" in body else body.split("/")


@lru_cache(1 << 14)
def _parse_unit(body: str) -> Unit:
    fields = split_fields(body)
    if len(fields) < 2:
        raise StreamError(f"the unit `^{body}$` has no reading; write ^surface/lemma<TAG>$")
    return Unit(unescape(fields[0]), tuple(map(_parse_reading, fields[1:])))


@lru_cache(1 << 12)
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
    if any(len(set(order.positions)) < len(order.positions) for order in orders):
        raise StreamError(f"an order of `^{text}` names a unit twice")
    if orders and len({at for order in orders for at in order.positions}) < size:
        raise StreamError(f"a unit of `^{text}` is in none of its orders; add it to <O:>, or remove the orders")
    return match[1], head, orders


def _parse_stretch(first: str, last: str) -> range:
    return range(int(first) - 1, int(last or first))


def _parse_construction(text: str) -> Construction:
    if not (match := _CONSTRUCTION.fullmatch(text)):
        raise StreamError(
            f"cannot read the construction `[^{text}]`; write it like [^1-3<W:0.4>{{2-3 ^hace/ago<ADV>$}}$]"
        )
    first, last, cost, inside = match.groups("")
    whole = _parse_stretch(first, last)
    parts = [_parse_stretch(start, end) if start else _parse_unit(unit) for unit, start, end in _PART.findall(inside)]
    for part in (whole, *parts):
        if isinstance(part, range) and not 0 <= whole.start <= part.start < part.stop <= whole.stop:
            raise StreamError(f"the construction `[^{text}]` names words outside its own; renumber or remove it")
    return Construction(whole.start, whole.stop, tuple(parts), _parse_cost(cost) if cost else 0.0)


def _parse_jumps(text: str) -> tuple[tuple[int, Cost], ...]:
    found = [_JUMP.fullmatch(each) for each in text.partition(">")[2].removesuffix("$").split("/")]
    if not (all(found) and text.endswith("$")):
        raise StreamError(f"cannot read the jumps `[^{text}]`; write them like [^3>4/6<W:1.2>$]")
    return tuple((int(each[1]) - 1, _parse_cost(each[2] or "0")) for each in found if each)


def _sentence(items: list[Item], blanks: list[str]) -> Sentence:
    """Constructions and jumps are superblanks, so that a program that knows only format 1 passes them on."""
    constructions: list[Construction] = []
    jumps: dict[int, tuple[tuple[int, Cost], ...]] = {}

    def take(match: re.Match[str]) -> str:
        if not (text := match[1]):
            return match[0]
        if last := _JUMPS_FROM.match(text):
            jumps[int(last[1])] = _parse_jumps(text)
        else:
            constructions.append(_parse_construction(text))
        return ""

    plain = [_EDGE.sub(take, blank) if "[" in blank else blank for blank in blanks]
    return Sentence(tuple(items), tuple(plain), tuple(constructions), jumps)


def parse_line(line: str) -> list[Sentence]:
    sentences = []
    items: list[Item] = []
    blanks: list[str] = []
    units: list[Unit] = []
    header: str | None = None
    at = header_at = 0
    try:
        for step in _STEP.finditer(line):
            blank, markup, body, ending, closing = step.groups("")
            at = step.end(1)
            if header is None:
                blanks.append(blank)
            elif blank.strip(" "):  # Words move inside a phrase, so its blanks go before it.
                blanks[-1] += _OUTER_SPACES.sub(r"\1", blank)
            if ending == "$" and body != "<sent>":
                unit = _parse_unit(body).with_markup(split_markup(markup)) if markup else _parse_unit(body)
                (items if header is None else units).append(unit)
            elif ending and markup:
                raise StreamError("a wordbound blank must stand right before a unit")
            elif ending == "$" and header is None:
                sentences.append(_sentence(items, blanks))
                items, blanks = [], []
            elif ending == "{" and header is None:
                header, header_at, units = body, at, []
            elif closing and header is not None:
                at = header_at
                kind, head, orders = _parse_header(header, len(units))
                items.append(Phrase(kind, tuple(units), head, orders))
                header = None
            else:
                break
        if at < len(line):
            raise StreamError(_describe_fault(line[at], ending))
        if header is not None:
            at = header_at
            raise StreamError("the phrase is not closed; end it with }$")
        return [*sentences, _sentence(items, blanks)]
    except StreamError as error:
        raise StreamError(str(error), at + 1) from None


def _describe_fault(character: str, ending: str) -> str:
    if ending:
        return "the phrase before this is not closed; end it with }$"
    if character == "[":
        return "the blank is not closed; write [superblank], or [[markup]] right before a unit"
    if character == "^":
        return "the unit is not closed; end it with $"
    return f"stray `{character}`; as text it takes a backslash"
