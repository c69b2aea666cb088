"""A log-linear choice among the outcomes that a group of words was seen to have.

Each feature of the context has two weights: for the word's own group, and for all words of its class.
That is the back-off from lemma to tag. A group is named `class` or `class member`.
"""

import re
from collections.abc import Iterable
from pathlib import Path

from presemt_tools.core.classifier.features import FeatureSet
from presemt_tools.core.classifier.linear import COUNT, LARGEST, Softmax, WeightTable
from presemt_tools.core.files.tables import read_table

KIND = "choices"

# The parts of an outcome are its lemmas and its features.
_PART = re.compile(r"(?:^|(?<=>\+))[^<_][^<]*|<\w+=[^_>]+>")


def parameters_of(group: str, outcome: str) -> list[tuple[str, str]]:
    """The weights that count for an outcome: its group's for the whole, and its class's for each of its parts."""
    word_class, _, member = group.partition(" ")
    parts = dict.fromkeys(_PART.findall(outcome)) if member else {}
    return [(group, outcome), *[(word_class, part) for part in parts]]


class Classifier:
    def __init__(self, path: Path) -> None:
        self.counts: dict[str, dict[str, float]] = {}
        self._table = WeightTable()
        for _ in read_table(path, KIND, self._add_count, self._table.take):
            pass
        self._contextual: set[str] = {
            group
            for group, counts in self.counts.items()
            if len(counts) > 1 and (self._table.has_owner(group) or self._table.has_owner(group.partition(" ")[0]))
        }
        self._softmaxes: dict[str, Softmax] = {}

    def _add_count(self, group: str, feature: str, outcome: str, text: str) -> None:
        count = float(text)
        if feature != COUNT or not 0 < count < LARGEST:
            raise ValueError(text)
        self.counts.setdefault(group, {})[outcome] = count

    def uses_features(self, group: str) -> bool:
        return group in self._contextual

    def probabilities(self, group: str, features: Iterable[str]) -> dict[str, float]:
        """Without the outcomes that have no chance. Empty for a group that the sentence pairs do not show."""
        softmax = self._softmaxes.get(group)
        if softmax is None and group in self._contextual:
            own = {outcome: parameters_of(group, outcome) for outcome in self.counts[group]}
            softmax = self._softmaxes[group] = Softmax(self._table, own)
        if softmax is not None:
            return softmax.likely(features if isinstance(features, FeatureSet) else FeatureSet(features))
        counts = self.counts.get(group, {})
        total = sum(counts.values())
        return {outcome: count / total for outcome, count in counts.items()}
