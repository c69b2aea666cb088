"""Ant colony optimisation for continuous domains: an archive of the best points is the pheromone."""

import numpy as np

from presemt_tools.learning.tuning.optimisers.base import Points, Scores, best_first

# How far down the archive the ants look, and how widely they stray.
_LOCALITY = 0.3
_SPREAD = 0.7


class AntColony:
    def __init__(self, founders: Points, seed: int) -> None:
        self._chance, self._size = np.random.default_rng(seed), len(founders)
        self._ants, self._archive = founders, founders[:0]
        self._scores: list[list[float]] = []

    def ask(self) -> Points:
        if len(self._archive):
            appeal = np.exp(-0.5 * (np.arange(self._size) / (_LOCALITY * self._size)) ** 2)
            guides = self._archive[self._chance.choice(self._size, self._size, p=appeal / appeal.sum())]
            deviations = np.abs(guides[:, None] - self._archive[None]).sum(axis=1) / (self._size - 1)
            self._ants = np.clip(self._chance.normal(guides, _SPREAD * deviations), 0.0, 1.0)
        return self._ants

    def tell(self, scores: Scores) -> None:
        points = np.vstack([self._archive, self._ants])
        self._archive, kept = best_first(points, np.array([*self._scores, *scores]), self._size)
        self._scores = kept.tolist()
