"""Numbers that know how they depend on the weights.

Every stage adds weighted evidence into plain costs. Given traced weights, the same code gives each candidate
a cost whose gradient is its vector of features, so no stage has to keep features apart for the tuner.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.settings.weights import Weights


class Traced(float):
    __slots__ = ("gradient",)
    gradient: NDArray[np.float64]

    def __add__(self, other: float) -> "Traced":
        gradient = self.gradient + other.gradient if isinstance(other, Traced) else self.gradient
        return _traced(float(self) + float(other), gradient)

    def __mul__(self, other: float) -> "Traced":
        gradient = self.gradient * float(other)
        if isinstance(other, Traced):
            gradient += other.gradient * float(self)
        return _traced(float(self) * float(other), gradient)

    def __truediv__(self, other: float) -> "Traced":
        return _traced(float(self) / other, self.gradient / other)

    def __sub__(self, other: float) -> "Traced":
        gradient = self.gradient - other.gradient if isinstance(other, Traced) else self.gradient
        return _traced(float(self) - float(other), gradient)

    def __neg__(self) -> "Traced":
        return _traced(-float(self), -self.gradient)

    def __rsub__(self, other: float) -> "Traced":
        return _traced(other - float(self), -self.gradient)

    def __round__(self, digits: Any = None) -> Any:
        return _traced(round(float(self), digits), self.gradient)

    __radd__, __rmul__ = __add__, __mul__


def _traced(value: float, gradient: NDArray[np.float64]) -> Traced:
    number = Traced(value)
    number.gradient = gradient
    return number


def traced(weights: Weights) -> Weights:
    return Weights._make(map(_traced, weights, np.eye(len(weights))))


def gradient_of(cost: float) -> NDArray[np.float64]:
    return cost.gradient if isinstance(cost, Traced) else np.zeros(len(Weights._fields))
