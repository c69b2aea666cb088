"""Cutting a translation where its source was cut: at the ends of lines, or between the cues of a subtitle."""

from collections.abc import Sequence
from typing import NamedTuple

import regex

from presemt_tools.core.documents.codes import TAG, closes, opens

# At the start of a line, these would begin a list, a heading or another speaker's turn.
_SPACE = regex.compile(r"(?<=\S) (?![-–—+*#>=|~]|\d+[.)]|\s|$)")
_UNSPACED = regex.compile(r"(?<=[\p{lb=ID}\p{lb=SA}。、，])(?=[\p{lb=ID}\p{lb=SA}])(?!\p{M})")
_PUNCTUATION = regex.compile(r"\p{P}")
# In characters: how far a cut moves to follow a punctuation mark, or to leave a pair of tags whole.
_PULL_OF_PUNCTUATION, _PULL_OF_PAIR = 8, 30
_FILLER = "…"


class Wrap(NamedTuple):
    share: float  # of the text before it
    written: str
    is_needed: bool  # It holds more than a line's end.


def wrapped(text: str, wraps: Sequence[Wrap]) -> list[str]:
    """The first line, how the first wrap is written, the second line, and so on."""
    places = [match.span() for match in _SPACE.finditer(text)] if wraps else []
    if len(places) < len(wraps) and any(wrap.is_needed for wrap in wraps):
        places = sorted(places + [match.span() for match in _UNSPACED.finditer(text)])
    spare = len(places) - sum(wrap.is_needed for wrap in wraps)
    optional = [wrap for wrap in wraps if not wrap.is_needed]
    kept = [wrap for wrap in wraps if wrap.is_needed or optional.index(wrap) < spare]
    costs = _costs(text, [start for start, _ in places])
    parts, rest, first = [], 0, 0
    for number, wrap in enumerate(kept):
        if first == len(places):
            parts += [text[rest:] or _FILLER, wrap.written]
            rest = len(text)
            continue
        last, aim = max(first, len(places) - len(kept) + number), wrap.share * len(text)
        best = first
        for at in range(first + 1, last + 1):
            if places[at][0] > aim + _PULL_OF_PAIR + _PULL_OF_PUNCTUATION:
                break
            if abs(places[at][0] - aim) + costs[at] < abs(places[best][0] - aim) + costs[best]:
                best = at
        parts += [text[rest : places[best][0]], wrap.written]
        rest, first = places[best][1], best + 1
    return [*parts, text[rest:] or _FILLER * bool(parts)]


def _costs(text: str, places: list[int]) -> list[int]:
    tags = [(tag.start(), opens(tag[0]) - closes(tag[0])) for tag in TAG.finditer(text)]
    return [
        _PULL_OF_PAIR * (sum(step for start, step in tags if start < place) > 0)
        - _PULL_OF_PUNCTUATION * bool(_PUNCTUATION.match(text[place - 1]))
        for place in places
    ]
