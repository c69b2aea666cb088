"""What the corpus phrases that resemble a phrase say about its word order and its function words."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import log, log1p
from operator import attrgetter
from sys import intern
from typing import Any, TypeVar

from presemt_tools.core.stream.model import Item, Unit, Word
from presemt_tools.tesel.word_order.gale_shapley import gale_shapley
from presemt_tools.tesel.word_order.index import (
    ARTICLE,
    LONGEST,
    OFFSETS,
    POOL,
    CorpusPhrase,
    PhraseIndex,
    offset_column,
    parse_shape,
)

_RELATED_TAGS = {
    ("NOUN", "PROPN"): 0.8,
    ("ADJ", "NUM"): 0.7,
    ("ADJ", "VERB"): 0.7,
    ("ADJ", "NOUN"): 0.6,
    ("ADJ", "PROPN"): 0.6,
    ("AUX", "VERB"): 0.7,
    ("ADV", "PART"): 0.5,
}
# A phrase's vote falls steeply with its similarity, so frequency decides mostly among equally good matches.
SHARPNESS = 8
# The pooled phrases count for this many sightings of the head.
_POOL_SIGHTINGS = 4.0
_OTHER_ADPOSITION = 0.15

Choice = TypeVar("Choice")
# From the similarity of each of our words to each of theirs, to the partner of each of ours.
Assignment = Callable[[Sequence[Sequence[float]]], dict[int, int]]


@dataclass
class _Parts:
    """Of a corpus phrase's shape."""

    places: str  # the tags of its content words
    size: int  # their number
    adposition: str
    article: str


@dataclass
class _Match:
    say: float  # by its similarity
    order: tuple[int, ...]


@dataclass
class _Ballot:
    say: float
    sightings: float
    order: tuple[int, ...]
    parts: _Parts


@dataclass(unsafe_hash=True)
class Query:
    """A phrase without its adposition and article, about which the corpus is asked."""

    type: str
    head_tag: str
    number: str
    tags: tuple[str, ...]
    has_adposition: bool


@dataclass
class Votes:
    """The share of the votes for each order, adposition and article; the empty string stands for none."""

    orders: dict[tuple[int, ...], float]
    adpositions: dict[str, float]
    articles: dict[str, float]


@dataclass
class Around:
    """The head of the phrase in question, and the items beside that phrase."""

    before: Item | None
    head: Unit
    after: Item | None


# The shape of corpus phrases, their sightings, and the fit of their surroundings.
Candidate = tuple[str, float, float]


def tag_similarity(first: str, second: str) -> float:
    return 1.0 if first == second else _RELATED_TAGS.get((first, second) if first < second else (second, first), 0.0)


def lengths_for(query: Query) -> range:
    """A corpus phrase may have an adposition and an article more than the query."""
    return range(len(query.tags), min(len(query.tags) + 2, LONGEST) + 1)


