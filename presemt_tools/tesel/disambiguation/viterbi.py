"""Viterbi search with an n-best beam, which ranks every option by the best path through it."""

from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter

import kenlm

from presemt_tools.core.lm.automaton import SENTENCE_START, Automaton
from presemt_tools.core.stream.model import Cost
from presemt_tools.tesel.disambiguation.lemmas import Slot, Tokens

_BEAM = 4
_WORST = 3.0
_NO_WORD = -1


@dataclass
class _Numbered:
    """Tokens as the model knows them."""

    first: int
    others: tuple[int, ...]
    alone: float  # their log probability with no context


@dataclass
class _Node:
    """A state of the model after some slot."""

    state: int
    so_far: Cost
    plain: float
    rest: Cost | None  # of the best way on to the end; None if it left the beam


@dataclass
class _Edge:
    start: _Node
    tokens: Tokens
    prior: Cost
    cost: Cost
    end: _Node


class ContextScorer:
    """Scores are relative to the words' own frequencies, which the surface model will count later."""

    def __init__(self, model: kenlm.Model) -> None:
        self._model = Automaton(model)
        self._numbered = lru_cache(1 << 16)(self._number)

    def _number(self, tokens: Tokens) -> _Numbered:
        words = [self._model.index(token) for token in tokens]
        alone = sum([self._model.alone(word) for word in words])
        return _Numbered(words[0] if words else _NO_WORD, tuple(words[1:]), alone)

    def misfits(self, slots: list[Slot], weight: Cost) -> list[Slot]:
        """For each slot, how much worse each option fits its context than the best one does."""
        self._model.forget()
        beams: list[list[_Node]] = [[_Node(SENTENCE_START, 0.0, 0.0, None)]]
        layers: list[list[_Edge]] = []
        for slot in slots:
            layers.append([])
            beams.append(self._step(beams[-1], slot, weight, layers[-1]))
        result: list[Slot] = []
        worst: Cost = weight * _WORST
        for at in reversed(range(len(slots))):
            result.append(_step_back(layers[at], beams[at + 1], worst, len(slots[at]) > 1))
        return result[::-1]

    def _step(self, beam: list[_Node], slot: Slot, weight: Cost, edges: list[_Edge]) -> list[_Node]:
        """The next beam. Where nothing is in doubt there are no edges, and only the state matters."""
        options: list[_Numbered] = [self._numbered(tokens) for tokens in slot]
        reached: list[_Node] = []
        at = 0
        for tokens, prior in slot.items():
            numbered, at = options[at], at + 1
            for start in beam:
                state, surprise = start.state, numbered.alone
                if numbered.first != _NO_WORD:
                    state = self._model.move(state, numbered.first)
                    surprise -= self._model.score
                for word in numbered.others:
                    state = self._model.move(state, word)
                    surprise -= self._model.score
                if len(beam) == 1 == len(options):
                    return [_Node(state, 0.0, 0.0, None)]
                cost: Cost = surprise * weight
                edges.append(_Edge(start, tokens, prior, cost, _reach(reached, state, start.so_far + cost + prior)))
        return sorted(reached, key=attrgetter("plain"))[:_BEAM] if len(reached) > _BEAM else reached


def _reach(nodes: list[_Node], state: int, cost: Cost) -> _Node:
    plain: float = cost
    for node in nodes:
        if node.state == state:
            if plain < node.plain:
                node.so_far, node.plain = cost, plain
            return node
    nodes.append(_Node(state, cost, plain, None))
    return nodes[-1]


def _step_back(edges: list[_Edge], beam: list[_Node], worst: Cost, is_open: bool) -> Slot:
    """The misfits of a slot that has several options. The nodes before it learn what the rest costs."""
    # A path that left the beam is taken to go on as badly as the worst that stayed in it.
    fallback: Cost | None = None
    for node in beam:
        if node.rest is not None and (fallback is None or node.rest > fallback):
            fallback = node.rest
    through: Slot = {}
    for edge in edges:
        rest = edge.cost + (edge.end.rest if edge.end.rest is not None else 0.0 if fallback is None else fallback)
        if is_open and (whole := edge.start.so_far + rest) < through.setdefault(edge.tokens, whole):
            through[edge.tokens] = whole
        rest += edge.prior
        if edge.start.rest is None or rest < edge.start.rest:
            edge.start.rest = rest
    if not is_open:
        return through
    best = min(through.values())
    return {tokens: cost - best if cost - best < worst else worst for tokens, cost in through.items()}
