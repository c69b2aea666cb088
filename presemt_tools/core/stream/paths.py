"""The paths through a sentence: its items in their orders, and its constructions, as steps from word to word.

A construction may begin or end inside a phrase. The rest of that phrase is then said in those of its orders that can
be cut there.
"""

from __future__ import annotations

from presemt_tools.core.stream.model import (
    Construction,
    Cost,
    Item,
    Sentence,
    Unit,
    orders_of,
    units_of,
    word_places,
)

NO_CONSTRUCTION = -1


class Placed:
    """A unit, with the item and the position in it of the source word that it stands for or goes with."""

    def __init__(self, unit: Unit, item: int, place: int) -> None:
        self.unit, self.item, self.place = unit, item, place


class Step:
    """It says `parts` for the words up to `end`. `construction` is a number in the sentence."""

    def __init__(self, end: int, parts: list[Placed | range], cost: Cost, construction: int) -> None:
        self.end, self.parts, self.cost, self.construction = end, parts, cost, construction
        self.has_variables = False


class Paths:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        places: list[list[int]] = [word_places(item) for item in sentence.items]
        units: list[list[Placed]] = [
            [Placed(unit, number, at) for at, unit in enumerate(units_of(item))]
            for number, item in enumerate(sentence.items)
        ]
        self.words = [own[at] for number, own in enumerate(units) for at in places[number]]
        self.steps: list[list[Step]] = [[] for _ in self.words]  # by the word that they start at
        self.ends_item = [False] * (len(self.words) + 1)  # by the number of words so far
        self._cuts: set[int] = set()
        for number, construction in enumerate(sentence.constructions):
            self._add_construction(number, construction)
        start = 0
        for number, item in enumerate(sentence.items):
            self._add_item(item, units[number], places[number], start)
            start += len(places[number])
            self.ends_item[start] = True

    def _add_construction(self, number: int, construction: Construction) -> None:
        if parts := self._placed(construction):
            step = Step(construction.end, parts, construction.cost, number)
            self.steps[construction.start].append(step)
            self._cuts.add(construction.start)
            self._cuts.add(construction.end)
            for part in parts:
                if isinstance(part, range):
                    step.has_variables = True
                    self._cuts.add(part.start)
                    self._cuts.add(part.stop)

    def _placed(self, construction: Construction) -> list[Placed | range]:
        """Nothing if an edit of the stream has moved or removed its words, or put formatting between them."""
        if construction.end > len(self.words):
            return []
        host: Placed | None = self.words[construction.end - 1]
        for number in range(self.words[construction.start].item, self.words[construction.end - 1].item):
            if self._sentence.blanks[number + 1] != " ":
                return []
        parts: list[Placed | range] = []
        for part in reversed(construction.parts):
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
        words: list[Placed] = self.words[construction.start : construction.end]
        host: Placed | None = None
        for word in words:
            if word.unit.surface == unit.surface:
                if word.unit.word.tag == unit.word.tag:
                    return word
                host = host or word
        if host:
            return host
        # A phrase pair has one unit for all its words, in the order of the source.
        surfaces = {text for word in words for text in word.unit.surface.split()}
        return words[0] if surfaces == set(unit.surface.split()) else None

    def _add_item(self, item: Item, units: list[Placed], places: list[int], start: int) -> None:
        """A step for each stretch of each order between two cuts. Where orders share one, the cheapest counts."""
        known: dict[tuple[int, int, tuple[int, ...]], Step] = {}
        for order in orders_of(item):
            words, borders = [0], [0]
            for cut in range(1, len(places)):
                if start + cut in self._cuts and (border := _border(order.positions, places, cut)):
                    words.append(cut)
                    borders.append(border)
            words.append(len(places))
            borders.append(len(order.positions))
            for first in range(len(words)):
                for last in range(first + 1, len(words)):
                    positions = order.positions[borders[first] : borders[last]]
                    step = Step(start + words[last], [units[at] for at in positions], order.cost, NO_CONSTRUCTION)
                    same = known.setdefault((words[first], words[last], positions), step) if item.orders else step
                    if same is step:
                        self.steps[start + words[first]].append(step)
                    elif order.cost < same.cost:
                        same.cost = order.cost


def _border(positions: tuple[int, ...], places: list[int], cut: int) -> int:
    """After how many of its positions an order can be cut so that `cut` words are said; 0 if it cannot."""
    if places[cut - 1] not in positions or places[cut] not in positions:
        return 0
    border, has_later = 0, False
    for at, position in enumerate(positions):
        if position in places:
            if position >= places[cut]:
                has_later = True
            elif has_later:
                return 0
            else:
                border = at + 1
    return border
