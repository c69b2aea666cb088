"""Ranking each word's translations, and the constructions, by the company that the words would keep."""

import math
from collections import defaultdict
from collections.abc import Sequence

from presemt_tools.disambiguation.relations import KINDS, Chunk, RelationTable, relations
from presemt_tools.settings.weights import Weights
from presemt_tools.stream.model import (
    Construction,
    Item,
    Phrase,
    Reading,
    Sentence,
    Unit,
    orders_of,
    units_of,
    word_places,
)
from presemt_tools.stream.ranking import NBEST, best_readings

_MOST_PARTNERS = 3
# The kind of a relation, whether the word is its head, and the other word's place.
_Tie = tuple[str, bool, int]


def _lemma(reading: Reading) -> str:
    return reading.words[-1].lemma.lower() if reading.words else ""


class CompanyRanker:
    def __init__(self, table: RelationTable, weights: Weights, nbest: int) -> None:
        self._affinity, self._nbest = table.affinity, nbest
        self._weights = {kind: getattr(weights, f"relation_{kind}") for kind in KINDS}

    def __call__(self, sentence: Sentence) -> Sentence:
        units = list(sentence.units())
        chunks, places, start = [], [], 0
        for item in sentence.items:
            kind, head = (item.type, item.head) if isinstance(item, Phrase) else ("", 0)
            said = [start + at for at in orders_of(item)[0].positions] or [start]
            chunks.append(Chunk(kind, said, start + head))
            places += [start + at for at in word_places(item)]
            start += len(units_of(item))
        ties: dict[int, list[_Tie]] = defaultdict(list)
        for kind, head, dependant in relations([unit.word for unit in units], chunks):
            ties[head].append((kind, True, dependant))
            ties[dependant].append((kind, False, head))
        shares = {at: _shares(units[at]) for at in ties}

        def ranked(unit: Unit, at: int) -> tuple[Unit, float]:
            """The unit as it fits the place of word `at`, and what its best reading now costs."""
            fits = {lemma: self._fit(lemma, ties[at], shares) for lemma in set(map(_lemma, unit.readings))}
            options = [(each.words, each.cost - fits[_lemma(each)]) for each in unit.readings]
            return unit.with_readings(best_readings(options, max(self._nbest, NBEST))), min(cost for _, cost in options)

        said_again = {at for each in sentence.constructions for at in places[each.start : each.end]}
        found = {at: ranked(units[at], at) for at in ties if len(units[at].readings) > 1 or at in said_again}

        def reweighed(construction: Construction) -> Construction:
            """Its cost is relative to the words one by one, so it gains what its own words fit better."""
            hosts = {units[at].surface: at for at in places[construction.start : construction.end] if at in found}
            parts, cost = list(construction.parts), construction.cost
            for number, part in enumerate(parts):
                if isinstance(part, Unit) and part.surface and (at := hosts.pop(part.surface, None)) is not None:
                    parts[number], own_cost = ranked(part, at)
                    cost += own_cost - found[at][1]
            return construction._replace(parts=tuple(parts), cost=round(cost, 2))

        new = iter([found[at][0] if at in found else unit for at, unit in enumerate(units)])
        items: list[Item] = [
            item._replace(units=tuple([next(new) for _ in item.units])) if isinstance(item, Phrase) else next(new)
            for item in sentence.items
        ]
        return Sentence(tuple(items), sentence.blanks, tuple(map(reweighed, sentence.constructions)))

    def _fit(self, lemma: str, ties: Sequence[_Tie], shares: dict[int, dict[str, float]]) -> float:
        fit, affinity = 0.0, self._affinity
        for kind, is_head, other in ties if lemma else ():
            mean = sum(
                [
                    share * (affinity(kind, lemma, partner) if is_head else affinity(kind, partner, lemma))
                    for partner, share in shares[other].items()
                ]
            )
            fit += self._weights[kind] * mean
        return fit


def _shares(unit: Unit) -> dict[str, float]:
    """How likely its best lemmas are, by the costs so far."""
    odds: dict[str, float] = {}
    for reading in unit.readings[:_MOST_PARTNERS]:
        odds.setdefault(_lemma(reading), math.exp(-min(float(reading.cost), 50)))
    total = sum(odds.values())
    return {lemma: each / total for lemma, each in odds.items()}
