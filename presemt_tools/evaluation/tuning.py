"""Setting all the weights together with a genetic algorithm, by translating a tune set again and again."""

from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from tqdm import tqdm

from presemt_tools.evaluation.metrics import Scorer
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.workers import quiet_interrupts
from presemt_tools.weights import Weights

# Weights that may be a reward as well as a cost.
_SIGNED = frozenset({"deletion", "multiword", "name", "frequency", "unlisted", "common_noun", "restored", "auxiliary"})
_FIRST_SPREAD = 0.15


class Settings(NamedTuple):
    generations: int
    population: int
    seed: int
    jobs: int


class Fitness:
    """The mean of BLEU and chrF, which is steadier on a few hundred lines than BLEU alone."""

    def __init__(self, pair: Path, sources: Sequence[str], references: Sequence[str]) -> None:
        self._pair = BuiltPair(str(pair))
        self._phrased = list(map(self._pair.pmg(Options()), sources))  # No weight changes what pmg does.
        self._scorer = Scorer([references])

    def scores(self, weights: Weights) -> list[float]:
        translations = list(map(self._pair.after_pmg(Options(weights=weights)), self._phrased))
        return [score.value for score in self._scorer(translations)]


_fitness: Fitness


def _start_worker(pair: Path, sources: Sequence[str], references: Sequence[str]) -> None:
    global _fitness
    quiet_interrupts()
    _fitness = Fitness(pair, sources, references)


def _evaluate(weights: Weights) -> float:
    return float(np.mean(_fitness.scores(weights)))


def tune(pair: Path, sources: Sequence[str], references: Sequence[str], start: Weights, settings: Settings) -> Weights:
    """The best weights found. `start` is in the first generation, so they are never worse on these lines."""
    first = np.array(start)
    upper = np.maximum(np.maximum(2.5 * np.array(Weights()), 1.0), first)
    lower = np.minimum(np.where([name in _SIGNED for name in Weights._fields], -upper / 2, 0.0), first)
    noise = np.random.default_rng(settings.seed).normal(size=(settings.population - 1, len(first)))
    founders = np.vstack([first, np.clip(first + _FIRST_SPREAD * (upper - lower) * noise, lower, upper)])
    algorithm = GA(pop_size=settings.population, sampling=founders)
    algorithm.setup(
        Problem(n_var=len(first), n_obj=1, xl=lower, xu=upper),
        termination=("n_gen", settings.generations),
        seed=settings.seed,
    )
    tried: dict[Weights, float] = {}
    with (
        ProcessPoolExecutor(settings.jobs, initializer=_start_worker, initargs=(pair, sources, references)) as pool,
        tqdm(range(settings.generations), "Tuning", unit="generation") as progress,
    ):
        for _ in progress:
            offspring = algorithm.ask()
            candidates = [Weights(*(round(float(value), 3) for value in row)) for row in offspring.get("X")]
            new = [weights for weights in dict.fromkeys(candidates) if weights not in tried]
            tried.update(zip(new, pool.map(_evaluate, new), strict=True))
            offspring.set("F", -np.array([[tried[weights]] for weights in candidates]))
            algorithm.tell(infills=offspring)
            progress.set_postfix(best=f"{max(tried.values()):.2f}", refresh=False)
    return max(tried, key=tried.__getitem__)
