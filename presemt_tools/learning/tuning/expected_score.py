"""Tuning on lists of candidates: the weights under which the expected BLEU, mixed with some chrF, is highest.

Each pass translates the lines, adds their candidates to the lists, and climbs the gradient of the score of the expected
counts. A pull towards the first weights keeps a few hundred lines from being overfitted.
"""

from collections.abc import Callable, Sequence
from functools import partial
from operator import attrgetter
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from tqdm import tqdm

from presemt_tools.core.settings.weights import SIGNED, Weights
from presemt_tools.learning.tuning.candidates import WORD_ORDER, Candidates, Lister
from presemt_tools.learning.tuning.fitness import TuneSet
from presemt_tools.pair.workers import local_workers

Floats = NDArray[np.float64]

PASSES = 5
# How steeply a candidate's probability falls with its cost.
_SHARPNESS = 2.5
# Points of score, summed over lines, that it costs to move a weight so far that costs shift by 1.
_PULL = 150.0
# The lists say little about weights far from those that made them.
_LONGEST_STEP = 0.5
# chrF steadies the score. It also rewards padding, so each share of length beyond the references' costs so much.
_CHRF_SHARE, _PADDING = 0.5, 25.0
# How the length changes with `word_bonus`; the tries at most; on one line in so many.
_LENGTH_BY_BONUS, _LENGTH_TRIALS, _SAMPLING = 0.3, 3, 4
# The length that is aimed at, beside the references'; how near is enough for a start; and how firmly lists keep theirs.
_LENGTH, _NEAR, _STIFFNESS = 1.005, 0.04, 5000.0
_RECALL = 4  # chrF's beta, squared

_listers: list[Lister] = []


def _prepare_worker(sets: Sequence[TuneSet]) -> None:
    _listers[:] = map(Lister, sets)


def _list(weights: Weights, names: Sequence[str], task: tuple[int, range]) -> list[Candidates]:
    return _listers[task[0]](weights, names, task[1])


def scores(counts: Floats) -> tuple[float, float, float]:
    """BLEU and chrF as sacrebleu has them, but smooth in the counts; and the length beside the references'."""
    (matches, totals, wanted), letters = (
        counts[: 3 * WORD_ORDER].reshape(3, -1),
        counts[3 * WORD_ORDER :].reshape(3, -1),
    )
    bleu = np.exp(min(0.0, 1 - wanted[0] / max(totals[0], 1)) + np.log((matches + 0.1) / (totals + 0.1)).mean())
    precision, recall = ((letters[0] + 0.1) / (letters[1:] + 0.1)).mean(axis=1)
    chrf = (1 + _RECALL) * precision * recall / (_RECALL * precision + recall)
    return 100 * bleu, 100 * chrf, totals[0] / max(wanted[0], 1)


def _score(counts: Floats) -> float:
    bleu, chrf, length = scores(counts)
    return float(bleu + _CHRF_SHARE * (chrf - bleu) - _PADDING * max(length - 1, 0))


class _Lists:
    """The candidates of lines that are scored together, as flat arrays."""

    def __init__(self, lists: Sequence[Candidates], held_at: Floats | None) -> None:
        """With `held_at`, the score falls with any change from the length that those weights give."""
        self._sizes = np.array([len(each.texts) for each in lists])
        self._starts = np.cumsum(self._sizes) - self._sizes
        self._fixed, self._counts = (np.concatenate([each[column] for each in lists]) for column in (1, 3))
        self._features = np.concatenate([each.features - each.features[0] for each in lists])
        self.squares, self.differing = (self._features**2).sum(axis=0), (np.abs(self._features) > 1e-6).sum(axis=0)

        self._length = 0.0 if held_at is None else scores(self._shares(held_at) @ self._counts)[2]

    def _score(self, counts: Floats) -> float:
        if not self._length:
            return _score(counts)
        bleu, chrf, length = scores(counts)
        unpenalised = bleu * np.exp(max(1 / length - 1, 0)) * length**0.5
        return float(unpenalised + _CHRF_SHARE * (chrf - unpenalised) - _STIFFNESS * (length / self._length - 1) ** 2)

    def _shares(self, weights: Floats) -> Floats:
        costs = _SHARPNESS * (self._fixed + self._features @ weights)
        odds = np.exp(np.repeat(np.minimum.reduceat(costs, self._starts), self._sizes) - costs)
        shares: Floats = odds / np.repeat(np.add.reduceat(odds, self._starts), self._sizes)
        return shares

    def expected(self, weights: Floats) -> tuple[float, Floats]:
        """The score, and its gradient."""
        shares = self._shares(weights)
        counts = shares @ self._counts
        score, step = self._score(counts), 1e-3
        gains = self._counts @ [(self._score(counts + step * unit) - score) / step for unit in np.eye(len(counts))]
        gains -= np.repeat(np.add.reduceat(shares * gains, self._starts), self._sizes)
        return score, -_SHARPNESS * (self._features.T @ (shares * gains))


