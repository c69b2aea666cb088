"""Ranking each word's translations, and the constructions, by the company that the words would keep."""

from dataclasses import dataclass
from math import exp

from presemt_tools.disambiguation.relations import KINDS, Chunk, RelationTable, relations
from presemt_tools.settings.weights import Weights
from presemt_tools.stream.edits import refilled
from presemt_tools.stream.model import (
    Construction,
    Cost,
    Reading,
    Sentence,
    Unit,
    orders_of,
    word_places,
)
from presemt_tools.stream.ranking import NBEST, best_readings, rounded

_MOST_PARTNERS = 3


@dataclass
class _Tie:
    """A word's relation to another."""

    kind: str
    is_head: bool
    weight: Cost
    partners: dict[str, float]  # how likely the other word's best lemmas are, by the costs so far


def _lemma(reading: Reading) -> str:
    return reading.words[-1].small if reading.words else ""


class CompanyRanker:
    def __init__(self, table: RelationTable, weights: Weights, nbest: int) -> None:
        self._table = table
        self._nbest: int = max(nbest, NBEST)
        self._weights: dict[str, Cost] = {kind: getattr(weights, f"relation_{kind}") for kind in KINDS}

    def __call__(self, sentence: Sentence) -> Sentence:
        units = sentence.units()
        chunks: list[Chunk] = []
        places: list[int] = []
        start = 0
        for item in sentence.items:
            chunks.append(
                Chunk(item.type, [start + at for at in orders_of(item)[0].positions] or [start], start + item.head)
            )
            places += [start + at for at in word_places(item)]
            start += item.size
        said_again = {at for each in sentence.constructions for at in places[each.start : each.end]}
        ties: dict[int, list[_Tie]] = {}
        for relation in relations([unit.word for unit in units], chunks):
            for own, other in ((relation.head, relation.dependant), (relation.dependant, relation.head)):
                if len(units[own].readings) > 1 or own in said_again:
                    weight, partners = self._weights[relation.kind], shares_of(units[other])
                    ties.setdefault(own, []).append(_Tie(relation.kind, own == relation.head, weight, partners))
        best: dict[int, Cost] = {}  # what the best reading of each of those words costs now
        for at in ties:
            units[at], best[at] = self._ranked(units[at], ties[at])
        constructions = [self._reweighed(each, units, places, ties, best) for each in sentence.constructions]
        return Sentence(refilled(sentence, units), sentence.blanks, tuple(constructions))

    def _ranked(self, unit: Unit, ties: list[_Tie]) -> tuple[Unit, Cost]:
        """The unit as it fits these ties, and what its best reading now costs."""
        if len(unit.readings) == 1 and not unit.readings[0].plain:
            return unit, unit.readings[0].cost - self._fit(_lemma(unit.readings[0]), ties)
        fits: dict[str, Cost] = {}
        options: list[Reading] = []
        for reading in unit.readings:
            lemma = _lemma(reading)
            if lemma not in fits:
                fits[lemma] = self._fit(lemma, ties)
            options.append(Reading(reading.words, reading.cost - fits[lemma]))
        return unit.with_readings(best_readings(options, self._nbest)), min([each.cost for each in options])

    def _reweighed(
        self,
        construction: Construction,
        units: list[Unit],
        places: list[int],
        ties: dict[int, list[_Tie]],
        best: dict[int, Cost],
    ) -> Construction:
        """Its cost is relative to the words one by one, so it gains what its own words fit better."""
        hosts = {units[at].surface: at for at in places[construction.start : construction.end] if at in ties}
        parts, cost = list(construction.parts), construction.cost
        for number in range(len(parts) if hosts else 0):
            part = parts[number]
            if isinstance(part, Unit) and part.surface and (host := hosts.pop(part.surface, None)) is not None:
                parts[number], own_cost = self._ranked(part, ties[host])
                cost += own_cost - best[host]
        return Construction(construction.start, construction.end, tuple(parts), rounded(cost))

    def _fit(self, lemma: str, ties: list[_Tie]) -> Cost:
        fit: Cost = 0.0
        for tie in ties:
            mean: float = 0.0
            for partner, share in tie.partners.items():
                head, dependant = (lemma, partner) if tie.is_head else (partner, lemma)
                mean += share * self._table.affinity(tie.kind, head, dependant)
            if mean:
                fit += tie.weight * mean
        return fit


def shares_of(unit: Unit) -> dict[str, float]:
    odds: dict[str, float] = {}
    for reading in unit.readings[:_MOST_PARTNERS]:
        odds.setdefault(_lemma(reading), exp(-min(max(reading.plain, -50), 50)))
    total = sum(odds.values())
    return {lemma: each / total for lemma, each in odds.items()}
