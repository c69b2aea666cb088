"""Blocks: neighbouring items that a rewrite ties together. Each moves as one and becomes one phrase."""

from collections.abc import Iterable
from itertools import accumulate
from operator import attrgetter
from typing import Any, NamedTuple

from presemt_tools.core.stream.model import Item, Order, Phrase, Sentence, Unit, Value
from presemt_tools.core.stream.ranking import with_best_orders
from presemt_tools.ssel.reordering.rewrites import Rewrite

_MOST_WORDS = 20
_MOST_ORDERS = 4


class Hint(NamedTuple):
    """A translation that a transfer pattern favours for one word of a block. An empty lemma favours dropping it."""

    place: int
    lemma: str
    confidence: float
    inserts: bool = False  # The lemma is a function word to go before that word.


class Block(Value):
    """`start` is the position of its first word in the source sentence, and `size` the number of its words.

    `rivals` has the start of each block that it might have crossed, or stayed behind, and how much less likely that
    is, as a log.
    """

    def __init__(
        self,
        items: tuple[Item, ...],
        start: int,
        rewrites: tuple[Rewrite, ...] = (),
        hints: tuple[Hint, ...] = (),
        rivals: tuple[tuple[int, float], ...] = (),
    ) -> None:
        self.items, self.start, self.rewrites, self.hints, self.rivals = items, start, rewrites, hints, rivals
        self.main, self.size = items[0], 0
        for item in items:
            self.size += item.size
            if item.type and (not self.main.type or (self.main.type == "ADVC" != item.type)):
                self.main = item

    def arguments(self) -> tuple[Any, ...]:
        return self.items, self.start, self.rewrites, self.hints, self.rivals


def form_blocks(sentence: Sentence, rewrites: Iterable[Rewrite]) -> tuple[list[Block], list[str]]:
    """The blocks of a sentence, and the blanks around them. Only a plain space can be inside a block."""
    starts = list(accumulate([item.size for item in sentence.items], initial=0))
    walls = {start for at, start in enumerate(starts) if sentence.blanks[at] != " "}
    by_start: dict[int, list[Rewrite]] = {}
    for rewrite in rewrites:
        if walls.isdisjoint(range(rewrite.start + 1, rewrite.end)):
            by_start.setdefault(rewrite.start, []).append(rewrite)

    blocks, blanks = [], []
    first = reach = 0
    held: list[Rewrite] = []
    for at, item in enumerate(sentence.items):
        for position in range(starts[at], starts[at + 1]):
            for rewrite in by_start.get(position, ()):
                # Tied to its adverb, a verb would keep its object from coming between them.
                ties_verb = item.type == "VC" and rewrite.end > starts[at + 1] and not rewrite.multiword
                if ties_verb and sentence.items[at + 1].type == "ADVC" and rewrite.cost > 0:
                    continue
                if rewrite.end <= max(starts[at + 1], starts[first] + _MOST_WORDS):
                    held.append(rewrite)
                    reach = max(reach, rewrite.end)
        if reach <= starts[at + 1]:
            blocks.append(Block(sentence.items[first : at + 1], starts[first], tuple(held)))
            blanks.append(sentence.blanks[first])
            first, held = at + 1, []
    return blocks, [*blanks, sentence.blanks[-1]]


def assemble(block: Block, translated: list[Unit], inserted: list[list[Unit]], nbest: int, counted: bool) -> Item:
    """The target item for a block, given each word's translation and what may be inserted before it."""
    main = block.main
    if not main.type and not block.rewrites:
        return translated[0]
    units: list[Unit] = []
    place: list[int] = []
    for at, unit in enumerate(translated):
        units += inserted[at]
        place.append(len(units))
        units.append(unit)
    before_main = 0
    for item in block.items:
        if item is main:
            break
        before_main += item.size
    kind, head = main.type or "ADVC", place[before_main + main.head] if main.type else 0
    if not block.rewrites:
        return Phrase(kind, tuple(units), head)

    # paths[n] holds the cheapest ways to say the first n words.
    paths: list[list[Order]] = [[] for _ in range(len(translated) + 1)]
    paths[0].append(Order(()))
    for at in range(len(translated)):
        lead_in = tuple(range(place[at] - len(inserted[at]), place[at]))
        steps: list[tuple[int, Order]] = [(at + 1, Order((*lead_in, place[at])))]
        for rewrite in block.rewrites:
            if rewrite.start - block.start == at:
                positions = list(lead_in)
                for part in rewrite.parts:
                    if isinstance(part, int):
                        positions.append(place[part - block.start])
                    else:
                        positions.append(len(units))
                        units.append(part)
                steps.append((rewrite.end - block.start, Order(tuple(positions), rewrite.cost)))
        if len(paths[at]) > 1:
            paths[at].sort(key=attrgetter("plain"))
        for so_far in paths[at][:_MOST_ORDERS]:
            for end, step in steps:
                paths[end].append(Order(so_far.positions + step.positions, so_far.cost + step.cost))
    plain = Order(tuple(range(place[-1] + 1)))
    return with_best_orders(Phrase(kind, tuple(units), head), [*paths[-1], plain], min(nbest, _MOST_ORDERS), counted)
