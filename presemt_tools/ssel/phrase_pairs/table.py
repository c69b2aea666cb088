"""The table of phrase pairs: runs of source words with their translations as written, and what is known of each word.

    said <name>   ->   ga+bua+2<SLOT>

In a translation, `2<SLOT>` stands for a copy of the second source word.
"""

from collections import Counter
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.errors import PresemtError

KIND = "phrase-pairs"
SLOT = "SLOT"
LONGEST_SOURCE = 5
# Keys that are no phrase start with one of these.
USAGE, LEMMA, TRIGRAM = "(usage) ", "(lemma) ", "(trigram) "
# The usage under this name counts the capitals of names that their translations drop and copy.
CAPITALS = "<capitals>"
# The forms of this lemma are the commonest words that negate.
NEGATORS = "<negator>"
# For each side: how unlikely its words are from the other's, and how much content has no link.
OF_WORDS = ("pair_backward_words", "pair_lost"), ("pair_forward_words", "pair_added")
# The columns of a row after its two texts and its example's line.
_OTHERS = "pair_rarity", "pair_of_name", "polarity", "pair_letters", "pair_capitals", "pair_fragment"
FEATURES = ("pair_forward", "pair_backward", *OF_WORDS[0], *OF_WORDS[1], *_OTHERS)
# As if each word and each phrase had been seen this much more often, with something else.
UNSEEN, UNLIKELIEST = 0.5, 1e-4
_NEIGHBOURS, _LEAST_SIMILARITY = 3, 0.45
# Two words share a stem if they start with so many equal letters, or have so many anywhere.
_START, _STEM = 4, 6


class PhrasePair(NamedTuple):
    text: str  # its words, as the stream has them
    titled: str  # as it is written where the source has a name's capital
    line: int  # of a sentence pair that shows it; 0 for the dictionary
    features: dict[str, float]


class Usage(NamedTuple):
    """Of a source word in the sentence pairs or, as a prior, of the rare words of a kind or a tag."""

    occurrences: float = 0.0
    dropped: float = 0.0
    copied: float = 0.0


def trigrams(key: str) -> set[str]:
    padded = f"^{key}$"
    return {padded[at : at + 3] for at in range(len(key))}


def _share_a_stem(key: str, other: str) -> bool:
    inner = (key[at : at + _STEM] for at in range(len(key) - _STEM + 1))
    return key != other and (key[:_START] == other[:_START] or any(each in other for each in inner))


class PhrasePairTable:
    def __init__(self, path: Path) -> None:
        self._path, self._table = path, TrieTable(path, KIND)
        self.may_continue = self._table.may_continue
        self.pairs, self.usage = lru_cache(1 << 14)(self._pairs), lru_cache(1 << 15)(self._usage)
        self.neighbours, self._having = lru_cache(1 << 14)(self._neighbours), lru_cache(1 << 13)(self._keys)

    def _pairs(self, key: str) -> list[PhrasePair]:
        own = {"pair_edge": 1.0, "pair_joined": key.count(" ")}
        try:
            return [
                PhrasePair(
                    text,
                    titled or text,
                    int(line),
                    dict(zip(FEATURES, map(float, values), strict=True), **own),
                )
                for text, titled, line, *values in self._table.rows(key)
            ]
        except ValueError:
            raise PresemtError(f"{self._path}: the entry `{key}` is damaged; run `presemt build`") from None

    def _usage(self, key: str) -> Usage:
        return Usage(*(float(each) for row in self._table.rows(USAGE + key)[:1] for each in row[:3]))

    def forms(self, lemma: str) -> list[str]:
        """The known words with this lemma."""
        return self._keys(LEMMA + lemma)

    def _keys(self, name: str) -> list[str]:
        return [key for row in self._table.rows(name) for key in row]

    def _neighbours(self, key: str) -> list[tuple[str, float]]:
        """The known words that are spelled most like this one, by Dice's coefficient over letter trigrams."""
        shared = Counter(chain.from_iterable(self._having(TRIGRAM + each) for each in trigrams(key)))
        least = _LEAST_SIMILARITY * len(key) / (2 - _LEAST_SIMILARITY)
        similar = [(2 * count / (len(key) + len(other)), other) for other, count in shared.items() if count >= least]
        best = sorted(
            (each for each in similar if each[0] >= _LEAST_SIMILARITY and _share_a_stem(key, each[1])), reverse=True
        )
        return [(other, score) for score, other in best[:_NEIGHBOURS]]
