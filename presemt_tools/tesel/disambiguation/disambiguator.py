"""tdis: rank each word's translations by their context, heads before their dependants."""

from dataclasses import dataclass
from typing import Protocol

from presemt_tools.core.stream.model import Cost, Reading, Sentence, Unit, orders_of
from presemt_tools.core.stream.narrowing import narrowed
from presemt_tools.core.stream.ranking import NBEST, best_readings, refilled
from presemt_tools.tesel.disambiguation.lemmas import HEADED_PHRASES, Slot, Tokens, lemma_tokens, tag_token


class Scorer(Protocol):
    def misfits(self, slots: list[Slot], weight: float) -> list[Slot]:
        """For each slot, how much worse each option fits its context than the best one does, before the weight."""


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
        units: list[Unit] = sentence.units()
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
        return narrowed(sentence.with_items(refilled(sentence, ranked)), self.nbest)


def _rescore(units: list[Unit], positions: list[int], model: Pass) -> None:
    """Add to the cost of each reading at these positions how badly it fits the others."""
    slots: list[Slot] = []
    owners: list[tuple[int, list[Tokens]]] = []
    by_tags, weight = model.by_tags, model.weight
    for at in positions:
        own = [tags_of(each) if by_tags else lemmas_of(each) for each in units[at].readings]
        slot: Slot = {}
        for number, tokens in enumerate(own):
            cost = units[at].readings[number].plain
            slot[tokens] = min(cost, slot.get(tokens, cost))
        if len(slot) > 1 or own[0]:
            slots.append(slot)
            owners.append((at, own))
    for (at, own), misfit in zip(owners, model.scorer.misfits(slots, weight), strict=True):
        if len(misfit) > 1:
            readings = units[at].readings
            rescored = [Reading(each.words, each.cost + weight * misfit[own[n]]) for n, each in enumerate(readings)]
            units[at] = units[at].with_readings(tuple(rescored))
