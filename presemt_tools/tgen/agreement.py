"""Agreement as bit masks. Each bit is one combination of agreeing features, so unification is `&`."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import product

# It may have more bits than a C integer.
Mask = int


class Agreement:
    def __init__(self, features: Mapping[str, Sequence[str]]) -> None:
        self.names = frozenset(features)
        cells = list(product(*([f"{name}={value}" for value in values] for name, values in features.items())))
        self._cells = cells
        self.anything: Mask = int("1" * len(cells), 2)
        self._masks: dict[str, int] = {}
        bit: Mask = 1
        for cell in cells:
            for feature in cell:
                self._masks[feature] = self._masks.get(feature, 0) | bit
            bit <<= 1
        self.mask, self.others = lru_cache(1 << 12)(self._mask), lru_cache(1 << 12)(self._others)

    def _mask(self, features: tuple[str, ...]) -> Mask:
        """The combinations that these features allow. A feature may list several values: Person=1,3."""
        mask = self.anything
        for feature in features:
            name, _, values = feature.partition("=")
            mask &= sum(self._masks.get(f"{name}={value}", 0) for value in values.split(",")) or self.anything
        return mask

    def features(self, mask: Mask) -> tuple[str, ...]:
        """One combination that the mask allows."""
        return self._cells[mask.bit_length() - 1] if 0 < mask <= self.anything else ()

    def _others(self, features: tuple[str, ...]) -> frozenset[str]:
        """The features that take no part in agreement."""
        return frozenset(feature for feature in features if feature.partition("=")[0] not in self.names)
