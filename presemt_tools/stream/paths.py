"""The ways through a sentence: its items in their orders, and its constructions, as steps from word to word.

A construction may begin or end inside a phrase. The rest of that phrase is then said in those of its orders that can
be cut there.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby
from operator import attrgetter
from typing import NamedTuple

from presemt_tools.stream.markup import inheriting, markup_of
from presemt_tools.stream.model import Construction, Item, Phrase, Sentence, Unit, orders_of, units_of, word_places

NO_CONSTRUCTION = -1


class Placed(NamedTuple):
    """A unit, with the item and the position in it of the source word that it stands for or goes with."""

    unit: Unit
    item: int
    place: int


class Step(NamedTuple):
    end: int
    parts: Sequence[Placed | range]
    cost: float
    construction: int = NO_CONSTRUCTION  # its number in the sentence


class Paths:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        places = list(map(word_places, sentence.items))
        self.words = [
            Placed(units_of(item)[place], number, place)
            for number, (item, own) in enumerate(zip(sentence.items, places, strict=True))
            for place in own
        ]
        self.steps: list[list[Step]] = [[] for _ in self.words]  # by the word that they start at
        self.item_ends: set[int] = set()
        cuts: set[int] = set()
        for number, construction in enumerate(sentence.constructions):
            if parts := self._placed(construction):
                self.steps[construction.start].append(Step(construction.end, parts, construction.cost, number))
                stretches = (range(*construction[:2]), *(part for part in parts if isinstance(part, range)))
                cuts.update(border for each in stretches for border in (each.start, each.stop))
        start = 0
        for number, (item, own) in enumerate(zip(sentence.items, places, strict=True)):
            self._add_item(number, item, own, start, [at for at in range(1, len(own)) if start + at in cuts])
            start += len(own)
            self.item_ends.add(start)

    def _placed(self, construction: Construction) -> list[Placed | range]:
        """Nothing if an edit of the stream has moved or removed its words, or put formatting between them."""
        covered = self.words[construction.start : construction.end]
        blanks = self._sentence.blanks[covered[0].item + 1 : covered[-1].item + 1] if covered else ()
        if construction.end > len(self.words) or blanks.count(" ") < len(blanks):
            return []
        parts: list[Placed | range] = []
        host = covered[-1]
        for part in reversed(construction.parts):
            if isinstance(part, range):
                host = self.words[part.start]
                parts.append(part)
                continue
            if part.surface:
                hosts = [each for each in covered if each.unit.surface == part.surface]
                if not hosts:
                    return []
                host = next((each for each in hosts if each.unit.word.tag == part.word.tag), hosts[0])
                part = part._replace(markup=host.unit.markup) if host.unit.markup else part
            parts.append(Placed(part, host.item, host.place))
        return parts[::-1]

    def _add_item(self, number: int, item: Item, places: list[int], start: int, cuts: list[int]) -> None:
        units = units_of(item)
        cheapest: dict[tuple[int, int, tuple[int, ...]], float] = {}
        for positions, cost in orders_of(item):
            borders = [(0, 0), *_borders(positions, places, cuts), (len(places), len(positions))]
            for (first, left), (last, right) in combinations(borders, 2):
                key = first, last, positions[left:right]
                if key not in cheapest or cost < cheapest[key]:
                    cheapest[key] = cost
        for (first, last, positions), cost in cheapest.items():
            self.steps[start + first].append(
                Step(start + last, [Placed(units[at], number, at) for at in positions], cost)
            )

    def within(self, start: int, end: int, outer: Step | None) -> Iterator[Step]:
        """The steps from `start` that go no further than `end`. Inside a construction, only shorter ones apply."""
        for step in self.steps[start]:
            if step.end <= end and (outer is None or not any(isinstance(part, range) for part in step.parts)):
                yield step

    def cheapest(self, start: int, end: int, outer: Step | None = None) -> tuple[float, list[Placed]] | None:
        """The best way over these words by the stream's own costs, if there is any."""
        best: dict[int, tuple[float, int, list[Placed]]] = {start: (0.0, start, [])}
        for at in range(start, end):
            for step in self.within(at, end, outer) if at in best else ():
                ways = [
                    self.cheapest(part.start, part.stop, step) if isinstance(part, range) else (0.0, [part])
                    for part in step.parts
                ]
                cost = best[at][0] + step.cost + sum(way[0] for way in ways if way)
                if all(ways) and (step.end not in best or cost < best[step.end][0]):
                    best[step.end] = cost, at, [each for way in ways if way for each in way[1]]
        if end not in best:
            return None
        pieces, at = [], end
        while at > start:
            _, at, placed = best[at]
            pieces.append(placed)
        return best[end][0], [each for placed in reversed(pieces) for each in placed]


def _borders(positions: Sequence[int], places: Sequence[int], cuts: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Where this order can be cut: the number of words before the cut, and of its positions."""
    for cut in cuts:
        if places[cut - 1] in positions and places[cut] in positions:
            before = max(at for at, place in enumerate(positions) if place in places[:cut])
            if not any(place in places[cut:] for place in positions[:before]):
                yield cut, before + 1


def committed(sentence: Sentence) -> Sentence:
    """The sentence with its cheapest constructions and orders carried out, and no others left."""
    if not sentence.constructions:
        return sentence
    paths = Paths(sentence)
    _, placed = paths.cheapest(0, len(paths.words)) or (0.0, [])
    items: list[Item] = []
    blanks: list[str] = []
    reached = -1
    for number, run in groupby(placed, attrgetter("item")):
        own, item = list(run), sentence.items[number]
        units = tuple(each.unit for each in own)
        if isinstance(item, Phrase):
            heads = [at for at, each in enumerate(own) if each.place == item.head and each.unit.surface]
            items.append(Phrase(item.type, units, heads[0] if heads else len(units) - 1))
        else:
            items.append(Phrase("ADVC", units, len(units) - 1) if len(units) > 1 else units[0])
        # Inside a construction all blanks are plain, so only the first of those that are passed can be another.
        passed = sentence.blanks[reached + 1 : number + 1]
        blanks.append(next((blank for blank in passed if blank != " "), " "))
        reached = max(reached, number)
    if items and markup_of(sentence.units()):
        last = items[-1]
        heir = inheriting(units_of(last)[-1], sentence.units(), (each.unit for each in placed))
        items[-1] = last._replace(units=(*last.units[:-1], heir)) if isinstance(last, Phrase) else heir
    return Sentence(tuple(items), (*blanks, sentence.blanks[-1]))


def narrowed(sentence: Sentence, nbest: int) -> Sentence:
    """The sentence with at most `nbest` ways to say the same words. With 1 it is committed."""
    if nbest == 1:
        return committed(sentence)
    ranked = sorted(sentence.constructions, key=lambda each: (each.start, each.end, each.cost))
    kept = {id(each) for _, same in groupby(ranked, lambda each: each[:2]) for each in list(same)[:nbest]}
    return sentence._replace(constructions=tuple([each for each in sentence.constructions if id(each) in kept]))
