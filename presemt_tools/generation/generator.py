"""tgen: agree, inflect, make the last choice and write the text."""

import kenlm

from presemt_tools.generation.finishing import finish
from presemt_tools.generation.government import Governor
from presemt_tools.generation.inflector import Inflector
from presemt_tools.generation.search import Search
from presemt_tools.stream.model import Item, Phrase, Sentence, Unit
from presemt_tools.stream.ranking import NBEST
from presemt_tools.weights import Weights


class Generator:
    def __init__(self, inflector: Inflector, model: kenlm.Model, weights: Weights, nbest: int, marks: bool) -> None:
        self._inflector, self._nbest, self._marks = inflector, nbest, marks
        self._govern = Governor(inflector.frames, inflector.language, weights)
        self._search = Search(inflector, model, weights)

    def __call__(self, sentence: Sentence) -> str:
        sentence = self._govern(_shortened(sentence, self._nbest) if self._nbest < NBEST else sentence)
        return finish(sentence, self._search(sentence), self._inflector, self._marks)


def _shortened(sentence: Sentence, nbest: int) -> Sentence:
    def short(unit: Unit) -> Unit:
        return Unit(unit.surface, tuple(sorted(unit.readings, key=lambda reading: reading.cost)[:nbest]))

    items: list[Item] = [
        item._replace(units=tuple(map(short, item.units)), orders=item.orders[:nbest])
        if isinstance(item, Phrase)
        else short(item)
        for item in sentence.items
    ]
    return Sentence(tuple(items), sentence.blanks)
