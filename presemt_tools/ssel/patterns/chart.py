"""Parsing with the source patterns. The examples nearest to the headwords choose the parse and its target patterns."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, reduce
from operator import mul
from typing import NamedTuple

from presemt_tools.ssel.patterns.distance import Distance
from presemt_tools.ssel.patterns.table import Pattern, is_marker, is_variable
from presemt_tools.ssel.patterns.tokens import Token, marker, may_span

# No constituent spans more tokens, which keeps the time per word flat.
_LONGEST = 9
_STEEPNESS = 3.0
_USUAL_DISTANCE = 0.8
# Of a part that no pattern joins to its neighbours.
_PART_COST = 5.0


# A lemma and its translation.
Headword = tuple[str, str]
_Nearness = Callable[[Headword, Headword], float]


class Node(NamedTuple):
    cost: float
    head: Token
    first: Token
    last: Token
    children: tuple["Node", ...] = ()  # one for each variable and word of the pattern
    pattern: Pattern | None = None
    confidence: float = 1.0  # the share of the votes for its target pattern


class _Rule:
    """A source pattern with its target patterns. Every example votes for its own, by its nearness."""

    def __init__(self, patterns: Sequence[Pattern], total: int, nearness: _Nearness) -> None:
        self.patterns, self._total, self._nearness = patterns, total, nearness
        self.category = patterns[0].category
        self._variables = [at for at, each in enumerate(patterns[0].elements) if is_variable(each)]
        self._near = lru_cache(maxsize=1 << 8)(self._nearness_of_examples)

    def _nearness_of_examples(self, variable: int, headword: Headword) -> list[list[float]]:
        return [[self._nearness(headword, each[variable]) for each in pattern.examples] for pattern in self.patterns]

    def choose(self, headwords: Sequence[Headword]) -> tuple[Pattern, float, float]:
        """The target pattern, its cost, and its share of the votes."""
        columns = [self._near(variable, headwords[at]) for variable, at in enumerate(self._variables)]
        votes = [
            pattern.frequency * sum(reduce(lambda a, b: [*map(mul, a, b)], rows)) / len(pattern.examples)
            if pattern.examples
            else pattern.frequency
            for pattern, *rows in zip(self.patterns, *columns, strict=True)
        ]
        best = max(votes)
        return self.patterns[votes.index(best)], -math.log(best / self._total), best / sum(votes)


class _Prefix(dict[str, "_Prefix"]):
    """The source patterns that start alike, by their next element."""

    def __init__(self) -> None:
        self.rules: list[_Rule] = []


# A beginning of patterns, what it has cost, and what it has matched.
_Match = tuple[_Prefix, float, tuple[Node, ...]]


class Parser:
    """`gloss` gives a token's likeliest translation, since `distance` knows only the target language."""

    def __init__(self, patterns: Iterable[Pattern], distance: Distance, gloss: Callable[[Token], str]) -> None:
        self._distance, self._gloss = distance, gloss
        self.nearness = lru_cache(maxsize=1 << 18)(self._nearness)
        by_source: dict[tuple[str, tuple[str, ...]], list[Pattern]] = defaultdict(list)
        totals: Counter[str] = Counter()
        for pattern in patterns:
            by_source[pattern.category, pattern.source].append(pattern)
            totals[pattern.category] += pattern.frequency
        self._root = _Prefix()
        for (category, source), own in by_source.items():
            prefix = self._root
            for element, before in zip(source, ("", *source), strict=False):
                if not is_marker(element):
                    key = (before if before and is_marker(before) else "") + (
                        element[1:] if is_variable(element) else element
                    )
                    prefix = prefix.setdefault(key, _Prefix())
            prefix.rules.append(_Rule(own, totals[category], self.nearness))

    def _nearness(self, headword: Headword, example: Headword) -> float:
        distance = 0.0 if headword[0] == example[0] else self._distance(headword[1], example[1])
        return math.exp(_STEEPNESS * (_USUAL_DISTANCE - distance))

    def headword(self, token: Token) -> Headword:
        return token.lemma, self._gloss(token)

    def __call__(self, tokens: Sequence[Token]) -> list[Node]:
        """The cheapest sequence of trees over these tokens: one, if a parse covers them all."""
        headwords = {token.start: self.headword(token) for token in tokens}
        complete: dict[tuple[int, int], dict[str, Node]] = {}
        started: dict[tuple[int, int], list[_Match]] = {}
        best: list[tuple[float, int, Node] | None] = [None]
        for end, token in enumerate(tokens, 1):
            leaf = Node(0.0, token, token, token)
            options = []
            for start in range(end - 1, max(end - _LONGEST, 0) - 1, -1):
                cell = dict.fromkeys([token.lemma, *([f":{token.category}"] if token.category else [])], leaf)
                cell = cell if start == end - 1 else {}
                reached = self._extended(tokens, start, end, started, complete)
                for prefix, cost, children in reached:
                    for rule in (rule for rule in prefix.rules if may_span(tokens, start, end, rule.category)):
                        pattern, own_cost, share = rule.choose([headwords[child.head.start] for child in children])
                        key = f":{pattern.category}"
                        if key not in cell or cost + own_cost < cell[key].cost:
                            head = children[pattern.head].head
                            cell[key] = Node(cost + own_cost, head, tokens[start], token, children, pattern, share)
                opened = [(self._root[key], node.cost, (node,)) for key, node in cell.items() if key in self._root]
                complete[start, end], started[start, end] = cell, [each for each in reached if each[0]] + opened
                so_far = earlier[0] if (earlier := best[start]) else 0.0
                options += [(so_far + node.cost + _PART_COST, start, node) for node in cell.values()]
            best.append(min(options, key=lambda option: option[0]))
        trees, at = [], len(tokens)
        while step := best[at]:
            _, at, tree = step
            trees.append(tree)
        return trees[::-1]

    def _extended(
        self,
        tokens: Sequence[Token],
        start: int,
        end: int,
        started: dict[tuple[int, int], list[_Match]],
        complete: dict[tuple[int, int], dict[str, Node]],
    ) -> list[_Match]:
        """The cheapest way to match each beginning of a pattern over these tokens, with two elements or more."""
        reached: dict[int, _Match] = {}
        for middle in range(start + 1, end):
            if (lefts := started[start, middle]) and (rights := complete[middle, end]):
                border = marker(tokens[middle - 1], tokens[middle])
                for prefix, cost, children in lefts:
                    for key, node in rights.items():
                        longer = prefix.get(border + key, prefix.get(key))
                        if longer is not None and (
                            id(longer) not in reached or cost + node.cost < reached[id(longer)][1]
                        ):
                            reached[id(longer)] = (longer, cost + node.cost, (*children, node))
        return list(reached.values())
