"""The ways through a sentence: its items in their orders, and its constructions, as steps from word to word.

A construction may begin or end inside a phrase. The rest of that phrase is then said in those of its orders that can
be cut there.
"""

from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

from presemt_tools.core.stream.markup import inheriting, markup_of
from presemt_tools.core.stream.model import (
    Construction,
    Cost,
    Item,
    Phrase,
    Sentence,
    Unit,
    orders_of,
    units_of,
    word_places,
)

NO_CONSTRUCTION = -1


@dataclass
class Placed:
    """A unit, with the item and the position in it of the source word that it stands for or goes with."""

    unit: Unit
    item: int
    place: int


@dataclass
class Step:
    end: int
    parts: list[Placed | range]
    cost: Cost
    construction: int  # its number in the sentence
    has_variables: bool

    def is_within(self, end: int, outer: "Step | None") -> bool:
        """Inside a construction, only those without variables apply."""
        return self.end <= end and (outer is None or not self.has_variables)


class Paths:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        places: list[list[int]] = [word_places(item) for item in sentence.items]
        self._units: list[list[Placed]] = []  # of each item
        self.words: list[Placed] = []
        for number in range(len(places)):
            units = units_of(sentence.items[number])
            self._units.append([Placed(units[at], number, at) for at in range(len(units))])
            for place in places[number]:
                self.words.append(self._units[number][place])
        self.steps: list[list[Step]] = [[] for _ in self.words]  # by the word that they start at
        self.ends_item: list[bool] = [False] * (len(self.words) + 1)  # by the number of words so far
        cuts: list[bool] = [False] * (len(self.words) + 1)
        for number in range(len(sentence.constructions)):
            self._add_construction(number, sentence.constructions[number], cuts)
        start = 0
        for number in range(len(places)):
            size = len(places[number])
            self._add_item(number, places[number], start, [at for at in range(1, size) if cuts[start + at]])
            start += size
            self.ends_item[start] = True

    def _add_construction(self, number: int, construction: Construction, cuts: list[bool]) -> None:
        if parts := self._placed(construction):
            step = Step(construction.end, parts, construction.cost, number, False)
            self.steps[construction.start].append(step)
            cuts[construction.start] = cuts[construction.end] = True
            for part in parts:
                if isinstance(part, range):
                    step.has_variables = cuts[part.start] = cuts[part.stop] = True

    def _placed(self, construction: Construction) -> list[Placed | range]:
        """Nothing if an edit of the stream has moved or removed its words, or put formatting between them."""
        if construction.end > len(self.words):
            return []
        host: Placed | None = self.words[construction.end - 1]
        for number in range(self.words[construction.start].item, self.words[construction.end - 1].item):
            if self._sentence.blanks[number + 1] != " ":
                return []
        parts: list[Placed | range] = []
        for number in reversed(range(len(construction.parts))):
            part = construction.parts[number]
            if isinstance(part, range):
                host = self.words[part.start]
                parts.append(part)
                continue
            unit: Unit = part
            host = self._host(construction, unit) if unit.surface else host
            if host is None:
                return []
            if unit.surface and host.unit.markup:
                unit = unit.with_markup(host.unit.markup)
            parts.append(Placed(unit, host.item, host.place))
        parts.reverse()
        return parts

    def _host(self, construction: Construction, unit: Unit) -> Placed | None:
        """The source word that this unit of a construction translates."""
        words = self.words[construction.start : construction.end]
        host: Placed | None = None
        for word in words:
            if word.unit.surface == unit.surface:
                if word.unit.word.tag == unit.word.tag:
                    return word
                host = word if host is None else host
        # A phrase pair has one unit for all its words, in the order of the source.
        surfaces = {text for word in words for text in word.unit.surface.split()}
        return host or (words[0] if surfaces == set(unit.surface.split()) else None)

    def _add_item(self, number: int, places: list[int], start: int, cuts: list[int]) -> None:
        units, orders = self._units[number], orders_of(self._sentence.items[number])
        if len(orders) == 1 and not cuts:
            parts: list[Placed | range] = [units[at] for at in orders[0].positions]
            self.steps[start].append(Step(start + len(places), parts, orders[0].cost, NO_CONSTRUCTION, False))
            return
        known: dict[tuple[int, int, tuple[int, ...]], Step] = {}
        for order in orders:
            words: list[int] = [0]
            borders: list[int] = [0]
            for cut in cuts:
                if border := _border(order.positions, places, cut):
                    words.append(cut)
                    borders.append(border)
            words.append(len(places))
            borders.append(len(order.positions))
            for first in range(len(words)):
                for last in range(first + 1, len(words)):
                    positions: tuple[int, ...] = order.positions[borders[first] : borders[last]]
                    step = Step(start + words[last], [], order.cost, NO_CONSTRUCTION, False)
                    same: Step = (
                        known.setdefault((words[first], words[last], positions), step) if len(orders) > 1 else step
                    )
                    if same is step:
                        step.parts = [units[at] for at in positions]
                        self.steps[start + words[first]].append(step)
                    elif order.cost < same.cost:
                        same.cost = order.cost

    def cheapest(self, start: int, end: int, outer: Step | None = None) -> tuple[Cost, list[Placed]] | None:
        """The best way over these words by the stream's own costs, if there is any."""
        best: dict[int, tuple[float, int, list[Placed]]] = {start: (0.0, start, [])}
        for at in range(start, end):
            for step in [each for each in self.steps[at] if at in best and each.is_within(end, outer)]:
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


def _border(positions: tuple[int, ...], places: list[int], cut: int) -> int:
    """After how many of its positions an order can be cut so that `cut` words are said; 0 if it cannot."""
    if places[cut - 1] not in positions or places[cut] not in positions:
        return 0
    border, has_later = 0, False
    for at in range(len(positions)):
        if positions[at] in places:
            if positions[at] >= places[cut]:
                has_later = True
            elif has_later:
                return 0
            else:
                border = at + 1
    return border


def committed(sentence: Sentence) -> Sentence:
    """The sentence with its cheapest constructions and orders carried out, and no others left."""
    if not sentence.constructions:
        return Sentence(sentence.items, sentence.blanks)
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
        items[-1] = last.with_units((*last.units[:-1], heir)) if isinstance(last, Phrase) else heir
    return Sentence(tuple(items), (*blanks, sentence.blanks[-1]))


def narrowed(sentence: Sentence, nbest: int) -> Sentence:
    """The sentence with at most `nbest` ways to say the same words. With 1 it is committed."""
    if nbest == 1:
        return committed(sentence)
    by_words: dict[tuple[int, int], list[Construction]] = {}
    for each in sentence.constructions:
        by_words.setdefault((each.start, each.end), []).append(each)
    spare = {
        id(each)
        for same in by_words.values()
        if len(same) > nbest
        for each in sorted(same, key=attrgetter("cost"))[nbest:]
    }
    if not spare:
        return sentence
    return sentence.with_constructions(tuple([each for each in sentence.constructions if id(each) not in spare]))
