"""Blocks: neighbouring items that a rewrite ties together. Each moves as one and becomes one phrase."""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from presemt_tools.reordering.rewrites import Rewrite
from presemt_tools.stream.model import Item, Phrase, Sentence, Unit, units_of
from presemt_tools.stream.ranking import with_best_orders

_MOST_WORDS = 20
_MOST_ORDERS = 4


class Hint(NamedTuple):
    """A translation that a transfer pattern favours for one word of a block. An empty lemma favours dropping it."""

    place: int
    lemma: str
    confidence: float
    inserts: bool = False  # The lemma is a function word to go before that word.


class Block(NamedTuple):
    items: tuple[Item, ...]
    start: int  # the position of its first word in the source sentence
    rewrites: tuple[Rewrite, ...] = ()
    hints: tuple[Hint, ...] = ()
    # The start of each block that it might have crossed, or stayed behind, and how much less likely that is, as a log.
    rivals: tuple[tuple[int, float], ...] = ()

    @property
    def size(self) -> int:
        return sum([len(units_of(item)) for item in self.items])

    @property
    def main(self) -> Item:
        if len(self.items) == 1:
            return self.items[0]
        phrases = [item for item in self.items if isinstance(item, Phrase)]
        return min(phrases, key=lambda phrase: phrase.type == "ADVC", default=self.items[0])


def form_blocks(sentence: Sentence, rewrites: Iterable[Rewrite]) -> tuple[list[Block], list[str]]:
    """The blocks of a sentence, and the blanks around them. Only a plain space can be inside a block."""
    starts = [0]
    for item in sentence.items:
        starts.append(starts[-1] + len(units_of(item)))
    walls = {start for start, blank in zip(starts, sentence.blanks, strict=True) if blank != " "}
    by_start: dict[int, list[Rewrite]] = {}
    for rewrite in rewrites:
        if walls.isdisjoint(range(rewrite.start + 1, rewrite.end)):
            by_start.setdefault(rewrite.start, []).append(rewrite)

    blocks, blanks = [], []
    first = reach = 0
    held: list[Rewrite] = []
    for at in range(len(sentence.items)):
        for position in range(starts[at], starts[at + 1]):
            for rewrite in by_start.get(position, ()):
                if rewrite.end <= max(starts[at + 1], starts[first] + _MOST_WORDS):
                    held.append(rewrite)
                    reach = max(reach, rewrite.end)
        if reach <= starts[at + 1]:
            blocks.append(Block(sentence.items[first : at + 1], starts[first], tuple(held)))
            blanks.append(sentence.blanks[first])
            first, held = at + 1, []
    return blocks, [*blanks, sentence.blanks[-1]]


def assemble(
    block: Block, translated: Sequence[Unit], inserted: dict[int, list[Unit]], nbest: int, counted: bool
) -> Item:
    """The target item for a block, given each word's translation and what may be inserted before it."""
    main = block.main
    if not isinstance(main, Phrase) and not block.rewrites:
        return translated[0]
    units: list[Unit] = []
    lead_in: list[tuple[int, ...]] = []
    place = []
    for at, unit in enumerate(translated):
        before = inserted.get(at, [])
        lead_in.append(tuple(range(len(units), len(units) + len(before))))
        units += [*before, unit]
        place.append(len(units) - 1)
    before_main = sum(len(units_of(item)) for item in block.items[: block.items.index(main)])
    kind, head = (main.type, place[before_main + main.head]) if isinstance(main, Phrase) else ("ADVC", 0)
    if not block.rewrites:
        return Phrase(kind, tuple(units), head)

    # paths[n] holds the cheapest ways to say the first n words.
    paths: list[list[tuple[tuple[int, ...], float]]] = [[((), 0.0)], *([] for _ in translated)]
    for at in range(len(translated)):
        steps = [(at + 1, (*lead_in[at], place[at]), 0.0)]
        for rewrite in block.rewrites:
            if rewrite.start - block.start == at:
                positions = list(lead_in[at])
                for part in rewrite.parts:
                    if isinstance(part, int):
                        positions.append(place[part - block.start])
                    else:
                        positions.append(len(units))
                        units.append(part)
                steps.append((rewrite.end - block.start, tuple(positions), rewrite.cost))
        for so_far, cost in sorted(paths[at], key=itemgetter(1))[:_MOST_ORDERS]:
            for end, added, step_cost in steps:
                paths[end].append((so_far + added, cost + step_cost))
    plain = tuple(range(place[-1] + 1)), 0.0
    return with_best_orders(Phrase(kind, tuple(units), head), [*paths[-1], plain], min(nbest, _MOST_ORDERS), counted)