def _merged(new: Candidates, old: Candidates | None) -> Candidates:
    """Another path to the same text would count it twice, so the newest stands for all."""
    if old is None:
        return new
    known = set(new.texts)
    kept = [at for at, text in enumerate(old.texts) if text not in known]
    columns = (np.concatenate([own, others[kept]]) for own, others in zip(new[1:], old[1:], strict=True))
    return Candidates(new.texts + [old.texts[at] for at in kept], *columns)


def _climb(groups: Sequence[_Lists], lines: int, first: Floats, now: Floats, names: Sequence[str]) -> Floats:
    spread: Floats = np.sqrt((sum(each.squares for each in groups) + 1) / (sum(each.differing for each in groups) + 1))

    def loss(point: Floats) -> tuple[float, Floats]:
        values, gradients = zip(*(each.expected(point / spread) for each in groups), strict=True)
        away, pull = point - first * spread, _PULL / lines
        return pull * away @ away / 2 - np.mean(values), pull * away - np.mean(gradients, axis=0) / spread

    bounds = [
        (at - _LONGEST_STEP if name in SIGNED else max(at - _LONGEST_STEP, min(at, 0.0)), at + _LONGEST_STEP)
        for name, at in zip(names, now * spread, strict=True)
    ]
    best: Floats = minimize(loss, now * spread, jac=True, method="L-BFGS-B", bounds=bounds, options={"maxiter": 40}).x
    return best / spread


class Tuned(NamedTuple):
    weights: Weights
    score: float
    chrf: float


def _lengthened(weights: Weights, share: float, slope: float) -> Weights:
    step = min(max(share / slope, -_LONGEST_STEP), _LONGEST_STEP)
    return weights._replace(word_bonus=round(float(weights.word_bonus + step), 3))


def _with_length(weights: Weights, length: Callable[[Weights], float]) -> Weights:
    """With the reward for a word under which the length is about right."""
    for _ in range(_LENGTH_TRIALS):
        if abs(lack := _LENGTH - length(weights)) < _NEAR:
            break
        weights = _lengthened(weights, lack, _LENGTH_BY_BONUS)
    return weights


def tune_on_lists(
    groups: Sequence[Sequence[TuneSet]], start: Weights, names: Sequence[str], passes: int, jobs: int
) -> Tuned:
    """The best weights that were tried. The sets of a group are scored as one text."""
    sets = [(number, each) for number, group in enumerate(groups) for each in group]
    size = sum(len(each.phrased) for _, each in sets) // jobs + 1
    tasks = [
        (at, range(len(each.phrased))[first : first + size])
        for at, (_, each) in enumerate(sets)
        for first in range(0, len(each.phrased), size)
    ]
    lists: list[dict[tuple[int, int], Candidates]] = [{} for _ in groups]
    tried: list[Tuned] = []
    # Where function words may come anywhere, the search changes the length far more than any list shows.
    is_elastic = {"proposal", "word_bonus"} <= set(names)
    with local_workers(jobs, partial(_prepare_worker, [each for _, each in sets])) as pool:

        def length(weights: Weights) -> float:
            found = pool.map(partial(_list, weights, ()), [(at, lines[::_SAMPLING]) for at, lines in tasks])
            return scores(np.sum([each.counts[0] for own in found for each in own], axis=0))[2]

        weights = start = _with_length(start, length) if passes and is_elastic else start
        for number in (progress := tqdm(range(passes + 1), "Tuning", unit="pass", disable=None)):
            listed = pool.map(partial(_list, weights, names if number < passes else ()), tasks)
            for (at, lines), found in zip(tasks, listed, strict=True):
                group = lists[sets[at][0]]
                for line, own in zip(lines, found, strict=True):
                    group[at, line] = _merged(own, group.get((at, line))) if number < passes else own
            firsts = [np.sum([each.counts[0] for each in group.values()], axis=0) for group in lists]
            bleu, chrf, ratio = np.mean(list(map(scores, firsts)), axis=0)
            tried.append(Tuned(weights, fmean(map(_score, firsts)), float(chrf)))
            progress.set_postfix_str(f"BLEU {bleu:.2f}, chrF {chrf:.2f}, length {ratio:.2f}", refresh=False)
            if number < passes:
                first, now = (np.array([getattr(each, name) for name in names]) for each in (start, weights))
                flat = [_Lists(list(group.values()), now if is_elastic else None) for group in lists]
                best = _climb(flat, sum(map(len, lists)), first, now, names)
                weights = weights._replace(**dict(zip(names, best.round(3).tolist(), strict=True)))
                weights = _lengthened(weights, _LENGTH - ratio, _LENGTH_BY_BONUS) if is_elastic else weights
    return max(tried, key=attrgetter("score"))
