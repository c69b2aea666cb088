"""All the ways to say a sentence, as a graph. An edge says one unit, in any of its readings and forms.

The first nodes are the places between the source words. Edges are listed by the word that their path starts at, and so
that all which lead to a node come before any that leaves it. A variable of a construction gets a copy of the part of
the graph that it stands for.
"""

from dataclasses import dataclass

from presemt_tools.core.stream.model import Cost, Phrase, Sentence, units_of
from presemt_tools.core.stream.paths import NO_CONSTRUCTION, Paths, Placed, Step
from presemt_tools.tgen.agreement import agreement_groups
from presemt_tools.tgen.government import has_finite

NO_GROUP = -1
# What an edge ends: nothing, a phrase, or a verb group that needs a finite verb.
GOES_ON, CLOSES, CLOSES_FINITE = 0, 1, 2
_NO_NODE = -1


@dataclass
class Edge:
    source: int
    target: int
    cost: Cost
    group: int  # Words of one group must agree.
    closing: int
    placed: Placed
    constructions: tuple[int, ...]  # those that it is in


class Lattice:
    def __init__(self, sentence: Sentence, compounds: bool) -> None:
        self.edges: list[Edge] = []
        self._paths, self._sentence = Paths(sentence), sentence
        self.items = [word.item for word in self._paths.words]  # of each word
        self.words = len(self.items)
        self.nodes = self.words + 1
        self.jumps = sentence.jumps
        self._groups: list[list[int]] = []
        self._needs_finite: list[bool] = []
        first = 0
        for item in sentence.items:
            units = units_of(item)
            own = agreement_groups(item, compounds) if isinstance(item, Phrase) else [None]
            self._groups.append([NO_GROUP if group is None else first + group for group in own])
            first += item.size
            # Auxiliaries and their verb are chosen apart, but a finite verb group has just one finite word.
            finite = [at for at in range(item.size) if own[at] is not None and has_finite(units[at].readings[0].words)]
            self._needs_finite.append(item.size > 1 and bool(finite))
        self.first_edges = [0]  # by the word that their paths start at
        for at, steps in enumerate(self._paths.steps):
            shared: list[Edge] = []
            for step in steps:
                self._add_step(at, step, at, step.end, (), shared)
            self.first_edges.append(len(self.edges))
        # For each word, the next that has formatting before it. All words before that must be said first.
        self.walls = [self.words] * self.nodes
        for at in reversed(range(1, self.words)):
            is_wall = self.items[at] != self.items[at - 1] and sentence.blanks[self.items[at]] != " "
            self.walls[at - 1] = at if is_wall else self.walls[at]

    def _new_node(self) -> int:
        self.nodes += 1
        return self.nodes - 1

    def _add_stretch(self, start: int, end: int, first: int, last: int, outer: Step, used: tuple[int, ...]) -> None:
        """The ways to say words `start` to `end`, from node `first` to node `last`."""
        nodes: list[int] = [_NO_NODE] * (end - start + 1)  # by the number of these words that are said
        nodes[0], nodes[-1] = first, last
        for at in range(start, end):
            node = nodes[at - start]
            if node == _NO_NODE:
                continue
            shared: list[Edge] = []
            for step in self._paths.steps[at]:
                if step.is_within(end, outer):
                    if nodes[step.end - start] == _NO_NODE:
                        nodes[step.end - start] = self._new_node()
                    self._add_step(at, step, node, nodes[step.end - start], used, shared)

    def _add_step(
        self, start: int, step: Step, node: int, last: int, used: tuple[int, ...], shared: list[Edge]
    ) -> None:
        """Orders of a phrase that start alike share their edges, which `shared` collects."""
        is_plain = step.construction == NO_CONSTRUCTION
        used = used if is_plain else (*used, step.construction)
        for number in range(len(step.parts)):
            part, is_last = step.parts[number], number + 1 == len(step.parts)
            if isinstance(part, range):
                entry, known = node, len(self.edges)
                node = last if is_last else self._new_node()
                self._add_stretch(part.start, part.stop, entry, node, step, used)
                for at in range(known, len(self.edges) if is_last else 0):
                    inner: Edge = self.edges[at]
                    if inner.target == node:
                        inner.cost += step.cost
                continue
            placed: Placed = part
            edge: Edge | None = _leaving(shared, node, placed) if is_plain and not is_last else None
            if edge is None:
                group = self._groups[placed.item][placed.place] if is_plain else self._group(placed)
                if is_last:
                    edge = Edge(node, last, step.cost, group, self._closing(start, step, placed), placed, used)
                else:
                    edge = Edge(node, self._new_node(), 0.0, group, GOES_ON, placed, used)
                self.edges.append(edge)
                if is_plain and not is_last:
                    shared.append(edge)
            node = edge.target

    def _group(self, part: Placed) -> int:
        """A construction's word agrees where the source word that it goes with does, and a subject with its verb."""
        word, groups = part.unit.word, self._groups[part.item]
        if self._sentence.items[part.item].type == "VC":
            return max(groups) if word.is_verbal or word.has("Case=Nom") else NO_GROUP
        return groups[part.place] if word.tag in ("DET", "ADJ", "ADP", "NOUN") else NO_GROUP

    def _closing(self, start: int, step: Step, last: Placed) -> int:
        if not self._paths.ends_item[step.end]:
            return GOES_ON
        is_whole = step.construction == NO_CONSTRUCTION and (not start or self._paths.ends_item[start])
        return CLOSES_FINITE if is_whole and self._needs_finite[last.item] else CLOSES


def _leaving(edges: list[Edge], node: int, placed: Placed) -> Edge | None:
    for edge in edges:
        if edge.source == node and edge.placed.place == placed.place:
            return edge
    return None
