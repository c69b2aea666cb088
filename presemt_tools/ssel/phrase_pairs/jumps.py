"""Which source word is translated after which: a log-linear model of the jump between them (Bisazza and Federico 2013).

A feature is a template filled in with the words or tags around the word just said and around the one to say next.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import log
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.settings.weights import Features, Weights
from presemt_tools.core.stream.model import Jumps
from presemt_tools.core.stream.ranking import rounded
from presemt_tools.ssel.phrase_pairs.words import WORD, SourceWord

Numbers = NDArray[np.int64]

KIND = "jumps"
FARTHEST = 8
# `last` is the word just said and `next` the one to say; `last+1` follows the first in the source.
TEMPLATES = (
    "distance",
    "distance last.word",
    "distance next.word",
    "distance last+1.word",
    "distance last.tag",
    "distance next.tag",
    "distance last+1.tag",
    "way last.word",
    "way next.word",
    "way last+1.word",
    "way next-1.word",
    "way next+1.word",
    "way last-1.word",
    "way last.tag next.tag",
    "way last+1.tag next.tag",
    "way last+1.tag next-1.tag",
    "way last.tag last+1.tag",
    "way next-1.tag next.tag",
    "way next.tag next+1.tag",
    "way last+1.word next.tag",
    "way last.word next.tag",
    "way last.tag next.word",
    "way last.word next.word",
    "way last+1.tag next.tag next+1.tag",
    "way marks",
)
# The values that are numbered first: one that no feature has, a sentence's edge, the ways, and the distances.
UNKNOWN, EDGE = 0, 1
FIRST_VALUES = ("", "|", "back", "on", "ahead", *map(str, range(-6, 6)))
_ON, _NO_DISTANCE = FIRST_VALUES.index("on"), FIRST_VALUES.index("0")
_PARTS = ["", "distance", "way", "marks"]
_PARTS += [f"{side}{at}.{kind}" for side in ("last", "next") for at in ("-1", "", "+1") for kind in ("word", "tag")]
_ROWS = np.array([[_PARTS.index(part) for part in (each.split() + [""] * 3)[:4]] for each in TEMPLATES])
# A feature's key is its template's number and the numbers of its values, in these bits.
SHIFTS, MOST_VALUES = np.array([5, 10, 27, 44]), 1 << 17
# The stream lists so many jumps from each word, forwards and backwards, if they are this likely.
_MOST, _LEAST = 3, 0.012


def described(sentences: Sequence[Sequence[SourceWord]], number: Callable[[str], int]) -> Numbers:
    """Each word's number, its tag's, and whether it is a mark. Two rows for an edge stand round each sentence."""
    edge = [(EDGE, EDGE, False)] * 2
    rows = list(edge)
    for words in sentences:
        for word in words:
            is_mark = word.tag == "PUNCT"
            name = word.key if word.kind == WORD or is_mark else word.kind
            rows.append((number(name), number(word.tag + word.kind[1]), is_mark))
        rows += edge
    return np.array(rows, np.int64)


def feature_keys(words: Numbers, ends: Numbers, nexts: Numbers) -> Numbers:
    """By template and jump. A jump is from the end of one row of the `described` words to the start of another."""
    jumps, marks = nexts - ends, np.cumsum(words[:, 2])
    parts = np.zeros((len(_PARTS), len(jumps)), np.int64)
    parts[1], parts[2] = _NO_DISTANCE + jumps.clip(-6, 5), _ON + np.sign(jumps)
    parts[3] = _NO_DISTANCE + np.minimum(np.abs(marks[nexts - 1] - marks[ends - 1]), 2)
    around = np.array([ends - 2, ends - 1, ends, nexts - 1, nexts, nexts + 1])
    parts[4::2], parts[5::2] = words[around, 0], words[around, 1]
    keys: Numbers = (parts[_ROWS] << SHIFTS[:, None]).sum(axis=1) + np.arange(len(TEMPLATES))[:, None]
    return keys


class JumpModel:
    def __init__(self, path: Path) -> None:
        self._numbers = {value: at for at, value in enumerate(FIRST_VALUES)}
        shifts = SHIFTS.tolist()

        def feature(template: str, values: str, weight: str) -> tuple[int, float]:
            numbers = (self._numbers.setdefault(each, len(self._numbers)) for each in values.split(" "))
            return TEMPLATES.index(template) + sum(map(int.__lshift__, numbers, shifts)), float(weight)

        keys, weights = zip(*sorted(read_table(path, KIND, feature)), (2**63 - 1, 0.0), strict=True)
        self._keys, self._weights = np.array(keys), np.array(weights)
        self._likely = lru_cache(1 << 10)(self._find_likely)  # Tuning asks again.

    def jumps(self, words: Sequence[SourceWord], weights: Weights) -> Jumps:
        return {
            end: tuple([(to, rounded(weights.cost(features))) for to, features in own])
            for end, own in self._likely(tuple(words)).items()
        }

    def _odds(self, words: Numbers, jumps: Sequence[tuple[int, int]]) -> list[float]:
        keys = feature_keys(words, *np.array(jumps).T + 2)
        places = self._keys.searchsorted(keys)
        return list(np.exp((self._weights[places] * (self._keys[places] == keys)).sum(axis=0)).tolist())

    def _find_likely(self, words: Sequence[SourceWord]) -> dict[int, list[tuple[int, Features]]]:
        """The likely jumps ahead, and then the jumps back to the words that those pass over."""
        if (size := len(words)) < 2:
            return {}
        rows = described([words], lambda value: self._numbers.get(value, UNKNOWN))
        ahead = [(end, to) for end in range(size) for to in range(end, min(end + FARTHEST, size))]
        odds: list[dict[int, float]] = [{} for _ in range(size + 1)]
        for (end, to), each in zip(ahead, self._odds(rows, ahead), strict=True):
            odds[end][to] = each
        totals = [sum(own.values()) for own in odds]
        likely = [
            _likeliest({to: each / total for to, each in own.items() if to > end})
            | ({end: own[end] / total} if own else {})
            for end, (own, total) in enumerate(zip(odds, totals, strict=True))
        ]
        back = [
            (end, gap)
            for gap, own in enumerate(likely)
            if (landings := [to for to in own if to > gap])
            for end in range(min(landings) + 1, min(gap + FARTHEST + 1, size) + 1)
        ]
        if not back:
            return {}
        returns: list[dict[int, float]] = [{} for _ in range(size + 1)]
        for (end, gap), each in zip(back, self._odds(rows, back), strict=True):
            returns[end][gap] = each / (each + totals[end])
        return {
            end: [(to, _features(to - end, probability)) for to, probability in sorted(own.items())]
            for end in range(size + 1)
            if (own := likely[end] | _likeliest(returns[end]))
        }


def _likeliest(probabilities: dict[int, float]) -> dict[int, float]:
    best = sorted(probabilities, key=probabilities.__getitem__, reverse=True)[:_MOST]
    return {to: probabilities[to] for to in best if probabilities[to] >= _LEAST}


def _features(jump: int, probability: float) -> Features:
    surprise = -log(max(probability, 1e-9))
    return {"jump": surprise, "jump_count": 1.0, "jump_length": abs(jump)} if jump else {"jump": surprise}
