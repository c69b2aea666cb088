"""tgen: agree, inflect, make the last choice and write the text."""

from collections.abc import Callable

import kenlm

from presemt_tools.generation.finishing import finish
from presemt_tools.generation.government import Governor
from presemt_tools.generation.inflector import Inflector
from presemt_tools.generation.layout import Token, apertium_text, plain_text
from presemt_tools.generation.search import Search
from presemt_tools.settings.weights import Weights
from presemt_tools.stream.model import Item, Phrase, Sentence, Unit
from presemt_tools.stream.ranking import NBEST, spoken


class Generator:
    """With `for_apertium`, the text is escaped and keeps its superblanks and markup, for a reformatter."""

    def __init__(
        self,
        inflector: Inflector,
        model: kenlm.Model,
        weights: Weights,
        nbest: int,
        marks: bool,
        for_apertium: bool = False,
    ) -> None:
        self.inflector, self._nbest, self._marks = inflector, nbest, marks
        self._write = apertium_text if for_apertium else plain_text
        self._govern = Governor(inflector.frames, inflector.language, weights)
        self.search = Search(inflector, model, weights)

    def __call__(self, sentence: Sentence) -> str:
        tokens, last_blank = self.tokens(sentence)
        for token in tokens if self._marks else ():
            token.text = token.mark + token.text
        return self._write(tokens, last_blank)

    def governed(self, sentence: Sentence) -> Sentence:
        return self._govern(_shortened(sentence, self._nbest) if self._nbest < NBEST else sentence)

    def tokens(self, sentence: Sentence) -> tuple[list[Token], str]:
        sentence = self.governed(sentence)
        chosen = self.search.best(sentence)[1]
        if all(each.word.tag == "PUNCT" for written in chosen for each in written):
            # Function words may vanish, but not all that a sentence has.
            sentence = _with_units(sentence, spoken)
            chosen = self.search.best(sentence)[1]
        return finish(sentence, chosen, self.inflector)


def _with_units(sentence: Sentence, change: Callable[[Unit], Unit], orders: int | None = None) -> Sentence:
    items: list[Item] = [
        item._replace(units=tuple(map(change, item.units)), orders=item.orders[:orders])
        if isinstance(item, Phrase)
        else change(item)
        for item in sentence.items
    ]
    return Sentence(tuple(items), sentence.blanks)


def _shortened(sentence: Sentence, nbest: int) -> Sentence:
    def short(unit: Unit) -> Unit:
        return unit.with_readings(tuple(sorted(unit.readings, key=lambda reading: reading.cost)[:nbest]))

    return _with_units(sentence, short, nbest)
