"""The similarity of two phrases in their surroundings: items A to D of Appendix I of the PRESEMT deliverable."""

import math
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lexicon.spelling import similarity as spelling_similarity
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Item, Phrase, Unit, Word, units_of
from presemt_tools.tesel.word_order.index import phrase_key
from presemt_tools.tesel.word_order.matching import Around, Candidate, Matcher, Query, Votes, lengths_for

KIND = "neighbours"
EDGE = "edge"
_MOST_HEADS = 3


class Head(NamedTuple):
    """A phrase as its neighbours see it. A word outside phrases has its tag for a type."""

    type: str
    tag: str
    features: frozenset[str]
    lemmas: tuple[str, ...]  # the candidates, best first; a corpus phrase has one


class Factors(NamedTuple):
    """The weights of the items at one position."""

    type: float  # A
    head: float  # B
    tag: float  # C1
    features: float  # C2
    candidates: float  # D


def similarity(ours: Head, theirs: Head, factors: Factors) -> float:
    lemma = theirs.lemmas[0]
    return (
        factors.type * (ours.type == theirs.type)
        + factors.head * (ours.lemmas[0] == lemma)
        + factors.tag * (ours.tag == theirs.tag)
        + factors.features * len(ours.features & theirs.features) / max(len(ours.features), 1)
        + factors.candidates * sum(spelling_similarity(candidate, lemma) for candidate in ours.lemmas)
    )


def format_head(phrase_type: str, word: Word) -> str:
    return f"{phrase_type} {word.tag} {'|'.join(word.features)} {word.small}"


@lru_cache(maxsize=1 << 16)
def _parse_head(text: str) -> Head:
    phrase_type, tag, features, lemma = text.split(" ", 3)
    return Head(phrase_type, tag, frozenset(features.split("|")), (lemma,))


def _head_of(phrase_type: str, unit: Unit) -> Head:
    lemmas = tuple(dict.fromkeys(each.words[-1].small for each in unit.readings if each.words))
    return Head(phrase_type, unit.word.tag, frozenset(unit.word.features), lemmas[:_MOST_HEADS] or ("",))


def _neighbour(item: Item | None) -> Head:
    if item is None:
        return Head(EDGE, "", frozenset(), ("",))
    return (
        _head_of(item.type, item.units[item.head])
        if isinstance(item, Phrase)
        else _head_of(item.word.tag, *units_of(item))
    )


class NeighbourIndex:
    """A sample of each key's occurrences in the corpus, with the heads before, in and after the phrase."""

    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self.occurrences = lru_cache(maxsize=1 << 12)(self._occurrences)

    def _occurrences(self, key: str) -> list[tuple[str, float, tuple[Head, ...]]]:
        return [(shape, float(count), tuple(map(_parse_head, heads))) for shape, count, *heads in self._table.rows(key)]


class NeighbourVoter:
    """The phrases of every candidate head vote, each the more as its surroundings resemble ours."""

    def __init__(self, matcher: Matcher, index: NeighbourIndex, weights: Weights) -> None:
        self._matcher, self._index = matcher, index
        # Only phrases of our own type are retrieved, so at our own position the type has no weight.
        self._factors = [
            Factors(*(getattr(weights, f"{item}_{position}", 0.0) for item in Factors._fields))
            for position in ("before", "here", "after")
        ]
        self._similarity = lru_cache(maxsize=1 << 17)(similarity)

    def __call__(self, query: Query, around: Around) -> Votes:
        ours = (_neighbour(around.before), _head_of(query.type, around.head), _neighbour(around.after))
        return self._matcher.tally(query, self._candidates(query, ours), pooled=False)

    def _candidates(self, query: Query, ours: tuple[Head, Head, Head]) -> Iterator[Candidate]:
        # The likeliest head's phrases, before their surroundings are counted, keep their frequency.
        baseline = similarity(ours[1], ours[1], self._factors[1])
        for lemma in ours[1].lemmas:
            for length in lengths_for(query):
                key = phrase_key(query.type, lemma, query.head_tag, length)
                for shape, frequency, theirs in self._index.occurrences(key):
                    score = sum(map(self._similarity, ours, theirs, self._factors)) - baseline
                    yield shape, frequency, math.exp(min(score, 50.0))
