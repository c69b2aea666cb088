"""Fitting core/classifier's model: multinomial logistic regression with a Gaussian prior."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from threadpoolctl import threadpool_limits

from presemt_tools.core.classifier.ballots import COUNT
from presemt_tools.core.classifier.clues import Clues, keep_texts
from presemt_tools.core.classifier.model import KIND, addressees
from presemt_tools.core.files.tables import write_table

Floats = NDArray[np.float64]
Numbers = NDArray[np.intp]

_VARIANCE = 0.6
_SMALLEST_WEIGHT = 0.05
# Processors round differently, and so would stop at different points unless that is far nearer than a weight's digits.
_CONVERGENCE = {"maxiter": 600, "maxcor": 5, "ftol": 1e-10}

keep_texts()  # A table names its clues.


class Example(NamedTuple):
    group: str
    clues: Sequence[str] | Clues
    outcome: str
    weight: float = 1.0


class _Group:
    """A group's examples, with their clues and outcomes as numbers."""

    def __init__(self) -> None:
        self.outcomes: dict[str, int] = {}
        self.counts: list[float] = []
        self.clues = array("i")
        self.starts, self.truths, self.weights = array("i", [0]), array("i"), array("d")


def write_chooser(examples: Iterable[Example], path: Path) -> None:
    groups: dict[str, _Group] = defaultdict(_Group)
    clue_numbers: dict[str, int] = defaultdict(count().__next__)
    for name, clues, outcome, weight in examples:
        group = groups[name]
        if (truth := group.outcomes.setdefault(outcome, len(group.outcomes))) == len(group.counts):
            group.counts.append(0.0)
        group.counts[truth] += weight
        if clues:
            group.clues.extend(map(clue_numbers.__getitem__, clues))
            group.starts.append(len(group.clues))
            group.truths.append(truth)
            group.weights.append(weight)
    rows = [
        (name, COUNT, outcome, round(max(group.counts[at], 0.01), 2))
        for name, group in groups.items()
        for outcome, at in group.outcomes.items()
    ]
    in_doubt = {name: group for name, group in groups.items() if len(group.outcomes) > 1 and group.truths}
    rows += _votes(in_doubt, list(clue_numbers)) if in_doubt else []
    write_table(path, KIND, "group, clue, outcome, count or weight", sorted(rows))


def _votes(groups: dict[str, _Group], clues: Sequence[str]) -> list[tuple[str, str, str, float]]:
    """A vote is a clue and an addressee, as one number. It has a weight only if some example bears it out."""
    numbers: dict[tuple[str, str], int] = defaultdict(count().__next__)
    offsets = {
        name: [[numbers[each] * len(clues) for each in addressees(name, outcome)] for outcome in group.outcomes]
        for name, group in groups.items()
    }
    borne_out = []
    for name, group in groups.items():
        own, truths = np.array(group.clues, np.intp), np.repeat(group.truths, np.diff(group.starts))
        for outcome, addressed in enumerate(offsets[name]):
            seen = np.unique(own[truths == outcome])
            borne_out += [seen + offset for offset in addressed]
    votes = np.unique(np.concatenate(borne_out))
    by_width: dict[int, list[str]] = defaultdict(list)
    for name, group in groups.items():
        by_width[1 << (len(group.outcomes) - 1).bit_length()].append(name)
    tables = [
        _Table([(groups[name], offsets[name]) for name in names], width, votes) for width, names in by_width.items()
    ]

    def loss(weights: Floats) -> tuple[float, Floats]:
        values, gradients = zip(*(table.loss(weights) for table in tables), strict=True)
        return float(sum(values) + weights @ weights / (2 * _VARIANCE)), sum(gradients, weights / _VARIANCE)

    # A frequent clue's weight is far better determined than a rare one's; in these units they are alike.
    scale = 1 / np.sqrt(sum((table.curvature for table in tables), np.full(len(votes), 1 / _VARIANCE)))

    def scaled_loss(point: Floats) -> tuple[float, Floats]:
        value, gradient = loss(point * scale)
        return value, gradient * scale

    with threadpool_limits(1):  # Threads would add in another order, and a cluster's tables would differ from ours.
        fitted = (
            minimize(scaled_loss, np.zeros(len(votes)), jac=True, method="L-BFGS-B", options=_CONVERGENCE).x * scale
        )
    names, kept = list(numbers), np.abs(fitted) >= _SMALLEST_WEIGHT
    found = (
        (*divmod(vote, len(clues)), weight)
        for vote, weight in zip(votes[kept].tolist(), fitted[kept].tolist(), strict=True)
    )
    return [(names[at][0], clues[clue], names[at][1], round(weight, 2)) for at, clue, weight in found]


class _Table:
    """Groups with at most `width` outcomes, whose examples are scored in one product of matrices."""

    def __init__(self, groups: Sequence[tuple[_Group, list[list[int]]]], width: int, votes: Numbers) -> None:
        columns, cells, voters = [], [], []
        size = 0  # Each clue of each group has a row of weights, one for each outcome.
        for group, offsets in groups:
            own, places = np.unique(np.array(group.clues, np.intp), return_inverse=True)
            columns.append(places + size)
            for outcome, addressed in enumerate(offsets):
                for offset in addressed:
                    found = np.minimum(np.searchsorted(votes, own + offset), len(votes) - 1)
                    (rows,) = np.nonzero(votes[found] == own + offset)
                    cells.append((rows + size) * width + outcome)
                    voters.append(found[rows])
            size += len(own)
        lengths = np.concatenate([np.diff(group.starts) for group, _ in groups])
        starts = np.concatenate([[0], np.cumsum(lengths)])
        self._clues = csr_matrix((np.ones(starts[-1]), np.concatenate(columns), starts), shape=(len(lengths), size))
        self._cells, self._voters = np.concatenate(cells), np.concatenate(voters)
        self._truths = np.arange(len(lengths)), np.concatenate([group.truths for group, _ in groups])
        self._weights = np.concatenate([group.weights for group, _ in groups])
        widths = np.concatenate([np.full(len(group.truths), len(group.outcomes)) for group, _ in groups])
        self._possible = np.arange(width) < widths[:, None]
        chosen = np.zeros(self._possible.shape)
        chosen[self._truths] = self._weights / 4
        self.curvature = self._by_vote(chosen, len(votes))

    def _by_vote(self, by_outcome: Floats, votes: int) -> Floats:
        return np.bincount(self._voters, (self._clues.T @ by_outcome).ravel()[self._cells], votes).astype(float)

    def loss(self, weights: Floats) -> tuple[float, Floats]:
        rows, width = self._clues.shape[1], self._possible.shape[1]
        scores = self._clues @ np.bincount(self._cells, weights[self._voters], rows * width).reshape(rows, width)
        scores -= scores.max(axis=1, keepdims=True)
        odds = np.exp(scores) * self._possible
        totals = odds.sum(axis=1)
        odds *= (self._weights / totals)[:, None]
        odds[self._truths] -= self._weights
        return self._weights @ (np.log(totals) - scores[self._truths]), self._by_vote(odds, len(weights))
