"""What the corpus phrases that resemble a phrase say about its word order and its function words."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache, partial
from math import log, log1p
from operator import itemgetter
from typing import NamedTuple, TypeVar

from presemt_tools.core.stream.model import Item, Unit
from presemt_tools.tesel.word_order.gale_shapley import gale_shapley
from presemt_tools.tesel.word_order.index import (
    ARTICLE,
    LONGEST,
    POOL,
    CorpusPhrase,
    PhraseIndex,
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
# The pooled phrases count for this many occurrences of the head.
_POOL_COUNT = 4.0
_OTHER_ADPOSITION = 0.15

Choice = TypeVar("Choice")
# From the similarity of each of our words to each of theirs, to the partner of each of ours.
Assignment = Callable[[Sequence[Sequence[float]]], dict[int, int]]


class _Match(NamedTuple):
    """A corpus phrase's say in the vote, by its similarity, and what it votes for."""

    say: float
    order: tuple[int, ...]
    adposition: str
    article: str


class Query(NamedTuple):
    """A phrase without its adposition and article, about which the corpus is asked."""

    type: str
    head_tag: str
    number: str
    tags: tuple[str, ...]
    has_adposition: bool


class Votes(NamedTuple):
    """The share of the votes for each order, adposition and article; the empty string stands for none."""

    orders: dict[tuple[int, ...], float]
    adpositions: dict[str, float]
    articles: dict[str, float]


class Around(NamedTuple):
    """The head of the phrase in question, and the items beside that phrase."""

    before: Item | None
    head: Unit
    after: Item | None


# The shape of corpus phrases, their occurrences, and the fit of their surroundings.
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
        self._matcher_of = lru_cache(1 << 9)(lambda tags: cache(partial(self._find_match, tags)))
        self._assigned = lru_cache(1 << 14)(self._assign)

    def __call__(self, query: Query, around: Around) -> Votes:
        return self.votes(query, around.head.word.lemma)

    def _votes(self, query: Query, lemma: str) -> Votes:
        numbers, candidates = ("", query.number), []
        for length in lengths_for(query):
            for shape, number, count, _ in self.index.rows(query.type, lemma, query.head_tag, length):
                if not query.number or number in numbers:
                    candidates.append((shape, float(count), 1.0))
        return self.tally(query, candidates, pooled=lemma == POOL)

    def _phrases(self, query: Query, lemma: str) -> list[CorpusPhrase]:
        found = (self.index.phrases(query.type, lemma, query.head_tag, length) for length in lengths_for(query))
        return [each for own in found for each in own if not query.number or each.number in ("", query.number)]

    def witnesses(self, query: Query, lemma: str) -> list[CorpusPhrase]:
        """The phrases that vote, the one with the greatest say first."""
        matches = ((phrase, self._find_match(query.tags, phrase.shape)) for phrase in self._phrases(query, lemma))
        votes = {phrase: phrase.frequency * match.say for phrase, match in matches if match}
        return sorted(votes, key=votes.__getitem__, reverse=True)

    def tally(self, query: Query, candidates: Iterable[Candidate], pooled: bool) -> Votes:
        """The votes of these phrases, backed off to those of the pool."""
        match = self._matcher_of(query.tags)
        voters = [(own.say * fit, count, own) for shape, count, fit in candidates if (own := match(shape))]
        orders, adpositions, articles = Votes({}, {}, {})
        if self.takes_best and voters:
            voters = [max(voters, key=itemgetter(0, 1))]
        elif not pooled:
            general = self.votes(query, POOL)
            if not voters:
                return general
            orders, adpositions, articles = (
                as_votes(general.orders),
                as_votes(general.adpositions),
                as_votes(general.articles),
            )
        for say, count, (_, order, adposition, article) in voters:
            vote = say * count
            orders[order] = orders.get(order, 0.0) + vote
            adpositions[adposition] = adpositions.get(adposition, 0.0) + vote
            vote *= 1.0 if bool(adposition) == query.has_adposition else _OTHER_ADPOSITION
            articles[article] = articles.get(article, 0.0) + vote
        return Votes(shares_of(orders), shares_of(adpositions), shares_of(articles))

    def _find_match(self, tags: tuple[str, ...], text: str) -> _Match | None:
        places, adposition, article = _parts(text)
        found = self._assigned(tags, places) if len(places) >= len(tags) else None
        return found and _Match(*found, adposition, article)

    def _assign(self, tags: tuple[str, ...], places: tuple[str, ...]) -> tuple[float, tuple[int, ...]] | None:
        """The say and the order of a corpus phrase with these content words, if it has a place for each of ours."""
        matrix = [[tag_similarity(tag, other) for other in places] for tag in tags]
        partner = self.assign(matrix)
        if len(partner) < len(tags):
            return None
        similarity = sum(matrix[at][to] for at, to in partner.items()) / len(places)
        return similarity**SHARPNESS, tuple(sorted(partner, key=partner.__getitem__))

    def _compounding(self, first: str, second: str) -> float:
        """Above 0 if the corpus makes these nouns a likelier compound than the average two."""
        everything = self.index.noun_roles(POOL)
        evidence = log1p(self.index.times_together(first, second))
        for lemma, role in ((first, 1), (second, 2)):
            counts = self.index.noun_roles(lemma)
            evidence += log((counts[role] + 1) / (counts[0] * everything[role] / max(everything[0], 1) + 1))
        return evidence


@lru_cache(1 << 14)
def _parts(text: str) -> tuple[tuple[str, ...], str, str]:
    """The tags of a shape's content words, its first adposition and its first article."""
    shape = parse_shape(text)
    function_words = dict(shape[::-1])
    return (
        tuple([tag for tag, lemma in shape if not lemma]),
        function_words.get("ADP", ""),
        function_words.get(ARTICLE, ""),
    )


def as_votes(pooled: dict[Choice, float]) -> dict[Choice, float]:
    return {choice: _POOL_COUNT * share for choice, share in pooled.items()}


def shares_of(votes: dict[Choice, float]) -> dict[Choice, float]:
    total = sum(votes.values()) or 1.0
    return {choice: vote / total for choice, vote in votes.items()}
