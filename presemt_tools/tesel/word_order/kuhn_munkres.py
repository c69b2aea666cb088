"""The matching with the greatest total similarity, by the algorithm of Kuhn and Munkres."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

_TIE_BREAK = 1e-6


def kuhn_munkres(similarity: Sequence[Sequence[float]]) -> dict[int, int]:
    """The column of each row. A similarity of 0 is no match; ties keep the order of the words."""
    if not similarity:
        return {}
    matrix = np.array(similarity, dtype=float)
    rows, columns = np.indices(matrix.shape)
    best = linear_sum_assignment(matrix - _TIE_BREAK * (rows - columns) ** 2 * (matrix > 0), maximize=True)
    return {int(row): int(column) for row, column in zip(*best, strict=True) if matrix[row, column] > 0}
