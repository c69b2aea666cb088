"""ssel: put the phrases in target order, look the words up, and offer the likely alternatives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from presemt_tools.core.grammar.clauses import NEGATOR
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.markup import markup_of
from presemt_tools.core.stream.model import Item, Phrase, Reading, Sentence, Unit, Word, units_of
from presemt_tools.core.stream.narrowing import narrowed
from presemt_tools.core.stream.ranking import NBEST, best_readings, spoken
from presemt_tools.ssel.constructions.offers import Offer, Offerer
from presemt_tools.ssel.constructions.symbols import slots_of
from presemt_tools.ssel.phrase_pairs.beside import phrase_pairs
from presemt_tools.ssel.phrase_pairs.offers import PhrasePairOfferer
from presemt_tools.ssel.reordering.blocks import Block, Hint, assemble, form_blocks
from presemt_tools.ssel.reordering.rewrites import Rewrite, WordOrders
from presemt_tools.ssel.transfer.context import Place, Translated, places
from presemt_tools.ssel.transfer.late_subjects import late_subjects
from presemt_tools.ssel.transfer.meaning import MeaningKeeper
from presemt_tools.ssel.transfer.multiwords import find_multiwords
from presemt_tools.ssel.transfer.negation import negated, surface_of
from presemt_tools.ssel.transfer.other_orders import other_orders
from presemt_tools.ssel.transfer.rivals import rival_analyses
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


def _with_symbols_kept(items: list[Item], blanks: list[str]) -> tuple[Item, ...]:
    """A lone word that touches a symbol, as in `a/b` or `*a*`, must not vanish."""
    for at in range(1, len(items)):
        for own, other in () if blanks[at] else ((at, at - 1), (at - 1, at)):
            if items[own].size == 1 and (items[other].word.tag == "SYM" or items[other].word.lemma == "/"):
                item, unit = items[own], spoken(units_of(items[own])[0])
                items[own] = item.with_units((unit,)) if isinstance(item, Phrase) else unit
    return tuple(items)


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
        return self.translate(sentence)[0]

    def translate(self, source: Sentence) -> tuple[Sentence, list[Offer]]:
        """The translations, and the rule behind each construction among them."""
        blocks, blanks = find_blocks(self.prepare(source), self.word_orders, self.dictionary)
        for reorder in self.reorderers:
            blocks = reorder(blocks, blanks)
        items = [item for block in blocks for item in block.items]
        starts = list(accumulate([block.size for block in blocks], initial=0))
        words = self.one_by_one(found := places(items))
        others = [
            *other_orders(blocks, starts, self.weights),
            *late_subjects(blocks, starts, words, self.weights),
            *rival_analyses(items, self.one_by_one, self.weights),
        ]
        for block, start in zip(blocks, starts, strict=False):
            for hint in block.hints:
                self._take_hint(words[start + hint.place], hint)
        terms = self._terms(blocks, starts, found)
        offers = self.offerer.offers(slots_of(blocks, blanks, terms), words) if self.offerer else []
        for each in phrase_pairs(self.pairs, source, blocks, words, self.weights) if self.pairs else ():
            if terms.isdisjoint(range(each.start, each.end)):
                others.append(each)
        constructions = (*[offer.construction for offer in offers], *others)
        said = [
            self._item(block, words[start : start + block.size], bool(constructions))
            for block, start in zip(blocks, starts, strict=False)
        ]
        return narrowed(Sentence(_with_symbols_kept(said, blanks), tuple(blanks), constructions), self.nbest), offers

    def _terms(self, blocks: list[Block], starts: list[int], found: list[Place]) -> set[int]:
        """The words that the glossary translates, which no construction or phrase pair may."""
        terms = {at for at, place in enumerate(found) if self.transfer.is_overridden(place.unit)}
        for block, start in zip(blocks, starts, strict=False):
            for rewrite in filter(self._overrides, block.rewrites):
                terms.update(range(start + rewrite.start - block.start, start + rewrite.end - block.start))
        return terms

    def _overrides(self, rewrite: Rewrite) -> bool:
        return bool(rewrite.multiword) and self.dictionary.senses(rewrite.multiword, "")[0].overrides

    def one_by_one(self, found: list[Place], only: range | None = None) -> list[Translated]:
        transfer, meaning, words = self.transfer, self.meaning, []
        subjects, is_verbless = meaning.subjects(found), not any(place.word.is_verbal for place in found)
        for at in only or range(len(found)):
            place = found[at]
            # A word that may be its sentence's only verb is not dropped as the function word that it may also be.
            may_be_verb = is_verbless and "VERB" in [each.words[-1].tag for each in place.unit.readings if each.words]
            unit = meaning.keep(transfer.translate(place, not (may_be_verb or meaning.must_be_said(place))), place)
            if place.word.feature(NEGATOR):
                unit = negated(unit).with_surface(surface_of(place.unit))
            subject = meaning.before(unit, subjects[at], place) if at in subjects else None
            words.append(Translated(place, unit, transfer.insertion(place) if place.gap else None, subject))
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
        covered = own[rewrite.start - block.start : rewrite.end - block.start]
        verbs = [place for place in covered if place.word.is_verbal]
        head = verbs[0] if verbs and "VERB" in self.dictionary.tags_of(rewrite.multiword) else covered[0]
        if not (head.word.is_verbal or head.word.is_nominal):  # a fixed expression
            head = head.for_word(Word(rewrite.multiword, "ADV"))
        readings = self.transfer.multiword(rewrite.multiword, head)
        surface = " ".join(dict.fromkeys([surface_of(place.unit) for place in covered]))
        unit = Unit(surface, readings, markup_of([place.unit for place in covered]))
        if any(place.word.feature(NEGATOR) for place in covered):
            unit = negated(unit)
        reward = _DECISIVE if self._overrides(rewrite) else self.weights.multiword
        return Rewrite(rewrite.start, rewrite.end, (unit,), -reward)
