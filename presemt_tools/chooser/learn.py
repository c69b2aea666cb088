"""Fitting a chooser: multinomial logistic regression with a Gaussian prior."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import filterfalse
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from threadpoolctl import threadpool_limits

from presemt_tools.chooser.model import COUNT, KIND, addressees
from presemt_tools.files.tables import write_table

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


def _fit(examples: Sequence[Example], counts: dict[str, Counter[str]]) -> dict[tuple[str, str, str], float]:
    if not examples:
        return {}
    # A vote has a column only if some example bears it out.
    votes: list[tuple[str, str, str]] = []
    column: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    for group, clues, outcome in examples:
        for owner, aspect in addressees(group, outcome):
            own = column[owner, aspect]
            for clue in filterfalse(own.__contains__, clues):
                own[clue] = len(votes)
                votes.append((owner, clue, aspect))
    # One row for each outcome that each example could have had.
    columns: list[int] = []
    row_starts, owners, correct = [0], [], []
    for number, example in enumerate(examples):
        for outcome in counts[example.group]:
            for addressee in addressees(example.group, outcome):
                own = column[addressee]
                columns += map(own.__getitem__, filter(own.__contains__, example.clues))
            row_starts.append(len(columns))
            owners.append(number)
            correct.append(outcome == example.outcome)
    matrix = csr_matrix((np.ones(len(columns)), columns, row_starts), shape=(len(owners), len(votes)))
    row_owner, truth = np.array(owners), np.array(correct, dtype=float)

    def loss(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        scores = matrix @ weights
        odds = np.exp(scores)
        totals = np.bincount(row_owner, odds)
        value = np.log(totals).sum() - (scores * truth).sum() + (weights**2).sum() / (2 * _VARIANCE)
        return value, matrix.T @ (odds / totals[row_owner] - truth) + weights / _VARIANCE

    with threadpool_limits(1):  # Threads would add in another order, and a cluster's tables would differ from ours.
        fitted = minimize(loss, np.zeros(len(votes)), jac=True, method="L-BFGS-B", options=_CONVERGENCE)
    return dict(zip(votes, fitted.x.tolist(), strict=True))
