"""A log-linear choice among the outcomes that a group of words was seen to have.

Each clue about the context votes twice: for the word's own group, and for all words of its class.
That is the back-off from lemma to tag. A group is named `class` or `class member`.
"""

import math
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from presemt_tools.files.tables import read_table

KIND = "choices"
# In the table, this clue marks the rows that count a group's outcomes.
COUNT = "(count)"

_HOPELESS = 600
_ODDS = [math.exp(-behind / 100) for behind in range(_HOPELESS)]
_BITS = 30
_ZERO, _MASK = 1 << (_BITS - 1), (1 << _BITS) - 1
# The parts of an outcome are its lemmas and its features.
_PART = re.compile(r"(?:^|(?<=>\+))[^<_][^<]*|<\w+=[^_>]+>")

# The weight of each outcome, in hundredths, by clue.
Votes = dict[str, dict[str, int]]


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
        word_class = group.partition(" ")[0]
        self._votes = [(owner, votes[owner]) for owner in dict.fromkeys((group, word_class)) if owner in votes]
        self._places: dict[tuple[str, str], int] = {}  # a 1 in the field of each outcome that a vote counts for
        self._outcomes, self._shifts = list(outcomes), []
        for number, outcome in enumerate(self._outcomes):
            self._shifts.append(number * _BITS)
            for addressee in addressees(group, outcome):
                self._places[addressee] = self._places.get(addressee, 0) + (1 << number * _BITS)
        self._zeros = sum(_ZERO << shift for shift in self._shifts)

    def __missing__(self, clue: str) -> int:
        packed = 0
        for owner, votes in self._votes:
            if clue in votes:
                for part, weight in votes[clue].items():
                    packed += weight * self._places.get((owner, part), 0)
        self[clue] = packed
        return packed

    def likely(self, clues: Iterable[str]) -> dict[str, float]:
        """The probability of each outcome that has any to speak of."""
        packed = sum(filter(None, map(self.__getitem__, clues)), self._zeros)
        scores = [packed >> shift & _MASK for shift in self._shifts]
        best = max(scores)
        odds = {}
        for outcome, score in zip(self._outcomes, scores, strict=True):
            if best - score < _HOPELESS:
                odds[outcome] = _ODDS[best - score]
        total = sum(odds.values())
        return {outcome: each / total for outcome, each in odds.items()}


class Chooser:
    def __init__(self, path: Path) -> None:
        self.counts: dict[str, dict[str, float]] = {}
        votes: dict[str, Votes] = {}
        for group, clue, outcome, value in read_table(path, KIND, lambda g, c, o, v: (g, c, o, float(v))):
            if clue == COUNT:
                self.counts.setdefault(group, {})[outcome] = value
            else:
                votes.setdefault(group, {}).setdefault(clue, {})[outcome] = round(100 * value)
        self._clues = frozenset().union(*votes.values())
        self._contextual = frozenset(
            group
            for group, counts in self.counts.items()
            if len(counts) > 1 and (group in votes or group.partition(" ")[0] in votes)
        )
        self.heeds_clues = self._contextual.__contains__
        self._ballots = cache(lambda group: _Ballots(group, self.counts[group], votes))

    def probabilities(self, group: str, clues: Iterable[str]) -> dict[str, float]:
        """Without the outcomes that have no chance. Empty for a group that the sentence pairs do not show."""
        if group in self._contextual:
            return self._ballots(group).likely(filter(self._clues.__contains__, clues))
        counts = self.counts.get(group, {})
        total = sum(counts.values())
        return {outcome: count / total for outcome, count in counts.items()}
