"""A small neural joint model (Devlin et al. 2014): how well a target word fits the source and the words before it.

Each target word comes from one source word. A hidden layer adds up the source around that word, the source around the
one that was translated last, the jump between them, and the last target words. It scores the jump and the word.
A word's vector is the sum of its spelling's features, so a new word has one too.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.writing.signs import key
from presemt_tools.errors import PresemtError

Floats = NDArray[np.float32]

KIND = "joint model"
# A feature's key starts with its side. A sentence's edge is a word with no letters.
SIDES, EDGE = ("source ", "target "), ""
# The places of the source words that are read, the number of target words, and the jumps that are told apart.
WINDOW, HISTORY, JUMPS = np.arange(-1, 3), 3, np.arange(-8, 9)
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
JUMP_PRIOR = np.where(JUMPS == 1, 1, -2 - 0.5 * abs(JUMPS)).astype(np.float32)


def spelling(text: str) -> list[str]:
    """Its features. The first is the word itself."""
    small = re.sub(r"\d", "0", key(text))
    shape = "Aa" if text[:1].isupper() else "a" * min(len(text) // 2, 4) if text[:1].isalpha() else small[:1]
    ends = f"{small[:2]}-", f"{small[:4]}-", f"-{small[-1:]}", f"-{small[-2:]}", f"-{small[-3:]}"
    return [f"={small}", f"shape {shape}", *(ends if len(small) > 3 else ())]


def _product(rows: Floats, matrix: Floats) -> Floats:
    """Not by BLAS, which rounds by the processor, and whose idle threads would take more time than all else."""
    product: Floats = np.einsum("...i,ij->...j", rows, matrix)
    return product


class JointModel:
    jump_prior = JUMP_PRIOR

    def __init__(self, path: Path) -> None:
        self._path, self._table = path, TrieTable(path, KIND)
        self._source, history, word, self.jumps, self.jump_score = map(self._rows, LAYERS)
        self.negations = [row for row in self._table.rows(NEGATIONS) if len(row) == 2]
        self._target = np.concatenate([*history.reshape(HISTORY, WIDTH, HIDDEN), word], axis=1)
        self._row, self._vector = lru_cache(1 << 15)(self._rows), lru_cache(1 << 15)(self._sum)
        self.features = lru_cache(1 << 16)(self._features)

    def _rows(self, name: str) -> Floats:
        cells = self._table.rows(name)
        try:
            rows = np.array(cells, np.float32).reshape(LAYERS.get(name, WIDTH))
            return np.asarray_chkfinite(rows)
        except ValueError:
            raise PresemtError(f"{self._path}: the entry `{name}` is damaged; run `presemt build`") from None

    def _features(self, side: int, text: str) -> tuple[str, ...]:
        return tuple(filter(self._table.has, [SIDES[side] + each for each in spelling(text)]))

    def _sum(self, features: tuple[str, ...]) -> Floats:
        return sum(map(self._row, features), np.zeros(WIDTH, np.float32))

    def target(self, features: tuple[str, ...]) -> Floats:
        """What a word adds to the hidden layer from each place of the history, and then the vector that scores it."""
        return _product(self._sum(features), self._target)

    def source(self, words: Sequence[str]) -> Floats:
        """A row for the start and for each word: what it adds when it is translated, and when it was the last."""
        padded = [EDGE] * (1 - WINDOW[0]) + list(words) + [EDGE] * WINDOW[-1]
        vectors = np.array([self._vector(self.features(0, each)) for each in padded])
        windows = vectors[np.arange(len(words) + 1)[:, None] + WINDOW - WINDOW[0]]
        return _product(windows.reshape(len(windows), -1), self._source)

    def jump_odds(self, words: Sequence[str]) -> Floats:
        """Of each of the JUMPS from the start and from each word, with nothing known of what has been said."""
        rows, (last, furthest, before) = self.source(words), self.jumps.reshape(3, len(JUMPS), HIDDEN)
        places = (np.arange(len(rows))[:, None] + JUMPS).clip(0, len(words))
        hidden = rows[places, :HIDDEN] + rows[:, None, HIDDEN:] + (last + furthest + before[JUMPS == 0])
        scores = _product(np.maximum(hidden, 0), self.jump_score.T)[..., 0] + JUMP_PRIOR
        odds: Floats = np.exp(scores.clip(-30, 30), dtype=float)
        return odds
