"""Tuning with the papers' optimisers, which translate the tune set for every set of weights that they try."""

from collections.abc import Callable, Sequence
from functools import partial
from statistics import fmean
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from presemt_tools.core.settings.weights import SIGNED, Weights
from presemt_tools.learning.tuning.fitness import Fitness, TuneSet
from presemt_tools.learning.tuning.journal import Journal
from presemt_tools.learning.tuning.optimisers import from_pymoo
from presemt_tools.learning.tuning.optimisers.ant_colony import AntColony
from presemt_tools.learning.tuning.optimisers.base import Optimiser, Points
from presemt_tools.learning.tuning.optimisers.clonal_selection import ClonalSelection
from presemt_tools.pair.workers import local_workers

OPTIMISERS: dict[str, Callable[[Points, int], Optimiser]] = {
    "ga": from_pymoo.genetic,
    "pso": from_pymoo.particle_swarm,
    "spea2": from_pymoo.spea2,
    "aco": AntColony,
    "clonal": ClonalSelection,
}
_FIRST_SPREAD = 0.12


class Settings(NamedTuple):
    optimiser: str
    generations: int
    population: int
    seed: int
    jobs: int


class _Space:
    """The weights that are in use, as the unit cube."""

    def __init__(self, start: Weights, names: Sequence[str]) -> None:
        self._start, self._names = start, names
        first, usual = (np.array([getattr(each, name) for name in names]) for each in (start, Weights()))
        upper = np.maximum(np.maximum(2.5 * usual, 1.0), first)
        self._lower = np.minimum(np.where([name in SIGNED for name in names], -upper / 2, 0.0), first)
        self._width = upper - self._lower
        self._first = (first - self._lower) / self._width

    def founders(self, size: int, seed: int) -> Points:
        noise = np.random.default_rng(seed).normal(scale=_FIRST_SPREAD, size=(size - 1, len(self._names)))
        return np.vstack([self._first, np.clip(self._first + noise, 0.0, 1.0)])

    def weights(self, point: Points) -> Weights:
        if np.array_equal(point, self._first):
            return self._start
        values = np.round(self._lower + self._width * point, 3).tolist()
        return self._start._replace(**dict(zip(self._names, values, strict=True)))


_fitness: Fitness


def _prepare_worker(sets: Sequence[TuneSet]) -> None:
    global _fitness
    _fitness = Fitness(sets)


def _evaluate(weights: Weights) -> list[float]:
    return _fitness(weights)


def tune(sets: Sequence[TuneSet], start: Weights, names: Sequence[str], settings: Settings) -> Weights:
    """The weights with the best mean of BLEU and chrF, which is steadier on a few hundred lines than BLEU alone.

    `start` is in the first generation, so the result is never worse on these lines.
    """
    space = _Space(start, names)
    optimiser = OPTIMISERS[settings.optimiser](space.founders(settings.population, settings.seed), settings.seed)
    journal = Journal(sets[0].pair, sets)
    tried: dict[Weights, float] = {}
    with local_workers(settings.jobs, partial(_prepare_worker, sets)) as pool:
        for _ in (progress := tqdm(range(settings.generations), "Tuning", unit="generation")):
            candidates = list(map(space.weights, optimiser.ask()))
            new = [weights for weights in dict.fromkeys(candidates) if weights not in journal]
            for weights, scores in zip(new, pool.map(_evaluate, new), strict=True):
                journal.record(weights, scores)
            optimiser.tell(np.array([journal[weights] for weights in candidates]))
            tried |= {weights: fmean(journal[weights]) for weights in candidates}
            progress.set_postfix(best=f"{max(tried.values()):.2f}", refresh=False)
    return max(tried, key=tried.__getitem__)
