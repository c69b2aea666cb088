"""ssel: put the phrases in target order, look the words up, and offer the likely alternatives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.lexicon.mending import Mender
from presemt_tools.reordering.blocks import Block, Hint, assemble, form_blocks
from presemt_tools.reordering.rewrites import Rewrite, WordOrders
from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.markup import markup_of
from presemt_tools.stream.model import Item, Phrase, Reading, Sentence, Unit, Word, units_of
from presemt_tools.stream.ranking import NBEST, best_readings, spoken
from presemt_tools.transfer.context import Place, places
from presemt_tools.transfer.multiwords import find_multiwords
from presemt_tools.transfer.word_transfer import WordTransfer

_NO_INSERTION = Unit("", (Reading(()),))
_UNOFFERED = 1.5
_DECISIVE = 100.0

Reorderer = Callable[[Sequence[Block], Sequence[str]], list[Block]]


def find_blocks(sentence: Sentence, word_orders: WordOrders, dictionary: Dictionary) -> tuple[list[Block], list[str]]:
    """Multiwords are found here but translated later, when their context is known."""
    units = list(sentence.units())
    rewrites = list(word_orders.rewrites([unit.word for unit in units]))
    rewrites += [Rewrite(start, end, (), 0.0, text) for start, end, text in find_multiwords(units, dictionary)]
    return form_blocks(sentence, rewrites)


def _spoken(item: Item) -> Item:
    """A lone word that touches a symbol, as in `a/b` or `*a*`, must not vanish."""
    if not isinstance(item, Phrase):
        return spoken(item)
    return item._replace(units=(spoken(item.units[0]),)) if len(item.units) == 1 else item


class Arrangement(NamedTuple):
    """The source phrases in target order. Only the weights of `examples` have a say in it."""

    blocks: list[tuple[Block, list[Place]]]
    blanks: tuple[str, ...]


@dataclass
class StructureSelector:
    dictionary: Dictionary
    mend: Mender
    word_orders: WordOrders
    reorderers: Sequence[Reorderer]
    transfer: WordTransfer
    weights: Weights
    recall: Callable[[Sentence], Sentence | None]
    nbest: int = NBEST

    def __call__(self, sentence: Sentence) -> Sentence:
        return self.recall(sentence) or self.translate(self.arrange(sentence))

    def arrange(self, sentence: Sentence) -> Arrangement:
        blocks, blanks = find_blocks(self.mend(sentence), self.word_orders, self.dictionary)
        for reorder in self.reorderers:
            blocks = reorder(blocks, blanks)
        found = places([item for block in blocks for item in block.items])
        sizes = [sum([len(units_of(item)) for item in block.items]) for block in blocks]
        return Arrangement(
            [(block, list(islice(found, size))) for block, size in zip(blocks, sizes, strict=True)], tuple(blanks)
        )

    def translate(self, arrangement: Arrangement) -> Sentence:
        items = [self._translate(*each) for each in arrangement.blocks]
        for at in range(1, len(items)):
            if not arrangement.blanks[at]:
                for own, other in ((at, at - 1), (at - 1, at)):
                    if items[other].word.tag == "SYM" or items[other].word.lemma == "/":
                        items[own] = _spoken(items[own])
        return Sentence(tuple(items), arrangement.blanks)

    def _translate(self, block: Block, own: Sequence[Place]) -> Item:
        transfer = self.transfer
        translated = [transfer.translate(place) for place in own]
        inserted = {at: unit for at, place in enumerate(own) if place.gap and (unit := transfer.insertion(place))}
        for hint in block.hints:
            if hint.inserts:
                inserted[hint.place] = self._hinted(inserted.get(hint.place, _NO_INSERTION), hint, "ADP")
            else:
                translated[hint.place] = self._hinted(translated[hint.place], hint, translated[hint.place].word.tag)
        if block.rewrites:
            block = block._replace(rewrites=tuple(self._weighed(rewrite, block, own) for rewrite in block.rewrites))
        return assemble(block, translated, inserted, self.nbest)

    def _hinted(self, unit: Unit, hint: Hint, tag: str) -> Unit:
        """A function word that the unit lacks is added; a content word, which needs inflecting, is only favoured."""
        reward = self.weights.pattern_word * hint.confidence
        fits = [(words[-1].lemma.lower() if words else "") == hint.lemma for words, _ in unit.readings]
        options = [(words, cost - reward * fit) for (words, cost), fit in zip(unit.readings, fits, strict=True)]
        if hint.lemma and not any(fits) and tag in tags.CONNECTING:
            options.append(((Word(hint.lemma, tag),), _UNOFFERED - reward))
        return unit.with_readings(best_readings(options, self.nbest))

    def _weighed(self, rewrite: Rewrite, block: Block, own: Sequence[Place]) -> Rewrite:
        if not rewrite.multiword:
            return rewrite._replace(cost=self.weights.order * rewrite.cost)
        covered = own[rewrite.start - block.start : rewrite.end - block.start]
        head = covered[0]
        if head.word.tag not in tags.VERBAL | tags.NOMINAL:  # a fixed expression
            head = head.for_word(Word(rewrite.multiword, "ADV"))
        readings = self.transfer.multiword(rewrite.multiword, head)
        surface = " ".join(dict.fromkeys(place.unit.surface for place in covered))
        markup = markup_of(place.unit for place in covered)
        overrides = self.dictionary.senses(rewrite.multiword, "")[0].overrides
        reward = _DECISIVE if overrides else self.weights.multiword
        return rewrite._replace(parts=(Unit(surface, readings, markup),), cost=-reward)
