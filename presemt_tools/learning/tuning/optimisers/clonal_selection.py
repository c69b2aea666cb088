"""Clonal selection, an artificial immune system: the better an antibody, the more clones and the less mutation."""

import numpy as np

from presemt_tools.learning.tuning.optimisers.base import Points, Scores, best_first

_LEAST_MUTATION, _MOST_MUTATION = 0.05, 0.2
_MUTATED_SHARE = 0.4
# One in so many is a newcomer: a clone that is mutated in every part, so that the search keeps its variety.
_NEWCOMER_EVERY = 6


class ClonalSelection:
    def __init__(self, founders: Points, seed: int) -> None:
        self._chance, self._size = np.random.default_rng(seed), len(founders)
        self._clones, self._memory = founders, founders[:0]
        self._scores: list[list[float]] = []

    def ask(self) -> Points:
        if len(self._memory):
            shares = 1 / np.arange(1, len(self._memory) + 1)
            ranks = self._chance.choice(len(shares), self._size, p=shares / shares.sum())
            strength = np.linspace(_LEAST_MUTATION, _MOST_MUTATION, len(shares))[ranks, None]
            mutated = self._chance.random(self._clones.shape) < _MUTATED_SHARE
            mutated[_NEWCOMER_EVERY - 1 :: _NEWCOMER_EVERY] = True
            self._clones = np.clip(self._chance.normal(self._memory[ranks], strength * mutated), 0.0, 1.0)
        return self._clones

    def tell(self, scores: Scores) -> None:
        points = np.vstack([self._memory, self._clones])
        self._memory, kept = best_first(points, np.array([*self._scores, *scores]), max(2, self._size // 2))
        self._scores = kept.tolist()
