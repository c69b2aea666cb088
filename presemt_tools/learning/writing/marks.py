"""A language's punctuation and digits, from its text and from what its marks answer to in the translations.

Each function gives settings of a language.cfg, and leaves out those of which the text shows nothing.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product

from presemt_tools.core.writing.marks import FINAL, INNER, QUOTES, SINGLE_QUOTES, common_by_unicode
from presemt_tools.core.writing.signs import with_digits
from presemt_tools.core.writing.tokens import Token, blanks_before

Line = Sequence[Token]
Values = dict[str, list[str]]

_OPENERS = {"¿": "?", "¡": "!"}
_LEAST = 2
# The Dice coefficient from which a mark answers to another.
_ANSWERS = 0.5
_MOSTLY, _HARDLY = 0.7, 0.1
_DECIMAL = re.compile(r"(?<![\d.,:])\d+([.,\u066b])(?:\d|\d\d|\d{4,})(?![.,:]?\d)")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,'’\u066c\s])(?:\d{3}\1)*\d00(?!\d)")


def _is_enclosing(sign: str) -> bool:
    return sign in QUOTES or unicodedata.category(sign[0]) in ("Ps", "Pe")


def _final_and_inner(line: Line) -> tuple[set[str], set[str]]:
    texts = [token.text if token.is_mark else "" for token in line if token.text and not _is_enclosing(token.text)]
    return set(texts[-1:]) - {""}, set(texts[:-1]) - {""}


def learn_own_marks(pairs: Iterable[tuple[Line, Line]]) -> dict[str, str]:
    """The marks that stand for another, common one, as `।` for `.` or a Greek `;` for `?`."""
    found = [(_final_and_inner(own), _final_and_inner(other)) for own, other in pairs]
    marks: dict[str, str] = {}
    for place, commons in enumerate((FINAL, INNER)):
        sides = [(own[place], set(map(common_by_unicode, other[place]))) for own, other in found]
        owns, others = (Counter(mark for each in sides for mark in each[side]) for side in (0, 1))
        both = Counter(pair for own, other in sides for pair in product(own, other))
        dice = defaultdict(float, {pair: 2 * n / (owns[pair[0]] + others[pair[1]]) for pair, n in both.items()})
        for mark in owns.keys() - marks.keys() - set(commons):
            common = max(commons, key=lambda each: dice[mark, each])
            is_better = dice[mark, common] > max(_ANSWERS, dice[mark, mark], dice[common, common])
            if is_better and both[mark, common] >= _LEAST and not (place and mark.isascii()):
                marks[mark] = common
    return marks


def learn_written_marks(pairs: Sequence[tuple[Line, Line]], common: Callable[[str], str]) -> Values:
    """How each common mark is written, and whether it has a partner that opens its sentence."""
    counts = Counter(token.text for own, _ in pairs for token in own if token.is_mark)
    written: dict[str, str] = {}
    for mark, _ in counts.most_common():
        written.setdefault(common(mark), mark)
    stopped = [own for own, other in pairs if "." in map(common_by_unicode, _final_and_inner(other)[0])]
    if sum(bool(_final_and_inner(own)[0]) for own in stopped) < _HARDLY * len(stopped) and len(stopped) > 10:
        written["."] = ""
    used = [opener for opener in _OPENERS if counts[opener] > _HARDLY * counts[_OPENERS[opener]]]
    return {
        "written marks": [mark + own for mark, own in written.items() if mark != own and mark in FINAL + INNER],
        "opening marks": [each + _OPENERS[each] for each in used if counts[each] > _MOSTLY * counts[_OPENERS[each]]],
    } | ({"unused": []} if used else {})


def quotations(line: Line) -> Iterator[tuple[int, int, int]]:
    """The depth of each, and the places of its two marks."""
    blanks = [" ", *blanks_before(line)[1:], " "]
    started: list[int] = []
    for at, token in enumerate(line):
        if token.text not in QUOTES or not token.is_mark:
            continue
        before, after = (bool(blanks[at + side]) or line[at + 2 * side - 1].is_mark for side in (0, 1))
        is_single = token.text in SINGLE_QUOTES
        if is_single and not (blanks[at] or blanks[at + 1] or before or after):
            continue  # an apostrophe
        is_alike = bool(started) and (line[started[-1]].text in SINGLE_QUOTES) == is_single
        is_opening = unicodedata.category(token.text) == "Ps" or (blanks[at] and not blanks[at + 1] and not after)
        if is_alike and not is_opening:
            yield len(started) - 1, started.pop(), at
        elif not is_single or (before and not after):
            started.append(at)


def learn_quotes(lines: Sequence[Line]) -> Values:
    pairs: tuple[Counter[tuple[str, str]], ...] = Counter(), Counter()
    inside: Counter[str] = Counter()
    for line in lines:
        for depth, start, end in quotations(line):
            pairs[depth % 2][line[start].text, line[end].text] += 1
            # A whole quoted sentence has its full stop inside in any language.
            if start and not line[start - 1].is_mark:
                inside[line[end - 1].text] += 1
                inside.subtract(token.text for token in line[end + 1 : end + 2])
            elif line[end - 1].text == ",":
                inside[","] += 1
            else:
                inside.subtract(token.text for token in line[end + 1 : end + 2] if token.text == ",")
    if not pairs[0]:
        return {}
    outer = pairs[0].most_common(1)[0][0]
    inner = [pair for pair, count in pairs[1].most_common() if set(pair).isdisjoint(outer)][:1]
    values = {"quotes": [mark for pair in (outer, *inner) for mark in pair]}
    return values | ({"inside quotes": marks} if (marks := [mark for mark in ",." if inside[mark] > 0]) else {})


def learn_spaces(lines: Iterable[Line], common: Callable[[str], str], has_spaces: bool) -> dict[tuple[str, str], str]:
    """The usual blank on the side of a mark that faces its own words. With no spaces, also that on its other side."""
    seen: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for line in lines:
        blanks = blanks_before(line)
        for _, start, end in quotations(line):
            seen["after", line[start].text][blanks[start + 1]] += 1
            seen["before", line[end].text][blanks[end]] += 1
        for at, token in enumerate(line):
            if not token.is_mark or token.text in QUOTES:
                continue
            kind = unicodedata.category(token.text[0])
            trails = common(token.text) in (*FINAL, *INNER, "%") or kind == "Pe"
            if trails and at and not line[at - 1].is_mark:
                seen["before", token.text][blanks[at]] += 1
            if at + 1 < len(line) and (kind == "Ps" or token.text in _OPENERS or (trails and not has_spaces)):
                seen["after", token.text][blanks[at + 1]] += 1
    usual = {}
    for place, counts in seen.items():
        spaces = [blank for blank, _ in counts.most_common() if len(blank) == 1]
        if len(place[1]) == 1 and counts.total() >= _LEAST:
            usual[place] = spaces[0] if spaces and 2 * counts[""] < counts.total() else ""
    return usual


def learn_numbers(texts: Sequence[str]) -> Values:
    """The zero of the usual digits, and the marks in amounts."""
    text = "\0".join(texts)
    zeros = Counter(chr(ord(digit) - int(digit)) for digit in re.findall(r"\d", text))
    values = {"digits": [zeros.most_common(1)[0][0]]} if zeros else {}
    decimal, group = (_usual(pattern.findall(with_digits(text))) for pattern in (_DECIMAL, _GROUPED))
    if group and decimal in ("", group):
        decimal = {",": ".", ".": ",", "\u066c": "\u066b"}.get(group, "")
    return values | {name: [mark] for name, mark in (("decimal mark", decimal), ("group mark", group)) if mark}


def _usual(signs: Sequence[str]) -> str:
    counts = Counter(signs)
    sign, count = counts.most_common(1)[0] if signs else ("", 0)
    if sign.isspace():
        count = sum(n for each, n in counts.items() if each.isspace())
    return sign if count >= max(_LEAST, _MOSTLY * len(signs)) else ""
