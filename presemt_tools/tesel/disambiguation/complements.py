"""Keeping an adjective or a participle beside an adposition that it takes in the corpus.

a full box of books  ->  a box full of books
"""

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import (
    Construction,
    Cost,
    Item,
    Order,
    Phrase,
    Sentence,
    Unit,
    units_of,
    word_places,
)
from presemt_tools.core.stream.ranking import NBEST, rounded, with_best_orders
from presemt_tools.tesel.disambiguation.company import shares_of
from presemt_tools.tesel.disambiguation.relations import RelationTable


class ComplementKeeper:
    def __init__(self, table: RelationTable, weights: Weights, nbest: int) -> None:
        self._table, self._weights = table, weights
        self._nbest: int = max(nbest, NBEST)

    def __call__(self, sentence: Sentence) -> Sentence:
        """Whatever parts the two pays for that."""
        items: list[Item] = list(sentence.items)
        constructions: list[Construction] = list(sentence.constructions)
        words = 0
        for number in range(len(items) - 1):
            item, places = items[number], word_places(items[number])
            words += len(places)
            if not (isinstance(item, Phrase) and item.type == "PC" and item.orders and places[-1] != item.head):
                continue
            if fit := self._attachment(item.units[places[-1]], units_of(items[number + 1])[0]):
                cost = self._weights.relation_complement * fit
                orders = self._orders(item, places[-1], cost)
                items[number] = with_best_orders(item, orders, self._nbest, bool(constructions))
                cost -= min([each.cost for each in orders])  # A construction's cost is relative to the best order.
                constructions = [_charged(each, words - 1, cost) for each in constructions]
        return Sentence(tuple(items), sentence.blanks, tuple(constructions), sentence.jumps)

    def _attachment(self, unit: Unit, adposition: Unit) -> float:
        fit: float = 0.0
        if adposition.word.tag == "ADP" and (unit.word.tag == "ADJ" or unit.word.has("VerbForm=Part")):
            for lemma, share in shares_of(unit).items():
                fit += share * max([self._table.attachment(lemma, other) for other in shares_of(adposition)])
        return fit

    def _orders(self, phrase: Phrase, last: int, cost: Cost) -> list[Order]:
        orders = [Order(each.positions, each.cost + cost * (each.positions[-1] != last)) for each in phrase.orders]
        best = phrase.orders[0].positions
        if last in best:
            orders.append(Order((*[at for at in best if at != last], last), self._weights.corpus_novelty))
        return orders


def _charged(construction: Construction, word: int, cost: Cost) -> Construction:
    """Only one that says the word before an earlier word is charged."""
    stretches = [part for part in construction.parts if isinstance(part, range)]
    for at in range(len(stretches) - 1):
        if word in stretches[at] and stretches[at + 1].start < word:
            cost = rounded(construction.cost + cost)
            return Construction(construction.start, construction.end, construction.parts, cost)
    return construction
