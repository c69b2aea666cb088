"""A log-linear choice among the outcomes that a group of words was seen to have.

Each clue about the context votes twice: for the word's own group, and for all words of its class.
That is the back-off from lemma to tag.
"""

import math
from collections.abc import Iterable, Sequence
from pathlib import Path

from presemt_tools.tables import read_table

KIND = "choices"
# In the table, this clue marks the rows that count a group's outcomes.
COUNT = "(count)"

_MOST_REMEMBERED = 20_000

# The weight of each outcome, by clue.
Votes = dict[str, dict[str, float]]


def class_of(group: str) -> str:
    """A group is named `class` or `class member`."""
    return group.partition(" ")[0]


class _Ballots(dict[str, tuple[float, ...]]):
    """For one group: each clue's weight for every outcome, worked out when the clue first comes up."""

    def __init__(self, outcomes: Sequence[str], voters: Sequence[Votes]) -> None:
        self._outcomes, self._voters = outcomes, voters

    def __missing__(self, clue: str) -> tuple[float, ...]:
        found = [votes[clue] for votes in self._voters if clue in votes]
        weights = tuple(
            [sum([votes.get(outcome, 0.0) for votes in found]) for outcome in self._outcomes] if found else ()
        )
        if len(self) < _MOST_REMEMBERED:
            self[clue] = weights
        return weights


class Chooser:
    def __init__(self, path: Path) -> None:
        self.counts: dict[str, dict[str, float]] = {}
        votes: dict[str, Votes] = {}
        for group, clue, outcome, value in read_table(path, KIND, lambda g, c, o, v: (g, c, o, float(v))):
            if clue == COUNT:
                self.counts.setdefault(group, {})[outcome] = value
            else:
                votes.setdefault(group, {}).setdefault(clue, {})[outcome] = value
        self._ballots = {
            group: _Ballots(list(counts), [votes.get(owner, {}) for owner in dict.fromkeys((group, class_of(group)))])
            for group, counts in self.counts.items()
            if len(counts) > 1 and group in votes
        }

    def heeds_clues(self, group: str) -> bool:
        return group in self._ballots

    def probabilities(self, group: str, clues: Iterable[str]) -> dict[str, float]:
        """Empty for a group that the sentence pairs do not show."""
        counts = self.counts.get(group, {})
        odds: Iterable[float] = counts.values()
        if group in self._ballots and (cast := list(filter(None, map(self._ballots[group].__getitem__, clues)))):
            odds = list(map(math.exp, map(sum, zip(*cast, strict=True))))
        total = sum(odds)
        return {outcome: each / total for outcome, each in zip(counts, odds, strict=True)}
