"""Ranking each word's translations, and the constructions, by mutual information with the words they relate to."""

from dataclasses import dataclass
from math import exp

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.edits import refilled
from presemt_tools.core.stream.model import (
    Construction,
    Cost,
    Reading,
    Sentence,
    Unit,
    orders_of,
    word_places,
)
from presemt_tools.core.stream.ranking import NBEST, best_readings, rounded
from presemt_tools.tesel.disambiguation.relations import KINDS, Chunk, Company, RelationTable, relations

_MOST_PARTNERS = 3


@dataclass
class _Tie:
    """A word's relation to another."""

    weight: Cost
    company: Company  # the other word's best lemmas, by the costs so far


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
        is_open: list[bool] = [len(unit.readings) > 1 for unit in units]
        for each in sentence.constructions:
            for word in range(each.start, min(each.end, len(places))):
                is_open[places[word]] = True
        ties: dict[int, list[_Tie]] = {}
        for relation in relations([unit.word for unit in units], chunks):
            kind, head, dependant = relation.kind, relation.head, relation.dependant
            if is_open[head]:
                ties.setdefault(head, []).append(self._tie(kind, False, units[dependant]))
            if is_open[dependant]:
                ties.setdefault(dependant, []).append(self._tie(kind, head != dependant, units[head]))
        best: dict[int, Cost] = {}  # what the best reading of each of those words costs now
        for at in ties:
            units[at], best[at] = self._ranked(units[at], ties[at])
        constructions = [self._reweighed(each, units, places, ties, best) for each in sentence.constructions]
        return Sentence(refilled(sentence, units), sentence.blanks, tuple(constructions), sentence.jumps)

    def _tie(self, kind: str, is_head: bool, other: Unit) -> _Tie:
        return _Tie(self._weights[kind], self._table.company(kind, is_head, shares_of(other)))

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
        if not hosts and construction.cost == rounded(construction.cost):
            return construction
        parts, cost = list(construction.parts), construction.cost
        for number in range(len(parts)):
            part = parts[number]
            if isinstance(part, Unit) and part.surface and (host := hosts.pop(part.surface, None)) is not None:
                parts[number], own_cost = self._ranked(part, ties[host])
                cost += own_cost - best[host]
        return Construction(construction.start, construction.end, tuple(parts), rounded(cost))

    def _fit(self, lemma: str, ties: list[_Tie]) -> Cost:
        fit: Cost = 0.0
        for tie in ties:
            if mean := self._table.affinity(lemma, tie.company):
                fit += tie.weight * mean
        return fit


def shares_of(unit: Unit) -> dict[str, float]:
    if len(unit.readings) == 1:
        return {_lemma(unit.readings[0]): 1.0}
    odds: dict[str, float] = {}
    for at in range(min(len(unit.readings), _MOST_PARTNERS)):
        reading = unit.readings[at]
        odds.setdefault(_lemma(reading), exp(-min(max(reading.plain, -50), 50)))
    total = sum(odds.values())
    return {lemma: each / total for lemma, each in odds.items()}
