"""tdis: rank each word's translations by their context, heads before their dependants."""

from dataclasses import dataclass
from typing import Protocol

from presemt_tools.disambiguation.lemmas import HEADED_PHRASES, Slot, Tokens, lemma_tokens, tag_token
from presemt_tools.stream.edits import refilled
from presemt_tools.stream.model import Construction, Cost, Reading, Sentence, Unit, orders_of
from presemt_tools.stream.paths import narrowed
from presemt_tools.stream.ranking import NBEST, best_readings


class Scorer(Protocol):
    def misfits(self, slots: list[Slot], weight: Cost) -> list[Slot]:
        """For each slot, how much worse each option fits its context than the best one does."""


def lemmas_of(reading: Reading) -> Tokens:
    return lemma_tokens(reading.words[-1]) if reading.words else ()


def tags_of(reading: Reading) -> Tokens:
    return tuple(map(tag_token, reading.words))


@dataclass
class Pass:
    """One model's turn at a sentence."""

    scorer: Scorer
    weight: Cost
    heads_only: bool = False
    by_tags: bool = False


@dataclass
class Disambiguator:
    passes: list[Pass]
    nbest: int = NBEST

    def __call__(self, sentence: Sentence) -> Sentence:
        units = sentence.units()
        heads: list[int] = []
        words: list[int] = []
        start = 0
        for item in sentence.items:
            if item.type in HEADED_PHRASES:
                heads.append(start + item.head)
            words += [start + position for position in orders_of(item)[0].positions]
            start += item.size
        for each in self.passes:
            _rescore(units, heads if each.heads_only else words, each)
        ranked = [
            unit if len(unit.readings) == 1 else unit.with_readings(best_readings(list(unit.readings), self.nbest))
            for unit in units
        ]
        constructions = self._constructions(sentence, units) if sentence.constructions else ()
        return narrowed(Sentence(refilled(sentence, ranked), sentence.blanks, constructions), self.nbest)

    def _constructions(self, sentence: Sentence, rescored: list[Unit]) -> tuple[Construction, ...]:
        """Where a construction leaves a word's translation open, each lemma fits as it does outside."""
        misfits: dict[tuple[str, Tokens], Cost] = {}
        units = sentence.units()
        for at in range(len(units)):
            old, new = units[at], rescored[at]
            for number in range(0 if old is new else len(old.readings)):
                before = old.readings[number]
                misfits[old.surface, lemmas_of(before)] = new.readings[number].cost - before.cost
        return tuple(
            [
                Construction(
                    each.start, each.end, tuple([self._ranked(part, misfits) for part in each.parts]), each.cost
                )
                for each in sentence.constructions
            ]
        )

    def _ranked(self, part: Unit | range, misfits: dict[tuple[str, Tokens], Cost]) -> Unit | range:
        if isinstance(part, range):
            return part
        unit: Unit = part
        if len(unit.readings) == 1:
            return unit
        options = [
            Reading(each.words, each.cost + misfits.get((unit.surface, lemmas_of(each)), 0.0)) for each in unit.readings
        ]
        return unit.with_readings(best_readings(options, self.nbest))


def _rescore(units: list[Unit], positions: list[int], model: Pass) -> None:
    """Add to the cost of each reading at these positions how badly it fits the others."""
    slots: list[Slot] = []
    owners: list[tuple[int, list[Tokens]]] = []
    for at in positions:
        readings = units[at].readings
        own: list[Tokens] = [tags_of(each) if model.by_tags else lemmas_of(each) for each in readings]
        slot: Slot = {}
        for number in range(len(own)):
            if own[number] not in slot or readings[number].cost < slot[own[number]]:
                slot[own[number]] = readings[number].cost
        if len(slot) > 1 or own[0]:
            slots.append(slot)
            owners.append((at, own))
    misfits: list[Slot] = model.scorer.misfits(slots, model.weight)
    for number in range(len(slots)):
        if len(misfit := misfits[number]) > 1:
            at, own = owners[number]
            readings = units[at].readings
            rescored = [
                Reading(readings[each].words, readings[each].cost + misfit[own[each]]) for each in range(len(own))
            ]
            units[at] = units[at].with_readings(tuple(rescored))
