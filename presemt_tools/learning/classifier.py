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

from presemt_tools.core.classifier.features import FeatureSet, keep_texts
from presemt_tools.core.classifier.linear import COUNT
from presemt_tools.core.classifier.model import KIND, parameters_of
from presemt_tools.core.files.tables import write_table

Floats = NDArray[np.float64]
Numbers = NDArray[np.intp]

_VARIANCE = 0.6
_SMALLEST_WEIGHT = 0.05
# Processors round differently, and so would stop at different points unless that is far nearer than a weight's digits.
_CONVERGENCE = {"maxiter": 600, "maxcor": 5, "ftol": 1e-14, "gtol": 1e-8}

keep_texts()  # A table names its features.


class Example(NamedTuple):
    group: str
    features: Sequence[str] | FeatureSet
    outcome: str
    weight: float = 1.0


class _Group:
    """A group's examples, with their features and outcomes as numbers."""

    def __init__(self) -> None:
        self.outcomes: dict[str, int] = {}
        self.counts: list[float] = []
        self.features = array("i")
        self.starts, self.truths, self.weights = array("i", [0]), array("i"), array("d")


def write_classifier(examples: Iterable[Example], path: Path) -> None:
    groups: dict[str, _Group] = defaultdict(_Group)
    feature_numbers: dict[str, int] = defaultdict(count().__next__)
    for name, features, outcome, weight in examples:
        group = groups[name]
        if (truth := group.outcomes.setdefault(outcome, len(group.outcomes))) == len(group.counts):
            group.counts.append(0.0)
        group.counts[truth] += weight
        if features:
            group.features.extend(map(feature_numbers.__getitem__, features))
            group.starts.append(len(group.features))
            group.truths.append(truth)
            group.weights.append(weight)
    rows = [
        (name, COUNT, outcome, round(max(group.counts[at], 0.01), 2))
        for name, group in groups.items()
        for outcome, at in group.outcomes.items()
    ]
    in_doubt = {name: group for name, group in groups.items() if len(group.outcomes) > 1 and group.truths}
    rows += _weight_rows(in_doubt, list(feature_numbers)) if in_doubt else []
    write_table(path, KIND, "group, feature, outcome, count or weight", sorted(rows))


def _weight_rows(groups: dict[str, _Group], features: Sequence[str]) -> list[tuple[str, str, str, float]]:
    """A parameter is a feature, an owner and a part as one number. Only those that an example bears out are fitted."""
    numbers: dict[tuple[str, str], int] = defaultdict(count().__next__)
    offsets = {
        name: [[numbers[each] * len(features) for each in parameters_of(name, outcome)] for outcome in group.outcomes]
        for name, group in groups.items()
    }
    borne_out = []
    for name, group in groups.items():
        own, truths = np.array(group.features, np.intp), np.repeat(group.truths, np.diff(group.starts))
        for outcome, addressed in enumerate(offsets[name]):
            seen = np.unique(own[truths == outcome])
            borne_out += [seen + offset for offset in addressed]
    parameters = np.unique(np.concatenate(borne_out))
    by_width: dict[int, list[str]] = defaultdict(list)
    for name, group in groups.items():
        by_width[1 << (len(group.outcomes) - 1).bit_length()].append(name)
    tables = [
        _Table([(groups[name], offsets[name]) for name in names], width, parameters)
        for width, names in by_width.items()
    ]

    def loss(weights: Floats) -> tuple[float, Floats]:
        values, gradients = zip(*(table.loss(weights) for table in tables), strict=True)
        return float(sum(values) + weights @ weights / (2 * _VARIANCE)), sum(gradients, weights / _VARIANCE)

    # A frequent feature's weight is far better determined than a rare one's; in these units they are alike.
    scale = 1 / np.sqrt(sum((table.curvature for table in tables), np.full(len(parameters), 1 / _VARIANCE)))

    def scaled_loss(point: Floats) -> tuple[float, Floats]:
        value, gradient = loss(point * scale)
        return value, gradient * scale

    with threadpool_limits(1):  # Threads would add in another order, and a cluster's tables would differ from ours.
        fitted = (
            minimize(scaled_loss, np.zeros(len(parameters)), jac=True, method="L-BFGS-B", options=_CONVERGENCE).x
            * scale
        )
    names, kept = list(numbers), np.abs(fitted) >= _SMALLEST_WEIGHT
    found = (
        (*divmod(parameter, len(features)), weight)
        for parameter, weight in zip(parameters[kept].tolist(), fitted[kept].tolist(), strict=True)
    )
    return [(names[at][0], features[feature], names[at][1], round(weight, 2)) for at, feature, weight in found]


class _Table:
    """Groups with at most `width` outcomes, whose examples are scored in one product of matrices."""

    def __init__(self, groups: Sequence[tuple[_Group, list[list[int]]]], width: int, parameters: Numbers) -> None:
        columns, cells, origins = [], [], []
        size = 0  # Each feature of each group has a row of weights, one for each outcome.
        for group, offsets in groups:
            own, places = np.unique(np.array(group.features, np.intp), return_inverse=True)
            columns.append(places + size)
            for outcome, addressed in enumerate(offsets):
                for offset in addressed:
                    found = np.minimum(np.searchsorted(parameters, own + offset), len(parameters) - 1)
                    (rows,) = np.nonzero(parameters[found] == own + offset)
                    cells.append((rows + size) * width + outcome)
                    origins.append(found[rows])
            size += len(own)
        lengths = np.concatenate([np.diff(group.starts) for group, _ in groups])
        starts = np.concatenate([[0], np.cumsum(lengths)])
        self._features = csr_matrix((np.ones(starts[-1]), np.concatenate(columns), starts), shape=(len(lengths), size))
        self._cells, self._origins = np.concatenate(cells), np.concatenate(origins)
        self._truths = np.arange(len(lengths)), np.concatenate([group.truths for group, _ in groups])
        self._weights = np.concatenate([group.weights for group, _ in groups])
        widths = np.concatenate([np.full(len(group.truths), len(group.outcomes)) for group, _ in groups])
        self._possible = np.arange(width) < widths[:, None]
        chosen = np.zeros(self._possible.shape)
        chosen[self._truths] = self._weights / 4
        self.curvature = self._by_parameter(chosen, len(parameters))

    def _by_parameter(self, by_outcome: Floats, parameters: int) -> Floats:
        return np.bincount(self._origins, (self._features.T @ by_outcome).ravel()[self._cells], parameters).astype(
            float
        )

    def loss(self, weights: Floats) -> tuple[float, Floats]:
        rows, width = self._features.shape[1], self._possible.shape[1]
        scores = self._features @ np.bincount(self._cells, weights[self._origins], rows * width).reshape(rows, width)
        scores -= scores.max(axis=1, keepdims=True)
        odds = np.exp(scores) * self._possible
        totals = odds.sum(axis=1)
        odds *= (self._weights / totals)[:, None]
        odds[self._truths] -= self._weights
        return self._weights @ (np.log(totals) - scores[self._truths]), self._by_parameter(odds, len(weights))
