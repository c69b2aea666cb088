"""Ordering a whole phrase as composite corpus phrases do, before tord orders its parts."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Order, Phrase, Reading, Sentence, Unit, Word, orders_of
from presemt_tools.core.stream.ranking import NBEST, with_best_orders
from presemt_tools.tesel.word_order.composites import CompositeMatcher
from presemt_tools.tesel.word_order.index import ARTICLE, HEAD, PhraseIndex
from presemt_tools.tesel.word_order.orderer import Orders, disfavour

_LEAST_WORDS = 3
_LEAVING_OUT = 0.3


@dataclass
class CompositeOrderer:
    index: PhraseIndex
    matcher: CompositeMatcher
    weights: Weights
    nbest: int = NBEST

    def __call__(self, sentence: Sentence) -> Sentence:
        items = [
            self._order(item, bool(sentence.constructions)) if isinstance(item, Phrase) else item
            for item in sentence.items
        ]
        return sentence.with_items(tuple(items))

    def _order(self, phrase: Phrase, counted: bool) -> Phrase:
        units = list(phrase.units)
        orders: Orders = list(orders_of(phrase))
        longest = max(orders, key=lambda order: len(order.positions))
        fullest = longest.positions
        # Articles may be matched in either order, and so say nothing about the order of the words.
        body = {at for at in fullest if not self.index.is_article(units[at].word)}
        if len(body) < _LEAST_WORDS or phrase.head not in body:
            return phrase
        words = tuple(
            (HEAD if at == phrase.head else units[at].word.tag if at in body else ARTICLE, units[at].word.small)
            for at in fullest
        )
        votes = self.matcher.votes(phrase.type, phrase.word.lemma, phrase.word.tag, words)
        favourite = max(votes, key=votes.__getitem__, default=None)
        if not (favourite and favourite.is_composite):
            return phrase

        def bare(positions: Iterable[int]) -> tuple[int, ...]:
            return tuple([at for at in positions if at in body])

        shares: dict[tuple[int, ...], float] = defaultdict(float)
        for layout, share in votes.items():
            shares[bare([fullest[part] for part in layout.parts if isinstance(part, int)])] += share
        novel = []
        for part in favourite.parts:
            novel.append(fullest[part] if isinstance(part, int) else len(units))
            if isinstance(part, str):
                units.append(Unit("", (Reading((Word(part, "DET"),)), Reading((), _LEAVING_OUT))))
        if all(bare(order.positions) != bare(novel) for order in orders):
            orders.append(Order(tuple(novel), longest.cost + self.weights.corpus_novelty))
        best = max(shares.values())
        # An order that says these words another way, as a compound, is neither helped nor harmed.
        misfits = [disfavour(shares[bare(each.positions)], best) * body.issubset(each.positions) for each in orders]
        weighed = [
            Order(order.positions, order.cost + self.weights.composites * misfit)
            for order, misfit in zip(orders, misfits, strict=True)
        ]
        return with_best_orders(Phrase(phrase.type, tuple(units), phrase.head), weighed, self.nbest, counted)
