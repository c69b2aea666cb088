"""What the optimisers share. They search the unit cube for the point with the highest scores."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

# One row for each candidate.
Points = NDArray[np.float64]
Scores = NDArray[np.float64]


class Optimiser(Protocol):
    """It is made from the first generation and a seed, and asks for about as many points each time."""

    def ask(self) -> Points: ...

    def tell(self, scores: Scores) -> None: ...


def best_first(points: Points, scores: Scores, size: int) -> tuple[Points, Scores]:
    kept = np.argsort(-scores.mean(axis=1), kind="stable")[:size]
    return points[kept], scores[kept]
