"""A small neural joint model (Devlin et al. 2014): how well a target word fits the source and the words before it.

Each target word comes from one source word. A hidden layer adds up the source around that word, the source around the
one that was translated last, the jump between them, and the last target words. It scores the jump and the word.
A word's vector is the sum of its spelling's features, so a new word has one too.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, lru_cache
from math import isfinite, prod
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lm import dense
from presemt_tools.core.writing.signs import key
from presemt_tools.errors import PresemtError

KIND = "joint model"
# A feature's key starts with its side, and has a sign before a whole word. A sentence's edge is a word with no letters.
SIDES, WHOLE, EDGE = ("source ", "target "), "=", ""
# The places of the source words that are read, the number of target words, and the jumps that are told apart.
WINDOW, HISTORY, JUMPS = range(-1, 3), 3, range(-8, 9)
WIDTH, HIDDEN = 32, 96
# `(jumps)` has rows for the jump from the last word, for that from the furthest so far, and for the jump before.
LAYERS = {
    "(source)": (len(WINDOW) * WIDTH, 2 * HIDDEN),
    "(history)": (HISTORY * WIDTH, HIDDEN),
    "(word)": (WIDTH, HIDDEN),
    "(jumps)": (3 * len(JUMPS), HIDDEN),
    "(jump's score)": (1, HIDDEN),
}
# Its rows are two words that negate side by side, though neither does so alone.
NEGATIONS = "(negations)"
# The log odds of each jump before anything is learned, so that words keep their order unless the pairs show otherwise.
JUMP_PRIOR = array("f", [1 if jump == 1 else -2 - 0.5 * abs(jump) for jump in JUMPS])
_DIGIT = re.compile(r"\d")


def spelling(text: str) -> list[str]:
    """Its features. The first is the word itself."""
    small = _DIGIT.sub("0", key(text))
    shape = "Aa" if text[:1].isupper() else "a" * min(len(text) // 2, 4) if text[:1].isalpha() else small[:1]
    ends = f"{small[:2]}-", f"{small[:4]}-", f"-{small[-1:]}", f"-{small[-2:]}", f"-{small[-3:]}"
    return [WHOLE + small, f"shape {shape}", *(ends if len(small) > 3 else ())]


class JointModel:
    """Its matrices are flat, row after row."""

    def __init__(self, path: Path) -> None:
        self._path, self._table = path, TrieTable(path, KIND)
        self._source, history, word, self.jumps, self.jump_score = map(self._read, LAYERS)
        self.negations = [row for row in self._table.rows(NEGATIONS) if len(row) == 2]
        self._of_target = [*_parts(history, HISTORY), word]
        last, furthest, before = (_parts(each, len(JUMPS)) for each in _parts(self.jumps, 3))
        stays = before[JUMPS.index(0)]
        self._first_jumps = _joined([dense.total((*own, stays), HIDDEN) for own in zip(last, furthest, strict=True)])
        self._row, self._source_vector = cache(self._read), lru_cache(1 << 15)(self._find_source_vector)
        self._has, self.features = lru_cache(1 << 14)(self._table.has), lru_cache(1 << 16)(self._features)

    def _read(self, name: str) -> array[float]:
        with suppress(ValueError):
            values = array("f", map(float, (self._table.text(name) or "").split()))
            if len(values) == prod(LAYERS.get(name, [WIDTH])) and isfinite(sum(values)):
                return values
        raise PresemtError(f"{self._path}: the entry `{name}` is damaged; run `presemt build`")

    def _features(self, side: int, text: str) -> tuple[str, ...]:
        return tuple(filter(self._has, [SIDES[side] + each for each in spelling(text)]))

    def _find_source_vector(self, text: str) -> array[float]:
        return dense.total(map(self._row, self._features(0, text)), WIDTH)

    def target(self, features: tuple[str, ...]) -> array[float]:
        """What a word adds to the hidden layer from each place of the history, and then the vector that scores it."""
        vector = dense.total(map(self._row, features), WIDTH)
        return _joined([dense.product(vector, WIDTH, each, HIDDEN) for each in self._of_target])

    def source(self, words: Sequence[str]) -> array[float]:
        """A row for the start and for each word: what it adds when it is translated, and when it was the last."""
        padded = [EDGE] * (1 - WINDOW[0]) + list(words) + [EDGE] * WINDOW[-1]
        return dense.product(_joined(list(map(self._source_vector, padded))), WIDTH, self._source, 2 * HIDDEN)

    def jump_odds(self, words: Sequence[str]) -> list[list[float]]:
        """Of each of the JUMPS from the start and from each word, with nothing known of what has been said."""
        return dense.jump_odds(self.source(words), self._first_jumps, self.jump_score, JUMP_PRIOR)


def _parts(values: array[float], count: int) -> list[array[float]]:
    size = len(values) // count
    return [values[start : start + size] for start in range(0, len(values), size)]


def _joined(parts: list[array[float]]) -> array[float]:
    return array("f", b"".join(parts))
