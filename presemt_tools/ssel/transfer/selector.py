"""ssel: put the phrases in target order, look the words up, and offer the likely alternatives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from presemt_tools.core.grammar.clauses import NEGATOR
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.batches import at_once
from presemt_tools.core.stream.markup import markup_of
from presemt_tools.core.stream.model import Construction, Item, Phrase, Reading, Sentence, Unit, Word
from presemt_tools.core.stream.paths import narrowed
from presemt_tools.core.stream.ranking import NBEST, best_readings, spoken
from presemt_tools.ssel.constructions.symbols import Slot, slots_of
from presemt_tools.ssel.phrase_pairs.beside import phrase_pairs
from presemt_tools.ssel.phrase_pairs.offers import PhrasePairOfferer
from presemt_tools.ssel.reordering.blocks import Block, Hint, assemble, form_blocks
from presemt_tools.ssel.reordering.rewrites import Rewrite, WordOrders
from presemt_tools.ssel.transfer.context import Place, places
from presemt_tools.ssel.transfer.late_subjects import late_subjects
from presemt_tools.ssel.transfer.meaning import MeaningKeeper
from presemt_tools.ssel.transfer.multiwords import find_multiwords
from presemt_tools.ssel.transfer.negation import negated, surface_of
from presemt_tools.ssel.transfer.offers import Offer, Offerer
from presemt_tools.ssel.transfer.other_orders import other_orders
from presemt_tools.ssel.transfer.rivals import rival_analyses
from presemt_tools.ssel.transfer.translated import Translated
from presemt_tools.ssel.transfer.word_transfer import WordTransfer

_NO_INSERTION = Unit("", (Reading(()),))
_UNOFFERED = 1.5
_DECISIVE = 100.0

Reorderer = Callable[[Sequence[Block], Sequence[str]], list[Block]]


def find_blocks(sentence: Sentence, word_orders: WordOrders, dictionary: Dictionary) -> tuple[list[Block], list[str]]:
    """Multiwords are found here but translated later, when their context is known."""
    units = sentence.units()
    rewrites = word_orders.rewrites([unit.word for unit in units])
    rewrites += [Rewrite(start, end, (), 0.0, text) for start, end, text in find_multiwords(units, dictionary)]
    return form_blocks(sentence, rewrites)


def _starts(blocks: list[Block]) -> list[int]:
    """The number of words before each block, and in all."""
    return list(accumulate([block.size for block in blocks], initial=0))


def _spoken(item: Item) -> Item:
    """A lone word that touches a symbol, as in `a/b` or `*a*`, must not vanish."""
    if not isinstance(item, Phrase):
        return spoken(item)
    return item.with_units((spoken(item.units[0]),)) if len(item.units) == 1 else item


@dataclass
class Arrangement:
    """The source phrases in target order. Only the weights of `examples` have a say in it."""

    blocks: list[Block]
    blanks: tuple[str, ...]
    places: list[Place]
    slots: list[Slot]
    source: Sentence  # as pmg wrote it


@dataclass
class StructureSelector:
    dictionary: Dictionary
    prepare: Callable[[Sentence], Sentence]
    word_orders: WordOrders
    reorderers: Sequence[Reorderer]
    transfer: WordTransfer
    meaning: MeaningKeeper
    offerer: Offerer | None
    weights: Weights
    nbest: int = NBEST
    pairs: PhrasePairOfferer | None = None

    def __call__(self, sentence: Sentence) -> Sentence:
        return self.at_once([sentence])[0]

    def at_once(self, sentences: list[Sentence]) -> list[Sentence]:
        return [sentence for sentence, _ in self._translate_all(self._arrange_all(sentences))]

    def arrange(self, sentence: Sentence) -> Arrangement:
        return self._arrange_all([sentence])[0]

    def _arrange_all(self, sentences: list[Sentence]) -> list[Arrangement]:
        arrangements: list[Arrangement] = []
        for source, sentence in zip(sentences, at_once(self.prepare, sentences), strict=True):
            blocks, blanks = find_blocks(sentence, self.word_orders, self.dictionary)
            arrangements.append(Arrangement(blocks, tuple(blanks), [], [], source))
        for reorder in self.reorderers:
            for each in arrangements:
                each.blocks = reorder(each.blocks, each.blanks)
        for each in arrangements:
            each.places = places([item for block in each.blocks for item in block.items])
        for each in arrangements if self.offerer else []:
            each.slots = self._slots(each.blocks, each.blanks, each.places)
        return arrangements

    def _slots(self, blocks: list[Block], blanks: tuple[str, ...], found: list[Place]) -> list[Slot]:
        slots = slots_of(blocks, blanks)
        for at in self._terms(blocks, found):
            slots[at] = Slot("", "", "", "", "", slots[at].variables, slots[at].joins)
        return slots

    def _terms(self, blocks: list[Block], found: list[Place]) -> set[int]:
        """The words that the glossary translates, which no construction or phrase pair may."""
        terms = {at for at, place in enumerate(found) if self.transfer.is_overridden(place.unit)}
        for block, start in zip(blocks, _starts(blocks), strict=False):
            for rewrite in filter(self._overrides, block.rewrites):
                terms.update(range(start + rewrite.start - block.start, start + rewrite.end - block.start))
        return terms

    def _overrides(self, rewrite: Rewrite) -> bool:
        return bool(rewrite.multiword) and self.dictionary.senses(rewrite.multiword, "")[0].overrides

    def translate(self, arrangement: Arrangement) -> tuple[Sentence, list[Offer]]:
        """The translations, and the rule behind each construction among them."""
        return self._translate_all([arrangement])[0]

    def _translate_all(self, arrangements: list[Arrangement]) -> list[tuple[Sentence, list[Offer]]]:
        numbers, offerer = range(len(arrangements)), self.offerer
        words = [self.one_by_one(each.places) for each in arrangements]
        others = [self._other_ways(arrangements[at].blocks, words[at]) for at in numbers]
        offers = [offerer.offers(arrangements[at].slots, words[at]) if offerer else [] for at in numbers]
        return [(self._sentence(arrangements[at], words[at], offers[at], others[at]), offers[at]) for at in numbers]

    def _other_ways(self, blocks: list[Block], words: list[Translated]) -> list[Construction]:
        """Other orders and analyses. After these, the words take the patterns' hints."""
        starts, weights = _starts(blocks), self.weights
        others = [
            *other_orders(blocks, starts, weights),
            *late_subjects(blocks, starts, words, weights),
            *rival_analyses([item for block in blocks for item in block.items], self.one_by_one, weights),
        ]
        for number in range(len(blocks)):
            for hint in blocks[number].hints:
                self._take_hint(words[starts[number] + hint.place], hint)
        return others

    def _sentence(
        self, arrangement: Arrangement, words: list[Translated], offers: list[Offer], others: list[Construction]
    ) -> Sentence:
        blocks, blanks, starts = arrangement.blocks, arrangement.blanks, _starts(arrangement.blocks)
        if self.pairs:
            terms = self._terms(blocks, arrangement.places)
            pairs = phrase_pairs(self.pairs, arrangement.source, blocks, words, self.weights)
            others = [*others, *(each for each in pairs if terms.isdisjoint(range(each.start, each.end)))]
        constructions = tuple([offer.construction for offer in offers] + others)
        items: list[Item] = [
            self._item(blocks[at], words[starts[at] : starts[at + 1]], bool(constructions)) for at in range(len(blocks))
        ]
        for at in range(1, len(items)):
            if not blanks[at]:
                for own, other in ((at, at - 1), (at - 1, at)):
                    if items[other].word.tag == "SYM" or items[other].word.lemma == "/":
                        items[own] = _spoken(items[own])
        return narrowed(Sentence(tuple(items), blanks, constructions), self.nbest)

    def one_by_one(self, found: list[Place], only: range | None = None) -> list[Translated]:
        transfer, subjects = self.transfer, self.meaning.subjects(found)
        words, is_verbless = [], not [place for place in found if place.word.is_verbal]
        for at in only or range(len(found)):
            place = found[at]
            # A word that may be its sentence's only verb is not dropped as the function word that it may also be.
            may_be_verb = is_verbless and "VERB" in [each.words[-1].tag for each in place.unit.readings if each.words]
            unit = transfer.translate(place, not (may_be_verb or self.meaning.must_be_said(place)))
            unit = self.meaning.keep(unit, place)
            if place.word.feature(NEGATOR):
                unit = negated(unit).with_surface(surface_of(place.unit))
            inserted = transfer.insertion(place) if place.gap else None
            subject: Unit | None = subjects.get(at)
            words.append(Translated(place, unit, inserted, subject and self.meaning.before(unit, subject, place)))
        return words

    def _take_hint(self, word: Translated, hint: Hint) -> None:
        if hint.inserts:
            word.inserted = self._hinted(word.inserted or _NO_INSERTION, hint, "ADP")
        else:
            word.unit = self._hinted(word.unit, hint, word.unit.word.tag)

    def _item(self, block: Block, words: list[Translated], counted: bool) -> Item:
        if block.rewrites:
            own = [each.place for each in words]
            block = Block(block.items, block.start, tuple([self._weighed(each, block, own) for each in block.rewrites]))
        return assemble(block, [each.unit for each in words], [each.lead_in() for each in words], self.nbest, counted)

    def _hinted(self, unit: Unit, hint: Hint, tag: str) -> Unit:
        """A function word that the unit lacks is added; a content word, which needs inflecting, is only favoured."""
        reward = self.weights.pattern_word * hint.confidence
        fits = [(each.words[-1].small if each.words else "") == hint.lemma for each in unit.readings]
        options = [Reading(each.words, each.cost - reward * fit) for each, fit in zip(unit.readings, fits, strict=True)]
        if hint.lemma and not any(fits) and tag in tags.CONNECTING:
            options.append(Reading((Word(hint.lemma, tag),), _UNOFFERED - reward))
        return unit.with_readings(best_readings(options, self.nbest))

    def _weighed(self, rewrite: Rewrite, block: Block, own: list[Place]) -> Rewrite:
        if not rewrite.multiword:
            settled = rewrite.end - rewrite.start - len([part for part in rewrite.parts if isinstance(part, int)])
            cost = self.weights.order * rewrite.cost - self.weights.order_bonus * settled
            return Rewrite(rewrite.start, rewrite.end, rewrite.parts, cost)
        covered: list[Place] = own[rewrite.start - block.start : rewrite.end - block.start]
        verbs = [place for place in covered if place.word.is_verbal]
        head = verbs[0] if verbs and "VERB" in self.dictionary.tags_of(rewrite.multiword) else covered[0]
        if not (head.word.is_verbal or head.word.is_nominal):  # a fixed expression
            head = head.for_word(Word(rewrite.multiword, "ADV"))
        readings = self.transfer.multiword(rewrite.multiword, head)
        surface = " ".join(dict.fromkeys([surface_of(place.unit) for place in covered]))
        unit = Unit(surface, readings, markup_of([place.unit for place in covered]))
        if [place for place in covered if place.word.feature(NEGATOR)]:
            unit = negated(unit)
        reward = _DECISIVE if self._overrides(rewrite) else self.weights.multiword
        return Rewrite(rewrite.start, rewrite.end, (unit,), -reward)
