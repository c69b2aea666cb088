"""Agreement as bit masks. Each bit is one combination of agreeing features, so unification is `&`."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import product


class Agreement:
    def __init__(self, features: Mapping[str, Sequence[str]]) -> None:
        self.names = frozenset(features)
        cells = list(product(*([f"{name}={value}" for value in values] for name, values in features.items())))
        self.width = len(cells)
        self.anything = (1 << self.width) - 1
        self._masks: dict[str, int] = {}
        for bit, cell in enumerate(cells):
            for feature in cell:
                self._masks[feature] = self._masks.get(feature, 0) | 1 << bit
        self.mask, self.others = lru_cache(maxsize=1 << 12)(self._mask), lru_cache(maxsize=1 << 12)(self._others)

    def _mask(self, features: tuple[str, ...]) -> int:
        """The combinations that these features allow. A feature may list several values: Person=1,3."""
        mask = self.anything
        for feature in features:
            name, _, values = feature.partition("=")
            mask &= sum(self._masks.get(f"{name}={value}", 0) for value in values.split(",")) or self.anything
        return mask

    def _others(self, features: tuple[str, ...]) -> frozenset[str]:
        """The features that take no part in agreement."""
        return frozenset(feature for feature in features if feature.partition("=")[0] not in self.names)
