# distutils: language = c++
"""Viterbi search with an n-best beam, which ranks every option by the best path through it."""

from functools import lru_cache
from math import inf
from operator import attrgetter

import kenlm

from presemt_tools.core.lm.automaton import SENTENCE_START, Automaton
from presemt_tools.tesel.disambiguation.lemmas import Slot, Tokens

_BEAM = 4
# No option fits worse than this, in log10.
_WORST = 3.0


class _Node:
    """A state of the model after some slot, with the costs of the best paths up to it and from it on."""

    def __init__(self, state: int, so_far: float) -> None:
        self.state, self.so_far, self.rest = state, so_far, inf


class _Arc:
    def __init__(self, start: _Node, end: _Node, tokens: Tokens, prior: float, cost: float) -> None:
        self.start, self.end, self.tokens, self.prior, self.cost = start, end, tokens, prior, cost


class ContextScorer:
    """Scores are relative to the words' own frequencies, which the surface model will count later."""

    def __init__(self, model: kenlm.Model) -> None:
        self._model = Automaton(model)
        self._numbered = lru_cache(1 << 16)(self._number)

    def _number(self, tokens: Tokens) -> tuple[list[int], float]:
        """The model's words, and their log probability with no context."""
        words = [self._model.index(token) for token in tokens]
        return words, sum([self._model.alone(word) for word in words])

    def misfits(self, slots: list[Slot], weight: float) -> list[Slot]:
        """For each slot, how much worse each option fits its context than the best one does, before the weight."""
        self._model.forget()
        beams, layers = [[_Node(SENTENCE_START, 0.0)]], []
        for slot in slots:
            arcs: list[_Arc] = []
            beams.append(self._step(beams[-1], slot, weight, arcs))
            layers.append(arcs)
        return [_step_back(layers[at], beams[at + 1], weight) for at in reversed(range(len(slots)))][::-1]

    def _step(self, beam: list[_Node], slot: Slot, weight: float, arcs: list[_Arc]) -> list[_Node]:
        """The next beam."""
        reached: list[_Node] = []
        for tokens, prior in slot.items():
            words, alone = self._numbered(tokens)
            for start in beam:
                state = start.state
                surprise: float = alone
                for word in words:
                    state = self._model.move(state, word)
                    surprise -= self._model.score
                end = _reach(reached, state, start.so_far + surprise * weight + prior)
                arcs.append(_Arc(start, end, tokens, prior, surprise * weight))
        return sorted(reached, key=attrgetter("so_far"))[:_BEAM] if len(reached) > _BEAM else reached


def _reach(nodes: list[_Node], state: int, cost: float) -> _Node:
    for node in nodes:
        if node.state == state:
            node.so_far = min(node.so_far, cost)
            return node
    nodes.append(_Node(state, cost))
    return nodes[-1]


def _step_back(arcs: list[_Arc], beam: list[_Node], weight: float) -> Slot:
    """The misfits of one slot. The nodes before it learn what the rest costs."""
    # A path that left the beam is taken to go on as badly as the worst that stayed in it.
    rests = [node.rest for node in beam if node.rest < inf]
    fallback: float = max(rests) if rests else 0.0
    through: Slot = {}
    for arc in arcs:
        rest: float = arc.cost + (arc.end.rest if arc.end.rest < inf else fallback)
        through[arc.tokens] = min(through.get(arc.tokens, inf), arc.start.so_far + rest)
        arc.start.rest = min(arc.start.rest, rest + arc.prior)
    if len(through) == 1 or weight <= 0:
        return dict.fromkeys(through, 0.0)
    best: float = min(through.values())
    return {tokens: min((cost - best) / weight, _WORST) for tokens, cost in through.items()}
