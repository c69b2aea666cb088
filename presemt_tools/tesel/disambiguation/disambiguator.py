"""tdis: rank each word's translations by their context, heads before their dependants."""

from dataclasses import dataclass
from typing import Protocol

from presemt_tools.core.stream.edits import refilled
from presemt_tools.core.stream.model import Construction, Cost, Reading, Sentence, Unit, orders_of
from presemt_tools.core.stream.paths import narrowed
from presemt_tools.core.stream.ranking import NBEST, best_readings
from presemt_tools.tesel.disambiguation.lemmas import HEADED_PHRASES, Slot, Tokens, lemma_tokens, tag_token

# So that time stays linear in the length of a sentence.
_MOST_PLACES = 20


class Scorer(Protocol):
    def misfits(self, slots: list[Slot], weight: Cost) -> list[Slot]:
        """For each slot with several options, how much worse each fits its context than the best one does."""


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
        return narrowed(
            Sentence(refilled(sentence, ranked), sentence.blanks, constructions, sentence.jumps), self.nbest
        )

    def _constructions(self, sentence: Sentence, rescored: list[Unit]) -> tuple[Construction, ...]:
        """Where a construction leaves a word's translation open, each lemma fits as it does outside."""
        units = sentence.units()
        changed: dict[str, list[int]] = {}  # by their surfaces
        for at in range(len(units)):
            if units[at] is not rescored[at]:
                changed.setdefault(units[at].surface, []).append(at)
        found: list[Construction] = []
        for each in sentence.constructions:
            parts = list(each.parts)
            is_open = False
            for at in range(len(parts)):
                if isinstance(part := parts[at], Unit) and _is_open(part):
                    parts[at], is_open = self._ranked(part, changed, units, rescored), True
            found.append(Construction(each.start, each.end, tuple(parts), each.cost) if is_open else each)
        return tuple(found)

    def _ranked(self, unit: Unit, changed: dict[str, list[int]], units: list[Unit], rescored: list[Unit]) -> Unit:
        places: list[int] = changed.get(unit.surface, [])
        options = [
            Reading(each.words, each.cost + _misfit(lemmas_of(each), places, units, rescored)) for each in unit.readings
        ]
        return unit.with_readings(best_readings(options, self.nbest))


def _is_open(unit: Unit) -> bool:
    return len(unit.readings) > 1


def _misfit(tokens: Tokens, places: list[int], units: list[Unit], rescored: list[Unit]) -> Cost:
    """What these lemmas were charged at the last of these places that has them."""
    for at in places[: -_MOST_PLACES - 1 : -1]:
        old, new = units[at].readings, rescored[at].readings
        for number in reversed(range(len(old))):
            if lemmas_of(old[number]) == tokens:
                return new[number].cost - old[number].cost
    return 0.0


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
