"""ssel: put the phrases in target order, look the words up, and offer the likely alternatives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

from presemt_tools.constructions.symbols import Slot, slots_of
from presemt_tools.grammar.clauses import NEGATOR
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.reordering.blocks import Block, Hint, assemble, form_blocks
from presemt_tools.reordering.rewrites import Rewrite, WordOrders
from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.markup import markup_of
from presemt_tools.stream.model import Item, Phrase, Reading, Sentence, Unit, Word
from presemt_tools.stream.paths import narrowed
from presemt_tools.stream.ranking import NBEST, best_readings, spoken
from presemt_tools.transfer.context import Place, places
from presemt_tools.transfer.late_subjects import late_subjects
from presemt_tools.transfer.meaning import MeaningKeeper
from presemt_tools.transfer.multiwords import find_multiwords
from presemt_tools.transfer.negation import negated, surface_of
from presemt_tools.transfer.offers import Offer, Offerer
from presemt_tools.transfer.other_orders import other_orders
from presemt_tools.transfer.rivals import rival_analyses
from presemt_tools.transfer.translated import Translated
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


def _starts(blocks: Sequence[Block]) -> list[int]:
    """The number of words before each block, and in all."""
    return list(accumulate([block.size for block in blocks], initial=0))


def _spoken(item: Item) -> Item:
    """A lone word that touches a symbol, as in `a/b` or `*a*`, must not vanish."""
    if not isinstance(item, Phrase):
        return spoken(item)
    return item._replace(units=(spoken(item.units[0]),)) if len(item.units) == 1 else item


class Arrangement(NamedTuple):
    """The source phrases in target order. Only the weights of `examples` have a say in it."""

    blocks: list[Block]
    blanks: tuple[str, ...]
    places: list[Place]
    slots: list[Slot]


@dataclass
class StructureSelector:
    dictionary: Dictionary
    prepare: Callable[[Sentence], Sentence]
    word_orders: WordOrders
    reorderers: Sequence[Reorderer]
    transfer: WordTransfer
    keep_meaning: MeaningKeeper
    offer: Offerer | None
    weights: Weights
    recall: Callable[[Sentence], Sentence | None]
    nbest: int = NBEST

    def __call__(self, sentence: Sentence) -> Sentence:
        return self.recall(sentence) or self.translate(self.arrange(sentence))[0]

    def arrange(self, sentence: Sentence) -> Arrangement:
        blocks, blanks = find_blocks(self.prepare(sentence), self.word_orders, self.dictionary)
        for reorder in self.reorderers:
            blocks = reorder(blocks, blanks)
        found = list(places([item for block in blocks for item in block.items]))
        return Arrangement(blocks, tuple(blanks), found, self._slots(blocks, blanks, found) if self.offer else [])

    def _slots(self, blocks: Sequence[Block], blanks: Sequence[str], found: Sequence[Place]) -> list[Slot]:
        """No construction may translate a word of the glossary."""
        slots = slots_of(blocks, blanks)
        kept = [at for at, place in enumerate(found) if self.transfer.is_overridden(place.unit)]
        for block, start in zip(blocks, _starts(blocks), strict=False):
            for rewrite in filter(self._overrides, block.rewrites):
                kept += range(start + rewrite.start - block.start, start + rewrite.end - block.start)
        for at in kept:
            slots[at] = slots[at]._replace(written="", lemma="", tensed="", pronoun="", denied="")
        return slots

    def _overrides(self, rewrite: Rewrite) -> bool:
        return bool(rewrite.multiword) and self.dictionary.senses(rewrite.multiword, "")[0].overrides

    def translate(self, arrangement: Arrangement) -> tuple[Sentence, list[Offer]]:
        """The translations, and the rule behind each construction among them."""
        blocks, blanks, found, slots = arrangement
        starts = _starts(blocks)
        translated = self.one_by_one(found)
        words = [
            self._hinted_words(block, translated[start:end])
            for block, (start, end) in zip(blocks, pairwise(starts), strict=True)
        ]
        offers = self.offer(slots, list(chain(*words))) if self.offer else []
        constructions = (
            *(offer.construction for offer in offers),
            *other_orders(blocks, starts, self.weights),
            *late_subjects(blocks, starts, translated, self.weights),
            *rival_analyses([item for block in blocks for item in block.items], self.one_by_one, self.weights),
        )
        items = [self._item(block, own, bool(constructions)) for block, own in zip(blocks, words, strict=True)]
        for at in range(1, len(items)):
            if not blanks[at]:
                for own, other in ((at, at - 1), (at - 1, at)):
                    if items[other].word.tag == "SYM" or items[other].word.lemma == "/":
                        items[own] = _spoken(items[own])
        return narrowed(Sentence(tuple(items), blanks, constructions), self.nbest), offers

    def one_by_one(self, found: Sequence[Place], only: range | None = None) -> list[Translated]:
        transfer, subjects = self.transfer, self.keep_meaning.subjects(found)
        words, is_verbless = [], not any(place.word.tag in tags.VERBAL for place in found)
        for at in only or range(len(found)):
            place = found[at]
            # A word that may be its sentence's only verb is not dropped as the function word that it may also be.
            may_be_verb = is_verbless and any(
                each.words[-1].tag == "VERB" for each in place.unit.readings if each.words
            )
            unit = transfer.translate(place, not (may_be_verb or self.keep_meaning.must_be_said(place)))
            unit = self.keep_meaning(unit, place)
            if place.word.feature(NEGATOR):
                unit = negated(unit)._replace(surface=surface_of(place.unit))
            inserted = transfer.insertion(place) if place.gap else None
            words.append(Translated(place, unit, inserted, subjects.get(at)))
        return words

    def _hinted_words(self, block: Block, words: list[Translated]) -> list[Translated]:
        for hint in block.hints:
            word = words[hint.place]
            if hint.inserts:
                words[hint.place] = word._replace(inserted=self._hinted(word.inserted or _NO_INSERTION, hint, "ADP"))
            else:
                words[hint.place] = word._replace(unit=self._hinted(word.unit, hint, word.unit.word.tag))
        return words

    def _item(self, block: Block, words: Sequence[Translated], counted: bool) -> Item:
        if block.rewrites:
            own = [each.place for each in words]
            block = block._replace(rewrites=tuple(self._weighed(rewrite, block, own) for rewrite in block.rewrites))
        inserted = {at: each.lead_in for at, each in enumerate(words) if each.inserted or each.subject}
        return assemble(block, [each.unit for each in words], inserted, self.nbest, counted)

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
            settled = rewrite.end - rewrite.start - sum(isinstance(part, int) for part in rewrite.parts)
            return rewrite._replace(cost=self.weights.order * rewrite.cost - self.weights.order_bonus * settled)
        covered = own[rewrite.start - block.start : rewrite.end - block.start]
        verbs = [place for place in covered if place.word.tag in tags.VERBAL]
        head = verbs[0] if verbs and "VERB" in self.dictionary.tags_of(rewrite.multiword) else covered[0]
        if head.word.tag not in tags.VERBAL | tags.NOMINAL:  # a fixed expression
            head = head.for_word(Word(rewrite.multiword, "ADV"))
        readings = self.transfer.multiword(rewrite.multiword, head)
        surface = " ".join(dict.fromkeys(surface_of(place.unit) for place in covered))
        unit = Unit(surface, readings, markup_of(place.unit for place in covered))
        if any(place.word.feature(NEGATOR) for place in covered):
            unit = negated(unit)
        reward = _DECISIVE if self._overrides(rewrite) else self.weights.multiword
        return rewrite._replace(parts=(unit,), cost=-reward)
