"""Which source word is translated after which: a log-linear model of the jump between them (Bisazza and Federico 2013).

A feature is a template filled in with the words or tags around the word just said and around the one to say next.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat
from math import exp, log
from operator import add
from pathlib import Path

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.settings.weights import Features, Weights
from presemt_tools.core.stream.model import Jumps
from presemt_tools.core.stream.ranking import rounded
from presemt_tools.ssel.phrase_pairs.words import WORD, SourceWord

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
EDGE = "|"
# The stream lists so many jumps from each word, forwards and backwards, if they are this likely.
_MOST, _LEAST = 3, 0.012


def attributes(word: SourceWord) -> tuple[str, str]:
    """What the templates call its word and its tag."""
    return word.key if word.kind == WORD else word.kind if word.tag != "PUNCT" else word.key, word.tag + word.kind[1]


def parts_of(template: str) -> list[tuple[str, int, int]]:
    """For each part: its name, and for `last` and `next` their offset and the attribute's place."""
    parts = []
    for part in template.split():
        place, _, attribute = part.partition(".")
        parts.append((place[:4], int(place[4:] or 0), int(attribute == "tag")) if attribute else (part, 0, 0))
    return parts


def distance_of(jump: int) -> str:
    """`jump` is 0 for the word that follows."""
    return str(max(min(jump, 5), -6))


def way_of(jump: int) -> str:
    return "on" if not jump else "ahead" if jump > 0 else "back"


class JumpModel:
    def __init__(self, path: Path) -> None:
        self._tables: dict[str, dict[tuple[str, ...], float]] = {template: {} for template in TEMPLATES}
        for template, values, weight in read_table(path, KIND, lambda a, b, c: (a, tuple(b.split(" ")), float(c))):
            self._tables.get(template, {})[values] = weight
        self._parts = {template: parts_of(template) for template in TEMPLATES}
        self._likely = lru_cache(1 << 10)(self._find_likely)  # Tuning asks again.

    def _scores(self, words: Sequence[SourceWord], pairs: Sequence[tuple[int, int]]) -> list[float]:
        """Each pair has the number of words up to the last one said, and the position of the next."""
        padded = [(EDGE, EDGE)] * 2 + [attributes(word) for word in words] + [(EDGE, EDGE)] * 2
        marks = [0]
        for word in words:
            marks.append(marks[-1] + (word.tag == "PUNCT"))
        columns: dict[tuple[str, int, int], list[str]] = {
            ("distance", 0, 0): [distance_of(to - end) for end, to in pairs],
            ("way", 0, 0): [way_of(to - end) for end, to in pairs],
            ("marks", 0, 0): [str(min(abs(marks[to] - marks[end]), 2)) for end, to in pairs],
        }
        scores = [0.0] * len(pairs)
        for template, parts in self._parts.items():
            for name, offset, attribute in (part for part in parts if part not in columns):
                side, shift = (0, offset + 1) if name == "last" else (1, offset + 2)
                columns[name, offset, attribute] = [padded[pair[side] + shift][attribute] for pair in pairs]
            values = zip(*(columns[part] for part in parts), strict=True)
            scores = list(map(add, scores, map(self._tables[template].get, values, repeat(0.0))))
        return scores

    def jumps(self, words: Sequence[SourceWord], weights: Weights) -> Jumps:
        return {
            end: tuple([(to, rounded(weights.cost(features))) for to, features in own])
            for end, own in self._likely(tuple(words)).items()
        }

    def _find_likely(self, words: Sequence[SourceWord]) -> dict[int, list[tuple[int, Features]]]:
        """The likely jumps ahead, and then the jumps back to the words that those pass over."""
        size = len(words)
        ahead = [(end, to) for end in range(size) for to in range(end, min(end + FARTHEST, size))]
        odds: list[dict[int, float]] = [{} for _ in range(size + 1)]
        for (end, to), score in zip(ahead, self._scores(words, ahead), strict=True):
            odds[end][to] = exp(score)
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
        returns: list[dict[int, float]] = [{} for _ in range(size + 1)]
        for (end, gap), score in zip(back, self._scores(words, back), strict=True):
            returns[end][gap] = exp(score) / (exp(score) + totals[end])
        if not back:
            return {}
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
