"""Hierarchical phrase alignment: the nested pairs of phrases that hold the same links and have the same category."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice, pairwise
from typing import NamedTuple

from presemt_tools.learning.patterns.trees import Constituent

_MOST_SEQUENCES = 50
# Of parses with the same phrase score, that with the shorter phrases wins.
_LENGTH_COST = 1e-4


class Equivalent(NamedTuple):
    source: Constituent
    target: Constituent
    children: tuple["Equivalent", ...] = ()
    score: float = 1.0  # the phrase score: the number of pairs in this tree

    def walk(self) -> Iterator["Equivalent"]:
        for child in self.children:
            yield from child.walk()
        yield self


def align(
    source: Iterable[Constituent], target: Iterable[Constituent], links: Sequence[tuple[int, int]]
) -> Sequence[Equivalent]:
    """The trees with the highest phrase score that the candidates allow: one, or partial ones where none spans all."""
    smallest: dict[tuple[int, str], Constituent] = {}
    for each in sorted(target, key=_size):
        smallest.setdefault((_held(each, links, 1), each.category), each)
    trees: list[Equivalent] = []
    for each in sorted(set(source), key=_size):
        if (held := _held(each, links, 0)) and (twin := smallest.get((held, each.category))):
            inner = [tree for tree in trees if _within(tree.source, each) and _within(tree.target, twin)]
            children = combine([tree for tree in inner if tree.source[:2] != each[:2]])
            score = 1 - _LENGTH_COST * (each.end - each.start) + sum(child.score for child in children)
            trees.append(Equivalent(each, twin, children, score))
    return combine(trees)


def _size(constituent: Constituent) -> tuple[int, Constituent]:
    return constituent.end - constituent.start, constituent


def _within(inner: Constituent, outer: Constituent) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end


def _held(constituent: Constituent, links: Sequence[tuple[int, int]], side: int) -> int:
    """A bit for each link."""
    return sum(1 << number for number, link in enumerate(links) if constituent.start <= link[side] < constituent.end)


def combine(trees: Sequence[Equivalent]) -> tuple[Equivalent, ...]:
    """The sequence of partial trees with the highest total score, of those that do not overlap in the target either."""
    for sequence in islice(best_sequences(trees), _MOST_SEQUENCES):
        if all(a.end <= b.start for a, b in pairwise(sorted(tree.target for tree in sequence))):
            return sequence
    return tuple(sorted(trees, key=lambda tree: tree.score)[-1:])


def best_sequences(trees: Sequence[Equivalent]) -> Iterator[tuple[Equivalent, ...]]:
    """Nagata's search. Dynamic programming finds the best score up to each place, which then guides A* backwards."""
    ranked = sorted(trees, key=lambda tree: tree.source.end)
    end = ranked[-1].source.end if ranked else 0
    forward = [0.0] * (end + 1)
    for tree in ranked:
        at = tree.source.end
        forward[at:] = [max(forward[at], forward[tree.source.start] + tree.score)] * (end + 1 - at)
    order = count()
    queue: list[tuple[float, int, int, float, tuple[Equivalent, ...]]] = [(0.0, 0, end, 0.0, ())]
    while queue:
        _, _, at, backward, sequence = heapq.heappop(queue)
        if not at:
            yield sequence
            continue
        steps = [(tree.source.start, tree.score, (tree,)) for tree in ranked if tree.source.end == at]
        for start, score, added in (*steps, (at - 1, 0.0, ())):
            total = backward + score
            heapq.heappush(queue, (-round(forward[start] + total, 6), -next(order), start, total, added + sequence))
