"""Ranking each word's translations, and the constructions, by mutual information with the words they relate to."""

from math import exp

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Cost, Reading, Sentence, Unit, orders_of, word_places
from presemt_tools.core.stream.ranking import NBEST, best_readings, refilled, rounded
from presemt_tools.tesel.disambiguation.relations import KINDS, Chunk, Partners, RelationTable, relations

_MOST_PARTNERS = 3


def _lemma(reading: Reading) -> str:
    return reading.words[-1].small if reading.words else ""


class CollocationRanker:
    def __init__(self, table: RelationTable, weights: Weights, nbest: int) -> None:
        self._table, self._nbest = table, max(nbest, NBEST)
        self._weights: dict[str, Cost] = {kind: getattr(weights, f"relation_{kind}") for kind in KINDS}

    def __call__(self, sentence: Sentence) -> Sentence:
        units: list[Unit] = sentence.units()
        chunks: list[Chunk] = []
        places: list[int] = []  # of the source words among the units
        start = 0
        for item in sentence.items:
            said = [start + at for at in orders_of(item)[0].positions]
            chunks.append(Chunk(item.type, said or [start], start + item.head))
            places += [start + at for at in word_places(item)]
            start += item.size
        undecided = {at for each in sentence.constructions for at in places[each.start : each.end]}
        undecided.update([at for at, unit in enumerate(units) if len(unit.readings) > 1])
        partners: dict[int, list[Partners]] = {}
        for kind, head, dependant in relations(sentence.words(), chunks):
            for own, other in ((head, dependant), (dependant, head)):
                if own in undecided:
                    partners.setdefault(own, []).append(
                        self._table.partners(kind, own != head, shares_of(units[other]))
                    )
        best: dict[int, Cost] = {}  # what the best reading of each of those words costs now
        for at, its in partners.items():
            units[at], best[at] = self._ranked(units[at], its)
        constructions = []
        for each in sentence.constructions:
            hosts = {units[at].surface: at for at in places[each.start : each.end] if at in partners}
            constructions.append(self._reweighed(each, hosts, partners, best) if hosts else each)
        return Sentence(refilled(sentence, units), sentence.blanks, tuple(constructions), sentence.jumps)

    def _ranked(self, unit: Unit, partners: list[Partners]) -> tuple[Unit, Cost]:
        """The unit as it fits these partners, and what its best reading now costs."""
        fits: dict[str, Cost] = {}
        options: list[Reading] = []
        for reading in unit.readings:
            if (lemma := _lemma(reading)) not in fits:
                fits[lemma] = 0.0
                for each in partners:
                    if information := self._table.mutual_information(lemma, each):
                        fits[lemma] += self._weights[each.kind] * information
            options.append(Reading(reading.words, reading.cost - fits[lemma]))
        return unit.with_readings(best_readings(options, self._nbest)), min([option.cost for option in options])

    def _reweighed(
        self, own: Construction, hosts: dict[str, int], partners: dict[int, list[Partners]], best: dict[int, Cost]
    ) -> Construction:
        """Its cost is relative to the words one by one, so it gains what its own words fit better."""
        parts, cost = list(own.parts), own.cost
        for number, part in enumerate(own.parts):
            if isinstance(part, Unit) and part.surface and (host := hosts.pop(part.surface, None)) is not None:
                parts[number], own_cost = self._ranked(part, partners[host])
                cost += own_cost - best[host]
        return Construction(own.start, own.end, tuple(parts), rounded(cost))


def shares_of(unit: Unit) -> dict[str, float]:
    """The probability of each of its best lemmas."""
    if len(unit.readings) == 1:
        return {_lemma(unit.readings[0]): 1.0}
    odds: dict[str, float] = {}
    for at in range(min(len(unit.readings), _MOST_PARTNERS)):
        odds.setdefault(_lemma(unit.readings[at]), exp(-min(max(unit.readings[at].plain, -50), 50)))
    total = sum(odds.values())
    return {lemma: each / total for lemma, each in odds.items()}
