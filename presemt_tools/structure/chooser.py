"""A log-linear choice among the outcomes that a group of words was seen to have.

Each clue about the context votes twice: for the word's own group, and for all words of its class.
That is the back-off from lemma to tag. A group is named `class` or `class member`.
"""

import math
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from presemt_tools.tables import read_table

KIND = "choices"
# In the table, this clue marks the rows that count a group's outcomes.
COUNT = "(count)"

_MOST_REMEMBERED = 20_000
_BITS = 30
_ZERO, _MASK = 1 << (_BITS - 1), (1 << _BITS) - 1
# The parts of an outcome are its lemmas and its features.
_PART = re.compile(r"(?:^|(?<=>\+))[^<_][^<]*|<\w+=[^_>]+>")

# The weight of each outcome, by clue.
Votes = dict[str, dict[str, float]]


@cache
def addressees(group: str, outcome: str) -> list[tuple[str, str]]:
    """The votes that count for an outcome: its group's for the whole, and its class's for each of its parts."""
    word_class, _, member = group.partition(" ")
    parts = dict.fromkeys(_PART.findall(outcome)) if member else {}
    return [(group, outcome), *((word_class, part) for part in parts)]


class _Ballots(dict[str, int]):
    """For one group: each clue's weights for all outcomes, worked out when the clue first comes up.

    The weights are packed side by side into one integer, in hundredths, so that `sum` adds them all at once.
    """

    def __init__(self, group: str, outcomes: Iterable[str], votes: dict[str, Votes]) -> None:
        self._owners = {owner: votes.get(owner, {}) for owner in (group, group.partition(" ")[0])}
        self._addressees = [addressees(group, outcome) for outcome in outcomes]
        self._shifts = range(0, _BITS * len(self._addressees), _BITS)
        self._zeros = sum(_ZERO << shift for shift in self._shifts)

    def __missing__(self, clue: str) -> int:
        cast = {owner: votes.get(clue, {}) for owner, votes in self._owners.items()}
        packed = 0
        if any(cast.values()):
            for shift, each in zip(self._shifts, self._addressees, strict=True):
                packed += round(100 * sum([cast[owner].get(part, 0.0) for owner, part in each])) << shift
        if len(self) < _MOST_REMEMBERED:
            self[clue] = packed
        return packed

    def odds(self, clues: Iterable[str]) -> list[float]:
        packed = sum(map(self.__getitem__, clues), self._zeros)
        scores = [packed >> shift & _MASK for shift in self._shifts]
        best = max(scores)
        return [math.exp((score - best) / 100) for score in scores]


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
            group: _Ballots(group, counts, votes)
            for group, counts in self.counts.items()
            if len(counts) > 1 and (group in votes or group.partition(" ")[0] in votes)
        }

    def heeds_clues(self, group: str) -> bool:
        return group in self._ballots

    def probabilities(self, group: str, clues: Iterable[str]) -> dict[str, float]:
        """Empty for a group that the sentence pairs do not show."""
        counts = self.counts.get(group, {})
        odds = self._ballots[group].odds(clues) if group in self._ballots else counts.values()
        total = sum(odds)
        return {outcome: each / total for outcome, each in zip(counts, odds, strict=True)}
