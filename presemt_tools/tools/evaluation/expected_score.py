"""Tuning on lists of candidates: the weights under which the expected BLEU, mixed with some chrF, is highest.

Each pass translates the lines, adds their candidates to the lists, and climbs the gradient of the score of the expected
counts. A pull towards the first weights keeps a few hundred lines from being overfitted.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from tqdm import tqdm

from presemt_tools.core.settings.weights import SIGNED, Weights
from presemt_tools.pair.workers import local_workers
from presemt_tools.tools.evaluation.candidates import Candidate, Lister
from presemt_tools.tools.evaluation.fitness import TuneSet
from presemt_tools.tools.evaluation.sacre import SacreMetric

Floats = NDArray[np.float64]

PASSES = 5
# How steeply a candidate's probability falls with its cost.
_SHARPNESS = 2.5
# Points of score, summed over lines, that it costs to move a weight so far that costs shift by 1.
_PULL = 150.0
# The lists say little about weights far from those that made them.
_LONGEST_STEP = 0.5
_LINES_AT_ONCE = 250
_BLEU_COUNTS = 10
# chrF steadies the score, but more of it would reward padding.
_CHRF_SHARE = 0.25
_CHRF = SacreMetric("chrF", 1)

_listers: list[Lister] = []


def _prepare_worker(sets: Sequence[TuneSet]) -> None:
    _listers[:] = map(Lister, sets)


def _list(weights: Weights, task: tuple[int, range]) -> list[list[Candidate]]:
    return _listers[task[0]](weights, task[1])


def _score(counts: Floats) -> float:
    """As sacrebleu's, but smooth in the counts."""
    length, wanted, matches, totals = counts[0], counts[1], counts[2:6], counts[6:_BLEU_COUNTS]
    bleu = 100 * np.exp(min(0.0, 1 - wanted / max(length, 1)) + np.log((matches + 0.1) / (totals + 0.1)).mean())
    return float(bleu + _CHRF_SHARE * (_CHRF.score(counts[_BLEU_COUNTS:].tolist()) - bleu))


class _Lists:
    """The candidates of lines that are scored together, as flat arrays."""

    def __init__(self, lists: Sequence[Sequence[Candidate]]) -> None:
        flat = [each for own in lists for each in own]
        self._sizes = np.array(list(map(len, lists)))
        self._starts = np.cumsum(self._sizes) - self._sizes
        self._fixed, self._counts = (
            np.array([each.fixed_cost for each in flat]),
            np.array([each.counts for each in flat], float),
        )
        features = np.array([each.features for each in flat])
        features -= np.repeat(features[self._starts], self._sizes, axis=0)
        self._features = csr_matrix(np.where(np.abs(features) > 1e-9, features, 0.0))
        self.squares, self.differing = (features**2).sum(axis=0), self._features.getnnz(axis=0)

    def expected(self, weights: Floats) -> tuple[float, Floats]:
        """The score, and its gradient."""
        costs = _SHARPNESS * (self._fixed + self._features @ weights)
        odds = np.exp(np.repeat(np.minimum.reduceat(costs, self._starts), self._sizes) - costs)
        shares = odds / np.repeat(np.add.reduceat(odds, self._starts), self._sizes)
        counts = shares @ self._counts
        score, step = _score(counts), 1e-3
        gains = self._counts @ [(_score(counts + step * unit) - score) / step for unit in np.eye(len(counts))]
        gains -= np.repeat(np.add.reduceat(shares * gains, self._starts), self._sizes)
        return score, -_SHARPNESS * (self._features.T @ (shares * gains))


def _climb(groups: Sequence[_Lists], lines: int, first: Floats, now: Floats, is_free: Sequence[bool]) -> Floats:
    spread: Floats = np.sqrt((sum(each.squares for each in groups) + 1) / (sum(each.differing for each in groups) + 1))

    def loss(point: Floats) -> tuple[float, Floats]:
        scores, gradients = zip(*(each.expected(point / spread) for each in groups), strict=True)
        away = point - first * spread
        return _PULL / lines * away @ away / 2 - np.mean(scores), _PULL / lines * away - np.mean(
            gradients, axis=0
        ) / spread

    bounds = [
        (at - _LONGEST_STEP if name in SIGNED else max(at - _LONGEST_STEP, min(at, 0.0)), at + _LONGEST_STEP)
        if free
        else (at, at)
        for name, at, free in zip(Weights._fields, now * spread, is_free, strict=True)
    ]
    best: Floats = minimize(loss, now * spread, jac=True, method="L-BFGS-B", bounds=bounds, options={"maxiter": 60}).x
    return best / spread


def tune_on_lists(
    groups: Sequence[Sequence[TuneSet]], start: Weights, names: Sequence[str], passes: int, jobs: int
) -> Weights:
    """The best weights that were tried, `start` among them. The sets of a group are scored as one text."""
    sets = [(number, each) for number, group in enumerate(groups) for each in group]
    tasks = [
        (at, range(len(each.phrased))[first : first + _LINES_AT_ONCE])
        for at, (_, each) in enumerate(sets)
        for first in range(0, len(each.phrased), _LINES_AT_ONCE)
    ]
    lists: list[dict[tuple[int, int], dict[str, Candidate]]] = [{} for _ in groups]
    weights, tried = start, dict[Weights, float]()
    with local_workers(jobs, partial(_prepare_worker, [each for _, each in sets])) as pool:
        for number in (progress := tqdm(range(passes + 1), "Tuning", unit="pass", disable=None)):
            firsts: list[list[Sequence[float]]] = [[] for _ in groups]
            for (at, lines), found in zip(tasks, pool.map(partial(_list, weights), tasks), strict=True):
                for line, own in zip(lines, found, strict=True):
                    firsts[sets[at][0]].append(own[0].counts)
                    known = lists[sets[at][0]].setdefault((at, line), {})
                    # Another way to the same text would count it twice, so the newest stands for all.
                    known |= {each.text: each for each in own}
            tried[weights] = float(np.mean([_score(np.sum(counts, axis=0)) for counts in firsts]))
            progress.set_postfix(best=f"{max(tried.values()):.2f}", refresh=False)
            if number < passes:
                flat = [_Lists([list(own.values()) for own in group.values()]) for group in lists]
                is_free = [name in names for name in Weights._fields]
                found_weights = _climb(flat, sum(map(len, lists)), np.array(start), np.array(weights), is_free)
                weights = Weights._make(found_weights.round(3).tolist())
    return max(tried, key=tried.__getitem__)
