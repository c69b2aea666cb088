"""Fitting a chooser: multinomial logistic regression with a Gaussian prior."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from presemt_tools.structure.chooser import COUNT, KIND, addressees
from presemt_tools.tables import write_table

_VARIANCE = 0.6
_SMALLEST_WEIGHT = 0.03
# Weights are kept to two decimals, so more precision would only slow `presemt learn` down.
_CONVERGENCE = {"maxiter": 120, "maxcor": 4, "ftol": 1e-5}


class Example(NamedTuple):
    group: str
    clues: Sequence[str]
    outcome: str


def write_chooser(examples: Sequence[Example], path: Path) -> None:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for example in examples:
        counts[example.group][example.outcome] += 1
    weights = _fit([example for example in examples if len(counts[example.group]) > 1 and example.clues], counts)
    rows = [(group, COUNT, outcome, n) for group in counts for outcome, n in counts[group].items()]
    votes = [(*vote, round(weight, 2)) for vote, weight in weights.items() if abs(weight) >= _SMALLEST_WEIGHT]
    write_table(path, KIND, "group, clue, outcome, count or weight", sorted([*rows, *votes]))


def _votes(example: Example, outcome: str) -> list[tuple[str, str, str]]:
    return [(owner, clue, aspect) for owner, aspect in addressees(example.group, outcome) for clue in example.clues]


def _fit(examples: Sequence[Example], counts: dict[str, Counter[str]]) -> dict[tuple[str, str, str], float]:
    if not examples:
        return {}
    seen = dict.fromkeys(vote for example in examples for vote in _votes(example, example.outcome))
    column = {vote: at for at, vote in enumerate(seen)}
    # One row for each outcome that each example could have had.
    columns: list[int] = []
    row_starts, owners, correct = [0], [], []
    for number, example in enumerate(examples):
        for outcome in counts[example.group]:
            columns += [column[vote] for vote in _votes(example, outcome) if vote in column]
            row_starts.append(len(columns))
            owners.append(number)
            correct.append(outcome == example.outcome)
    matrix = csr_matrix((np.ones(len(columns)), columns, row_starts), shape=(len(owners), len(column)))
    owner, truth = np.array(owners), np.array(correct, dtype=float)

    def loss(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        scores = matrix @ weights
        odds = np.exp(scores)
        totals = np.bincount(owner, odds)
        value = np.log(totals).sum() - (scores * truth).sum() + (weights**2).sum() / (2 * _VARIANCE)
        return value, matrix.T @ (odds / totals[owner] - truth) + weights / _VARIANCE

    fitted = minimize(loss, np.zeros(len(column)), jac=True, method="L-BFGS-B", options=_CONVERGENCE)
    return dict(zip(column, fitted.x.tolist(), strict=True))
