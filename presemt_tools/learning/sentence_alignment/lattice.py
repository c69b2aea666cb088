"""The likeliest way to cut two texts into beads, and how probable each bead is (Gale and Church 1993; Moore 2002).

A bead is a few source sentences with the few that translate them. The cell (i, j) is the state after i source and
j target sentences. Only the cells in a band are visited.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
# How many sentences a bead has of each side. The last kind stays in its row, so it is scanned apart.
KINDS = ((1, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3), (1, 0), (0, 1))
LONGEST = 3


class Bead(NamedTuple):
    source: range
    target: range
    probability: float


class Lattice:
    """`band` has each row's columns. `scores[i][kind, column]` is the log weight of a bead that ends in that cell."""

    def __init__(self, band: Sequence[range], scores: Sequence[Floats]) -> None:
        self._band, self._scores = band, scores

    def beads(self) -> list[Bead]:
        best, forward, backward = self._forward(np.maximum), self._forward(np.logaddexp), self._backward()
        beads = []
        row, column = len(self._band) - 1, self._band[-1][-1]
        while row or column:
            scores = self._scores[row][:, column - self._band[row].start]
            starts = [(row - rows, column - columns) for rows, columns in KINDS]
            kind = int(np.argmax([self._at(best, *start) for start in starts] + scores))
            through = self._at(forward, *starts[kind]) + scores[kind] + self._at(backward, row, column)
            probability = min(1.0, float(np.exp(through - forward[-1][-1])))
            beads.append(Bead(range(starts[kind][0], row), range(starts[kind][1], column), probability))
            row, column = starts[kind]
        return beads[::-1]

    def _at(self, table: list[Floats], row: int, column: int) -> float:
        return table[row][column - self._band[row].start] if row >= 0 and column in self._band[row] else -np.inf

    def _steps(self, row: int) -> Iterator[tuple[int, slice, slice, Floats]]:
        """For each kind of bead from an earlier row: that row, its cells, the cells reached here, and the scores."""
        own = self._band[row]
        for kind, (rows, columns) in enumerate(KINDS[:-1]):
            if rows <= row:
                earlier = self._band[row - rows]
                first, last = max(own.start, earlier.start + columns), min(own.stop, earlier.stop + columns)
                if first < last:
                    there = slice(first - columns - earlier.start, last - columns - earlier.start)
                    here = slice(first - own.start, last - own.start)
                    yield row - rows, there, here, self._scores[row][kind, here]

    def _forward(self, add: np.ufunc) -> list[Floats]:
        table: list[Floats] = []
        for row, columns in enumerate(self._band):
            cells = np.full(len(columns), -np.inf)
            cells[0] = -np.inf if row else 0
            for earlier, there, here, scores in self._steps(row):
                cells[here] = add(cells[here], table[earlier][there] + scores)
            skipped = np.cumsum(self._scores[row][-1], dtype=np.float64)
            table.append(add.accumulate(cells - skipped) + skipped)
        return table

    def _backward(self) -> list[Floats]:
        table = [np.full(len(columns), -np.inf) for columns in self._band]
        table[-1][-1] = 0
        for row in reversed(range(len(table))):
            skipped = np.cumsum(self._scores[row][-1], dtype=np.float64)
            table[row] = np.logaddexp.accumulate((table[row] + skipped)[::-1])[::-1] - skipped
            for earlier, there, here, scores in self._steps(row):
                table[earlier][there] = np.logaddexp(table[earlier][there], table[row][here] + scores)
        return table
