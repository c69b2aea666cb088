"""tdis: rank each word's translations by their context, heads before their dependants."""

from dataclasses import dataclass

from presemt_tools.equivalents.lemmas import HEADED_PHRASES, lemma_tokens
from presemt_tools.equivalents.viterbi import ContextScorer, Tokens
from presemt_tools.stream.model import Item, Phrase, Reading, Sentence, Unit, orders_of, units_of
from presemt_tools.stream.ranking import NBEST, best_readings
from presemt_tools.weights import Weights


def _tokens(reading: Reading) -> Tokens:
    return lemma_tokens(reading.words[-1]) if reading.words else ()


@dataclass
class Disambiguator:
    heads: ContextScorer
    lemmas: ContextScorer
    weights: Weights
    nbest: int = NBEST

    def __call__(self, sentence: Sentence) -> Sentence:
        units = list(sentence.units())
        heads, words = [], []
        at = 0
        for item in sentence.items:
            if isinstance(item, Phrase) and item.type in HEADED_PHRASES:
                heads.append(at + item.head)
            words += [at + position for position in orders_of(item)[0].positions]
            at += len(units_of(item))
        _rescore(units, heads, self.heads, self.weights.heads)
        _rescore(units, words, self.lemmas, self.weights.lemmas)
        ranked = (
            unit if len(unit.readings) == 1 else Unit(unit.surface, best_readings(unit.readings, self.nbest))
            for unit in units
        )
        items: list[Item] = [
            item._replace(units=tuple([next(ranked) for _ in item.units])) if isinstance(item, Phrase) else next(ranked)
            for item in sentence.items
        ]
        return Sentence(tuple(items), sentence.blanks)


def _rescore(units: list[Unit], positions: list[int], scorer: ContextScorer, weight: float) -> None:
    """Add to the cost of each reading at these positions how badly it fits the others."""
    slots = {}
    for at in positions:
        slot: dict[Tokens, float] = {}
        for reading in units[at].readings:
            tokens = _tokens(reading)
            if reading.cost < slot.get(tokens, 1e9):
                slot[tokens] = reading.cost
        if any(slot):
            slots[at] = slot
    for at, misfit in zip(slots, scorer.misfits(list(slots.values()), weight), strict=True):
        if len(misfit) > 1:
            surface, readings = units[at]
            units[at] = Unit(
                surface, tuple([Reading(each.words, each.cost + misfit[_tokens(each)]) for each in readings])
            )
