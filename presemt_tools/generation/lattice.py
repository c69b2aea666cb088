"""All the ways to say a sentence, as a graph in flat arrays. An edge says one unit, in any of its spellings.

Edges are listed so that all which lead to a node come before any that leaves it. A variable of a construction gets a
copy of the part of the graph that it stands for.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from presemt_tools.generation.agreement import agreement_groups
from presemt_tools.generation.government import has_finite
from presemt_tools.generation.inflector import Form
from presemt_tools.stream import tags
from presemt_tools.stream.model import Phrase, Reading, Sentence, Word
from presemt_tools.stream.paths import NO_CONSTRUCTION, Paths, Placed, Step

NO_GROUP = -1
# What an edge ends: nothing, a phrase, or a verb group that needs a finite verb.
GOES_ON, CLOSES, CLOSES_FINITE = range(3)
_NO_PLACE = 1 << 30


class Spelling(NamedTuple):
    """One way to write a reading."""

    cost: float
    tokens: tuple[int, ...]
    mask: int  # the combinations of agreeing features that it allows
    is_finite: bool
    written: tuple[tuple[Word, Form], ...]


class Origin(NamedTuple):
    """Where an edge comes from, and the item in whose place its words are written."""

    placed: Placed
    slot: int
    constructions: tuple[int, ...]


class Lattice:
    def __init__(
        self, sentence: Sentence, spell: Callable[[tuple[Reading, ...]], Sequence[Spelling]], compounds: bool
    ) -> None:
        self.sources: list[int] = []
        self.targets: list[int] = []
        self.costs: list[float] = []
        self.groups: list[int] = []  # Words of one group must agree.
        self.closings: list[int] = []
        self.spellings: list[Sequence[Spelling]] = []
        self.origins: list[Origin] = []
        self.nodes = 2

        self._spell, self._paths, self._items = spell, Paths(sentence), sentence.items
        self._spelled: dict[int, Sequence[Spelling]] = {}
        self._groups: list[list[int]] = []
        self._needs_finite: list[bool] = []
        first = 0
        for item in sentence.items:
            units = item.units if isinstance(item, Phrase) else (item,)
            own = agreement_groups(item, compounds) if isinstance(item, Phrase) else [None]
            self._groups.append([NO_GROUP if group is None else first + group for group in own])
            first += len(units)
            # Auxiliaries and their verb are chosen apart, but a finite verb group has just one finite word.
            finite = (
                group is not None and has_finite(unit.readings[0].words) for unit, group in zip(units, own, strict=True)
            )
            self._needs_finite.append(len(units) > 1 and any(finite))
        self.start, self.end = 0, 1 if sentence.items else 0
        self._add_stretch(range(len(self._paths.words)), self.start, self.end, None, _NO_PLACE, ())

    def _new_node(self) -> int:
        self.nodes += 1
        return self.nodes - 1

    def _add_stretch(
        self, words: range, first: int, last: int, outer: Step | None, slot: int, used: tuple[int, ...]
    ) -> None:
        nodes = {words.start: first, words.stop: last}
        shared: dict[tuple[int, int, int], int] = {}  # Orders that start alike share their edges.
        for at in words:
            for step in self._paths.within(at, words.stop, outer) if at in nodes else ():
                if step.end not in nodes:
                    nodes[step.end] = self._new_node()
                node, own_slot = nodes[at], min(slot, self._paths.words[at].item)
                is_plain = step.construction == NO_CONSTRUCTION
                own = used if is_plain else (*used, step.construction)
                for number, part in enumerate(step.parts, 1):
                    is_last = number == len(step.parts)
                    if isinstance(part, range):
                        entry, edges = node, len(self.costs)
                        node = nodes[step.end] if is_last else self._new_node()
                        self._add_stretch(part, entry, node, step, own_slot, own)
                        for edge in range(edges, len(self.costs)) if is_last else ():
                            if self.targets[edge] == node:
                                self.costs[edge] += step.cost
                    elif is_plain and not is_last and (node, part.item, part.place) in shared:
                        node = shared[node, part.item, part.place]
                    else:
                        self.sources.append(node)
                        following = nodes[step.end] if is_last else self._new_node()
                        if is_plain and not is_last:
                            shared[node, part.item, part.place] = following
                        node = following
                        self.targets.append(node)
                        self.costs.append(step.cost if is_last else 0.0)
                        self.groups.append(self._groups[part.item][part.place] if is_plain else self._group(part))
                        self.closings.append(self._closing(at, step, part) if is_last else GOES_ON)
                        if (spellings := self._spelled.get(id(part.unit))) is None:
                            spellings = self._spelled[id(part.unit)] = self._spell(part.unit.readings)
                        self.spellings.append(spellings)
                        self.origins.append(Origin(part, own_slot, own))

    def _group(self, part: Placed) -> int:
        """A construction's word agrees where the source word that it goes with does, and a subject with its verb."""
        word, item, groups = part.unit.word, self._items[part.item], self._groups[part.item]
        if isinstance(item, Phrase) and item.type == "VC":
            return max(groups) if word.tag in tags.VERBAL or "Case=Nom" in word.features else NO_GROUP
        return groups[part.place] if word.tag in ("DET", "ADJ", "ADP", "NOUN") else NO_GROUP

    def _closing(self, start: int, step: Step, last: Placed) -> int:
        ends = self._paths.item_ends
        if step.end not in ends:
            return GOES_ON
        is_whole = step.construction == NO_CONSTRUCTION and (not start or start in ends)
        return CLOSES_FINITE if is_whole and self._needs_finite[last.item] else CLOSES
