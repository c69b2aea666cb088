"""tdis: rank each word's translations by their context, heads before their dependants."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from presemt_tools.disambiguation.lemmas import HEADED_PHRASES, Slot, Tokens, lemma_tokens, tag_token
from presemt_tools.stream.model import Construction, Item, Phrase, Reading, Sentence, Unit, orders_of, units_of
from presemt_tools.stream.paths import narrowed
from presemt_tools.stream.ranking import NBEST, best_readings


class Scorer(Protocol):
    def misfits(self, slots: Sequence[Slot], weight: float) -> list[dict[Tokens, float]]:
        """For each slot, how much worse each option fits its context than the best one does."""


def lemmas_of(reading: Reading) -> Tokens:
    return lemma_tokens(reading.words[-1]) if reading.words else ()


def tags_of(reading: Reading) -> Tokens:
    return tuple(map(tag_token, reading.words))


class Pass(NamedTuple):
    """One model's turn at a sentence."""

    scorer: Scorer
    weight: float
    heads_only: bool = False
    tokens: Callable[[Reading], Tokens] = lemmas_of


@dataclass
class Disambiguator:
    passes: Sequence[Pass]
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
        for each in self.passes:
            _rescore(units, heads if each.heads_only else words, each)
        ranked = (
            unit if len(unit.readings) == 1 else unit.with_readings(best_readings(unit.readings, self.nbest))
            for unit in units
        )
        items: list[Item] = [
            item._replace(units=tuple([next(ranked) for _ in item.units])) if isinstance(item, Phrase) else next(ranked)
            for item in sentence.items
        ]
        constructions = self._constructions(sentence, units) if sentence.constructions else ()
        return narrowed(Sentence(tuple(items), sentence.blanks, constructions), self.nbest)

    def _constructions(self, sentence: Sentence, rescored: Sequence[Unit]) -> tuple[Construction, ...]:
        """Where a construction leaves a word's translation open, each lemma fits as it does outside."""
        misfits = {
            (old.surface, lemmas_of(before)): after.cost - before.cost
            for old, new in zip(sentence.units(), rescored, strict=True)
            if old is not new
            for before, after in zip(old.readings, new.readings, strict=True)
        }

        def ranked(part: Unit | range) -> Unit | range:
            if isinstance(part, range) or len(part.readings) == 1:
                return part
            options = [
                (each.words, each.cost + misfits.get((part.surface, lemmas_of(each)), 0.0)) for each in part.readings
            ]
            return part.with_readings(best_readings(options, self.nbest))

        return tuple([each._replace(parts=tuple(map(ranked, each.parts))) for each in sentence.constructions])


def _rescore(units: list[Unit], positions: list[int], model: Pass) -> None:
    """Add to the cost of each reading at these positions how badly it fits the others."""
    scorer, weight, _, tokens_of = model
    slots, own_tokens = {}, {}
    for at in positions:
        readings = units[at].readings
        if len(readings) == 1:
            if tokens := tokens_of(readings[0]):
                slots[at] = {tokens: readings[0].cost}
            continue
        slot: dict[Tokens, float] = {}
        own_tokens[at] = list(map(tokens_of, readings))
        for tokens, (_, cost) in zip(own_tokens[at], readings, strict=True):
            if cost < slot.get(tokens, 1e9):
                slot[tokens] = cost
        if any(slot):
            slots[at] = slot
    for at, misfit in zip(slots, scorer.misfits(list(slots.values()), weight), strict=True):
        if len(misfit) > 1:
            both = zip(units[at].readings, own_tokens[at], strict=True)
            units[at] = units[at].with_readings(
                tuple([Reading(words, cost + misfit[own]) for (words, cost), own in both])
            )
