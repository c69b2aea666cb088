"""Agreement as bit masks. Each bit is one combination of agreeing features, so unification is `&`."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise, product

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Phrase, Unit, orders_of

_AGREEING_DEPENDANTS = frozenset({"DET", "ADJ", "ADP"})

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


def agreement_groups(phrase: Phrase, compounds: bool) -> list[int | None]:
    """For each unit, the group in which it must agree: a verb group, or a noun with its dependants.

    With `compounds`, neighbouring nouns become one word, which has the gender and number of the last.
    """
    units = phrase.units
    if phrase.type == "VC":
        return [0 if _may_agree_with_verb(unit) else None for unit in units]
    groups: list[int | None] = []
    group, head_group, has_noun = 0, 0, False
    for at in range(len(units)):
        unit, tag = units[at], units[at].word.tag
        if tag == "ADP" and has_noun:
            group, has_noun = group + 1, False
        controls = at == phrase.head or (tag in tags.NOMINAL and not has_noun and at > phrase.head)
        has_noun = has_noun or controls
        head_group = group if at == phrase.head else head_group
        if tag == "NOUN" and at > phrase.head and " " in unit.surface and units[phrase.head].surface in unit.surface:
            groups.append(head_group)  # A multiword, which stands for the head in some orders.
        elif compounds and at and tag == units[at - 1].word.tag == "NOUN" and _stand_together(phrase, at):
            groups[-1:] = [None, group if controls else groups[-1]]
        else:
            groups.append(group if controls or tag in _AGREEING_DEPENDANTS else None)
    return groups


def _may_agree_with_verb(unit: Unit) -> bool:
    return bool([word for reading in unit.readings for word in reading.words if word.is_verbal or word.has("Case=Nom")])


def _stand_together(phrase: Phrase, at: int) -> bool:
    return any((at - 1, at) in pairwise(order.positions) for order in orders_of(phrase))
