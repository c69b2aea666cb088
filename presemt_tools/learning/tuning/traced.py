"""Costs that remember their features.

An edge's cost is the product of its features and the weights, and stages then add, subtract and round such costs. Under
traced weights the same code gives costs that know how they were made, so a path's features can be read off afterwards.
"""

from collections.abc import Sequence
from typing import Any

from presemt_tools.core.settings.weights import Features, Weights
from presemt_tools.core.stream.ranking import rounded


class Traced(float):
    """It has `features`, or else `terms` from which they follow: other such costs, each with a factor."""

    __slots__ = ("features", "terms")
    features: Features
    terms: Sequence[tuple[float, float]]

    def __add__(self, other: float) -> "Traced":
        return _traced(float(self) + float(other), ((self, 1.0), (other, 1.0)))

    def __sub__(self, other: float) -> "Traced":
        return _traced(float(self) - float(other), ((self, 1.0), (other, -1.0)))

    def __rsub__(self, other: float) -> "Traced":
        return _traced(other - float(self), ((self, -1.0),))

    def __mul__(self, other: float) -> "Traced":
        return _traced(float(self) * float(other), ((self, float(other)), (other, float(self))))

    def __truediv__(self, other: float) -> "Traced":
        return _traced(float(self) / other, ((self, 1 / other),))

    def __neg__(self) -> "Traced":
        return _traced(-float(self), ((self, -1.0),))

    def __round__(self, digits: Any = None) -> Any:
        return _traced(rounded(float(self)), ((self, 1.0),))

    __radd__, __rmul__ = __add__, __mul__


def _traced(value: float, terms: Sequence[tuple[float, float]]) -> Traced:
    cost = Traced(value)
    cost.terms = terms
    return cost


def _of_features(value: float, features: Features) -> Traced:
    cost = _traced(value, ())
    cost.features = features
    return cost


class TracedWeights(Weights):
    plain: Weights

    def cost(self, features: Features) -> float:
        return _of_features(self.plain.cost(features), features)


def traced(weights: Weights) -> Weights:
    own = TracedWeights._make(_of_features(value, {name: 1.0}) for name, value in weights._asdict().items())
    own.plain = weights
    return own


def features_of(cost: float) -> Features:
    if not isinstance(cost, Traced):
        return {}
    pending = [cost]  # A long sentence's costs nest too deep for recursion.
    while pending:
        own = pending[-1]
        terms = [(term, factor) for term, factor in own.terms if isinstance(term, Traced) and factor]
        if waiting := [term for term, _ in terms if term.terms]:
            pending += waiting
            continue
        if own.terms:
            features: dict[str, float] = {}
            for term, factor in terms:
                for name, value in term.features.items():
                    features[name] = features.get(name, 0.0) + factor * value
            own.features, own.terms = features, ()
        pending.pop()
    return cost.features