class Matcher:
    """With `takes_best`, the most similar phrase decides alone, and the most frequent of several such."""

    def __init__(self, index: PhraseIndex, assign: Assignment = gale_shapley, takes_best: bool = False) -> None:
        self.index, self.assign, self.takes_best = index, assign, takes_best
        self.compounding = lru_cache(1 << 14)(self._compounding)
        self.votes = lru_cache(1 << 15)(self._votes)
        self._match = lru_cache(1 << 16)(self._find_match)

    def __call__(self, query: Query, around: Around) -> Votes:
        return self.votes(query, around.head.word.lemma)

    def _votes(self, query: Query, lemma: str) -> Votes:
        candidates = [(phrase.shape, phrase.sightings, 1.0) for phrase in self._phrases(query, lemma)]
        return self.tally(query, candidates, pooled=lemma == POOL)

    def _phrases(self, query: Query, lemma: str) -> list[CorpusPhrase]:
        found: list[CorpusPhrase] = []
        for length in lengths_for(query):
            own: list[CorpusPhrase] = self.index.phrases(query.type, lemma, query.head_tag, length)
            found += [each for each in own if each.number == query.number or not (each.number and query.number)]
        return found

    def witnesses(self, query: Query, lemma: str) -> list[CorpusPhrase]:
        """The phrases that vote, the one with the greatest say first."""
        votes = {
            phrase: phrase.sightings * found.say
            for phrase in self._phrases(query, lemma)
            if (found := self._match(" ".join(query.tags), _parts_of(phrase.shape).places))
        }
        return sorted(votes, key=votes.__getitem__, reverse=True)

    def tally(self, query: Query, candidates: Iterable[Candidate], pooled: bool) -> Votes:
        """The votes of these phrases, backed off to those of the pool."""
        ballots: list[_Ballot] = []
        tags = " ".join(query.tags)
        for shape, sightings, fit in candidates:
            parts: _Parts = _parts_of(shape)
            found: _Match | None = self._match(tags, parts.places) if parts.size >= len(query.tags) else None
            if found is not None:
                ballots.append(_Ballot(found.say * fit, sightings, found.order, parts))
        votes = Votes({}, {}, {})
        if self.takes_best and ballots:
            ballots = [max(ballots, key=attrgetter("say", "sightings"))]
        elif not pooled:
            general: Votes = self.votes(query, POOL)
            votes = Votes(as_votes(general.orders), as_votes(general.adpositions), as_votes(general.articles))
        for ballot in ballots:
            vote, adposition = ballot.sightings * ballot.say, ballot.parts.adposition
            _add(votes.orders, ballot.order, vote)
            _add(votes.adpositions, adposition, vote)
            vote *= 1.0 if bool(adposition) == query.has_adposition else _OTHER_ADPOSITION
            _add(votes.articles, ballot.parts.article, vote)
        return Votes(shares_of(votes.orders), shares_of(votes.adpositions), shares_of(votes.articles))

    def _find_match(self, tags: str, places: str) -> _Match | None:
        """None unless the corpus phrase has a place for every word."""
        others = places.split()
        matrix = [[tag_similarity(tag, other) for other in others] for tag in tags.split(" ")]
        partner = self.assign(matrix) if len(others) >= len(matrix) else {}
        if len(partner) < len(matrix):
            return None
        similarity = sum([matrix[at][to] for at, to in partner.items()]) / len(others)
        return _Match(similarity**SHARPNESS, tuple(sorted(partner, key=partner.__getitem__)))

    def misplacement(self, words: list[Word], head: int) -> float:
        """How much less likely these lemmas are in this order than each in its own best place."""
        total = 0.0
        for at in range(len(words)):
            if at != head:
                shares = self.index.places(words[head].lemma, words[at].lemma, words[at].tag)
                total += log(max(shares) / shares[offset_column(at - head)])
        return total

    def by_lemmas(self, words: list[Word], head: int) -> tuple[int, ...]:
        """The order in which the lemmas are matched with the places round the head that they like best."""
        others = [at for at in range(len(words)) if at != head]
        shares = [self.index.places(words[head].lemma, words[at].lemma, words[at].tag) for at in others]
        leading = sum([sum(own[: OFFSETS // 2]) > 0.5 for own in shares])
        columns = [offset_column(place - leading + (place >= leading)) for place in range(len(others))]
        # Ties keep the order that the words have.
        matrix = [
            [own[column] + 1e-6 * (place == at) for place, column in enumerate(columns)]
            for at, own in enumerate(shares)
        ]
        partner = self.assign(matrix)
        order = [others[at] for at in sorted(partner, key=partner.__getitem__)]
        return (*order[:leading], head, *order[leading:])

    def _compounding(self, first: str, second: str) -> float:
        """Above 0 if the corpus makes these nouns a likelier compound than the average two."""
        everything = self.index.noun_roles(POOL)
        evidence = log1p(self.index.times_together(first, second))
        for lemma, role in ((first, 1), (second, 2)):
            counts = self.index.noun_roles(lemma)
            evidence += log((counts[role] + 1) / (counts[0] * everything[role] / max(everything[0], 1) + 1))
        return evidence


@lru_cache(1 << 14)
def _parts_of(text: str) -> _Parts:
    shape = parse_shape(text)
    function_words = dict(reversed(shape))
    places = [tag for tag, lemma in shape if not lemma]
    return _Parts(intern(" ".join(places)), len(places), function_words.get("ADP", ""), function_words.get(ARTICLE, ""))


def _add(votes: dict[Any, float], choice: object, vote: float) -> None:
    so_far: float = votes.get(choice, 0.0)
    votes[choice] = so_far + vote


def as_votes(pooled: dict[Choice, float]) -> dict[Choice, float]:
    return {choice: _POOL_SIGHTINGS * share for choice, share in pooled.items()}


def shares_of(votes: dict[Choice, float]) -> dict[Choice, float]:
    total: float = sum(votes.values()) or 1.0
    return {choice: vote / total for choice, vote in votes.items()}
