"""tord: order the words of each phrase, and add or drop function words, as similar corpus phrases do."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import log

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import (
    Cost,
    Item,
    Order,
    Phrase,
    Reading,
    Sentence,
    Unit,
    Word,
    orders_of,
)
from presemt_tools.core.stream.narrowing import narrowed
from presemt_tools.core.stream.ranking import NBEST, best_readings, with_best_orders
from presemt_tools.tesel.word_order.index import HEAD, POOL
from presemt_tools.tesel.word_order.matching import Around, Matcher, Query, Votes
from presemt_tools.tesel.word_order.noun_links import NounLinker, in_singular, simple_parts

Orders = list[Order]

_FLOOR = 0.02


def disfavour(share: float, best: float) -> float:
    return -log((share + _FLOOR) / (best + _FLOOR))


@dataclass
class Orderer:
    """`ask` gives the votes on a phrase; the plain matcher is one way to ask."""

    matcher: Matcher
    ask: Callable[[Query, Around], Votes]
    link_nouns: NounLinker
    weights: Weights
    nbest: int = NBEST

    def __call__(self, sentence: Sentence) -> Sentence:
        return narrowed(self.link_nouns(self._ordered(sentence)), self.nbest)

    def _ordered(self, sentence: Sentence) -> Sentence:
        items = list(sentence.items)
        counted = bool(sentence.constructions)
        for at, item in enumerate(sentence.items):
            if isinstance(item, Phrase):
                before = sentence.items[at - 1] if at else None
                items[at] = self._order(item, before, items[at + 1] if at + 1 < len(items) else None, counted)
        return sentence.with_items(tuple(items))

    def _order(self, phrase: Phrase, before: Item | None, after: Item | None, counted: bool) -> Phrase:
        if phrase.size == 1 and not phrase.orders and not (phrase.type == "PC" and phrase.word.is_nominal):
            return phrase
        units, orders = list(phrase.units), list(orders_of(phrase))
        fullest = max([order.positions for order in orders], key=len)
        parts = simple_parts(units, fullest) if phrase.type == "PC" else [list(fullest)]
        for part in parts:
            heads = [phrase.head] if phrase.head in part else [at for at in part if units[at].word.is_nominal]
            if heads:
                # An inner part follows the head of the whole.
                around = Around(before if part is parts[0] else phrase, units[heads[0]], after)
                orders = self._consult_corpus(phrase.type, units, part, heads[0], orders, around)
        if len(parts) > 1 and len(orders) > 1:
            orders += self._with_singular_modifiers(units, orders)
            orders = [Order(each.positions, each.cost - self._attested(units, each.positions)) for each in orders]
        if len(units) == phrase.size and len(orders) == 1 and not phrase.orders:
            return Phrase(phrase.type, tuple(units), phrase.head)
        return with_best_orders(Phrase(phrase.type, tuple(units), phrase.head), orders, self.nbest, counted)

    def _consult_corpus(
        self, phrase_type: str, units: list[Unit], part: list[int], head: int, orders: Orders, around: Around
    ) -> Orders:
        """Reweigh the function words of one simple phrase in `units`, and return the reweighed orders."""
        adpositions = [at for at in part if units[at].word.tag == "ADP" and at != head]
        articles = [at for at in part if at != head and self.matcher.index.is_article(units[at].word)]
        apart = adpositions + articles
        body = [at for at in part if at == head or (at not in apart and units[at].readings[0].words)]
        word = units[head].word
        takes_article = phrase_type == "PC" and word.is_nominal
        if len(body) < 2 and not takes_article:
            return orders
        body_tags = tuple([HEAD if at == head else units[at].word.tag for at in body])
        number = word.feature("Number") if phrase_type == "PC" else ""
        query = Query(phrase_type, word.tag, number, body_tags, bool(adpositions))
        own = self.ask(query, around)
        pooled = self.matcher.votes(query, POOL)
        if not own.orders:
            return orders
        # Tags cannot order two nouns, nor tell a sign or a label that precedes from one that follows.
        if len(body) > 1 and sum([units[at].word.is_nominal for at in body]) < 2:
            is_sign = any(units[at].word.tag == "SYM" or units[at].word.features == tags.LABEL for at in body)
            orders = orders if is_sign else self._reweigh_orders(orders, body, own)
        if takes_article:
            if adpositions:
                at = adpositions[-1]
                units[at] = self._reweigh(units[at], own.adpositions, pooled.adpositions)
            if len(articles) == 1:
                at = articles[0]
                optional = units[at].with_readings((*units[at].readings, Reading((), self.weights.corpus_article)))
                units[at] = self._reweigh(optional, own.articles, pooled.articles)
            elif not articles and "DET" not in body_tags and own.articles.get("", 0.0) < 0.3:
                orders = self._add_article(units, body, orders, own, pooled)
        return orders

    def _reweigh(self, unit: Unit, own: dict[str, float], pooled: dict[str, float]) -> Unit:
        """ssel knows how usual a function word is; the corpus adds how much this head likes it."""
        if len(unit.readings) == 1:
            return unit
        options = []
        for reading in unit.readings:
            lemma = reading.words[-1].small if reading.words else ""
            liking = log((own.get(lemma, 0.0) + _FLOOR) / (pooled.get(lemma, 0.0) + _FLOOR))
            options.append(Reading(reading.words, reading.cost - self.weights.corpus_function_word * liking))
        return unit.with_readings(best_readings(options, self.nbest))

    def _add_article(self, units: list[Unit], body: list[int], orders: Orders, own: Votes, pooled: Votes) -> Orders:
        article = max(own.articles, key=own.articles.__getitem__)
        readings = (Reading(()), Reading((Word(article, "DET"),), self.weights.corpus_article))
        added = self._reweigh(Unit("", readings), own.articles, pooled.articles)
        if not article or not added.word.lemma:
            return orders
        units.append(added)
        return [Order(_insert_before(each.positions, body, len(units) - 1), each.cost) for each in orders]

    def _reweigh_orders(self, orders: Orders, body: list[int], votes: Votes) -> Orders:
        """The corpus also proposes the order that has most votes."""
        shares = {tuple([body[place] for place in order]): share for order, share in votes.orders.items()}
        favourite = max(shares, key=shares.__getitem__)
        offered = [tuple([at for at in each.positions if at in body]) for each in orders]
        if favourite not in offered and len(offered[0]) == len(body):
            moving = iter(favourite)
            moved = tuple([next(moving) if at in body else at for at in orders[0].positions])
            orders = [*orders, Order(moved, orders[0].cost + self.weights.corpus_novelty)]
            offered.append(favourite)
        misfits = {own: disfavour(shares.get(own, 0.0), shares[favourite]) for own in offered if len(own) == len(body)}
        # An order that says these words another way, as a multiword, is neither helped nor harmed.
        least = min(misfits.values(), default=0.0)
        return [
            Order(order.positions, order.cost + self.weights.corpus_order * (misfits.get(own, least) - least))
            for order, own in zip(orders, offered, strict=True)
        ]

    def _with_singular_modifiers(self, units: list[Unit], orders: Orders) -> Orders:
        """A plural that becomes the first noun of a compound may lose its number. This adds to `units`."""
        found: Orders = []
        singular: dict[int, int] = {}
        for order in orders:
            positions = list(order.positions)
            for at in range(len(positions) - 1):
                own, word = positions[at], units[positions[at]].word
                is_moved = own > positions[at + 1] and units[positions[at + 1]].word.tag == "NOUN"
                if is_moved and word.tag == "NOUN" and word.has("Number=Plur"):
                    if own not in singular:
                        singular[own] = len(units)
                        # With no surface, constructions count its source word only once.
                        units.append(in_singular(units[own]).with_surface(""))
                    positions[at] = singular[own]
            if tuple(positions) != order.positions:
                found.append(Order(tuple(positions), order.cost + self.weights.corpus_singular))
        return found

    def _attested(self, units: list[Unit], positions: tuple[int, ...]) -> Cost:
        """The reward, or penalty, for each two nouns that this order puts side by side."""
        words = [units[at].word for at in positions]
        nouns = [pair for pair in pairwise(words) if pair[0].is_nominal and pair[1].is_nominal]
        return self.weights.corpus_compound * sum([self.matcher.compounding(a.lemma, b.lemma) for a, b in nouns])


def _insert_before(positions: tuple[int, ...], body: list[int], added: int) -> tuple[int, ...]:
    """Only where the words of `body` stand together and no other content word precedes them."""
    first = next((place for place, at in enumerate(positions) if at in body), None)
    if first is None or (first and positions[first - 1] > min(body)):
        return positions
    return (*positions[:first], added, *positions[first:])
