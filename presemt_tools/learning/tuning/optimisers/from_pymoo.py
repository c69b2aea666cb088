"""The genetic algorithm, particle swarm and SPEA2, through pymoo."""

from copy import deepcopy
from typing import Any

from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination

from presemt_tools.learning.tuning.optimisers.base import Points, Scores


class _Pymoo:
    """With one objective, it is the mean of the scores."""

    def __init__(self, algorithm: Any, dimensions: int, objectives: int, seed: int) -> None:
        # pymoo's default operators are shared objects, which would carry one search's state into the next.
        self._algorithm, self._objectives = deepcopy(algorithm), objectives
        problem = Problem(n_var=dimensions, n_obj=objectives, xl=0.0, xu=1.0)
        self._algorithm.setup(problem, termination=NoTermination(), seed=seed)

    def ask(self) -> Points:
        self._asked = self._algorithm.ask()
        points: Points = self._asked.get("X")
        return points

    def tell(self, scores: Scores) -> None:
        self._asked.set("F", -(scores if self._objectives > 1 else scores.mean(axis=1, keepdims=True)))
        self._algorithm.tell(infills=self._asked)


def genetic(founders: Points, seed: int) -> _Pymoo:
    return _Pymoo(GA(pop_size=len(founders), sampling=founders), founders.shape[1], 1, seed)


def particle_swarm(founders: Points, seed: int) -> _Pymoo:
    swarm = PSO(
        pop_size=len(founders), sampling=founders, initial_velocity="zero", adaptive=False, w=0.7, c1=1.5, c2=1.5
    )
    return _Pymoo(swarm, founders.shape[1], 1, seed)


def spea2(founders: Points, seed: int) -> _Pymoo:
    """BLEU and chrF are two objectives."""
    return _Pymoo(SPEA2(pop_size=len(founders), sampling=founders), founders.shape[1], 2, seed)
