"""A log-linear choice among the outcomes that a group of words was seen to have.

Each clue about the context votes twice: for the word's own group, and for all words of its class.
That is the back-off from lemma to tag.
"""

import math
from collections.abc import Iterable
from pathlib import Path

from presemt_tools.tables import read_table

KIND = "choices"
# In the table, this clue marks the rows that count a group's outcomes.
COUNT = "(count)"

Votes = dict[str, dict[str, list[tuple[str, float]]]]


def class_of(group: str) -> str:
    """A group is named `class` or `class member`."""
    return group.partition(" ")[0]


class Chooser:
    def __init__(self, path: Path) -> None:
        self.counts: dict[str, dict[str, float]] = {}
        self._votes: Votes = {}
        for group, clue, outcome, value in read_table(path, KIND, lambda g, c, o, v: (g, c, o, float(v))):
            if clue == COUNT:
                self.counts.setdefault(group, {})[outcome] = value
            else:
                self._votes.setdefault(group, {}).setdefault(clue, []).append((outcome, value))

    def probabilities(self, group: str, clues: Iterable[str]) -> dict[str, float]:
        """Empty for a group that the sentence pairs do not show."""
        counts = self.counts.get(group, {})
        if len(counts) < 2:
            return dict.fromkeys(counts, 1.0)
        scores = dict.fromkeys(counts, 0.0)
        for owner in {group: None, class_of(group): None}:
            if votes := self._votes.get(owner):
                for found in map(votes.get, clues):
                    if found:
                        for outcome, weight in found:
                            if outcome in scores:
                                scores[outcome] += weight
        odds = list(map(math.exp, scores.values()))
        total = sum(odds)
        return {outcome: each / total for outcome, each in zip(scores, odds, strict=True)}
