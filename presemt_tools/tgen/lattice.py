"""All the ways to say a sentence, as a graph. An edge says one unit, in any of its readings and forms.

The first nodes are the places between the source words. Edges are listed by the word that their path starts at, and so
that all which lead to a node come before any that leaves it. A variable of a construction gets a copy of the part of
the graph that it stands for.
"""

from itertools import pairwise

from presemt_tools.core.stream.model import Cost, Phrase, Sentence, Unit, Word, orders_of, units_of
from presemt_tools.core.stream.paths import NO_CONSTRUCTION, Paths, Placed, Step

NO_GROUP = -1
# What an edge ends: nothing, a phrase, or a verb group that needs a finite verb.
GOES_ON, CLOSES, CLOSES_FINITE = 0, 1, 2


class Edge:
    """Words of one `group` must agree. `constructions` has the numbers of those that the edge is in."""

    def __init__(self, source: int, target: int, group: int, placed: Placed, constructions: tuple[int, ...]) -> None:
        self.source, self.target, self.group = source, target, group
        self.placed, self.constructions = placed, constructions
        self.cost: Cost = 0.0
        self.closing = GOES_ON


class Lattice:
    """With `compounds`, neighbouring nouns become one word, which has the gender and number of the last."""

    def __init__(self, sentence: Sentence, compounds: bool) -> None:
        self.edges: list[Edge] = []
        self._paths, self._sentence = Paths(sentence), sentence
        self.items = [word.item for word in self._paths.words]  # of each word
        self.words, self.nodes, self.jumps = len(self.items), len(self.items) + 1, sentence.jumps
        self._groups: list[list[int]] = []  # of each item's units
        first = 0
        for item in sentence.items:
            if item.type == "VC":
                self._groups.append([first if _agrees_with_verb(unit) else NO_GROUP for unit in units_of(item)])
            else:
                self._groups.append(_noun_groups(item, first, compounds) if isinstance(item, Phrase) else [NO_GROUP])
            first += item.size
        self.first_edges = [0]  # by the word that their paths start at
        for at, steps in enumerate(self._paths.steps):
            shared: list[Edge] = []
            for step in steps:
                self._add_step(at, step, at, step.end, (), shared)
            self.first_edges.append(len(self.edges))
        # For each word, the next that has formatting before it. All words before that must be said first.
        self.walls = [self.words] * (self.words + 1)
        for at in reversed(range(1, self.words)):
            is_wall = self.items[at] != self.items[at - 1] and sentence.blanks[self.items[at]] != " "
            self.walls[at - 1] = at if is_wall else self.walls[at]

    def _new_node(self) -> int:
        self.nodes += 1
        return self.nodes - 1

    def _add_stretch(self, start: int, end: int, first: int, last: int, used: tuple[int, ...]) -> None:
        """A variable's words, from node `first` to node `last`. No construction with variables applies to them."""
        nodes = {start: first, end: last}
        for at in range(start, end):
            if at in nodes:
                shared: list[Edge] = []
                for step in self._paths.steps[at]:
                    if step.end <= end and not step.has_variables:
                        if step.end not in nodes:
                            nodes[step.end] = self._new_node()
                        self._add_step(at, step, nodes[at], nodes[step.end], used, shared)

    def _add_step(
        self, start: int, step: Step, node: int, last: int, used: tuple[int, ...], shared: list[Edge]
    ) -> None:
        """Orders of a phrase that start alike share their edges, which `shared` collects."""
        is_plain = step.construction == NO_CONSTRUCTION
        used = used if is_plain else used + (step.construction,)
        for number, part in enumerate(step.parts):
            is_last = number + 1 == len(step.parts)
            if isinstance(part, range):
                entry, known = node, len(self.edges)
                node = last if is_last else self._new_node()
                self._add_stretch(part.start, part.stop, entry, node, used)
                for at in range(known, len(self.edges) if is_last else 0):
                    inner = self.edges[at]
                    if inner.target == node:
                        inner.cost += step.cost
                continue
            placed: Placed = part
            edge: Edge | None = _leaving(shared, node, placed) if is_plain and not is_last else None
            if edge is None:
                group = self._groups[placed.item][placed.place] if is_plain else self._group(placed)
                edge = Edge(node, last if is_last else self._new_node(), group, placed, used)
                self.edges.append(edge)
                if is_last:
                    edge.cost, edge.closing = step.cost, self._closing(start, step, placed)
                elif is_plain:
                    shared.append(edge)
            node = edge.target

    def _group(self, part: Placed) -> int:
        """A construction's word agrees where the source word that it goes with does, and a subject with its verb."""
        word, groups = part.unit.word, self._groups[part.item]
        if self._sentence.items[part.item].type == "VC":
            return max(groups) if word.is_verbal or word.has("Case=Nom") else NO_GROUP
        return groups[part.place] if word.tag in ("DET", "ADJ", "ADP", "NOUN") else NO_GROUP

    def _closing(self, start: int, step: Step, last: Placed) -> int:
        """Auxiliaries and their verb are chosen apart, but a finite verb group has just one finite word."""
        if not self._paths.ends_item[step.end]:
            return GOES_ON
        item = self._sentence.items[last.item]
        if item.size > 1 and step.construction == NO_CONSTRUCTION and (not start or self._paths.ends_item[start]):
            for at, unit in enumerate(units_of(item)):
                if has_finite(unit.readings[0].words) and self._groups[last.item][at] != NO_GROUP:
                    return CLOSES_FINITE
        return CLOSES


def has_finite(words: tuple[Word, ...]) -> bool:
    return any(word.is_finite for word in words)


def _leaving(edges: list[Edge], node: int, placed: Placed) -> Edge | None:
    for edge in edges:
        if edge.source == node and edge.placed.place == placed.place:
            return edge
    return None


def _agrees_with_verb(unit: Unit) -> bool:
    return any(word.is_verbal or word.has("Case=Nom") for reading in unit.readings for word in reading.words)


def _noun_groups(phrase: Phrase, group: int, compounds: bool) -> list[int]:
    """For each unit, the group in which it must agree: a noun with its dependants. They are numbered from `group`."""
    groups: list[int] = []
    head_group, has_noun = group, False
    unit: Unit
    for at, unit in enumerate(phrase.units):
        tag = unit.word.tag
        if tag == "ADP" and has_noun:
            group, has_noun = group + 1, False
        controls = at == phrase.head or (unit.word.is_nominal and not has_noun and at > phrase.head)
        has_noun = has_noun or controls
        head_group = group if at == phrase.head else head_group
        is_multiword = tag == "NOUN" and at > phrase.head and " " in unit.surface
        if is_multiword and phrase.units[phrase.head].surface in unit.surface:
            groups.append(head_group)  # It stands for the head in some orders.
        elif compounds and at and tag == phrase.units[at - 1].word.tag == "NOUN" and _stand_together(phrase, at):
            groups[-1:] = [NO_GROUP, group if controls else groups[-1]]
        else:
            groups.append(group if controls or tag in ("DET", "ADJ", "ADP") else NO_GROUP)
    return groups


def _stand_together(phrase: Phrase, at: int) -> bool:
    return any((at - 1, at) in pairwise(order.positions) for order in orders_of(phrase))
