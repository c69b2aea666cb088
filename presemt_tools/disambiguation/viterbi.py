"""Viterbi search with an n-best beam, which ranks every option by the best path through it."""

from dataclasses import dataclass
from operator import itemgetter
from typing import Any

import kenlm

from presemt_tools.disambiguation.lemmas import Slot, Tokens
from presemt_tools.files.memo import memo
from presemt_tools.lm.automaton import SENTENCE_START, Automaton
from presemt_tools.stream.model import Cost

_BEAM = 4
_WORST = 3.0


@dataclass
class _Numbered:
    """Tokens as the model knows them."""

    words: list[int]
    alone: float  # their log probability with no context


@dataclass
class _Edge:
    start: int
    so_far: Cost
    tokens: Tokens
    cost: Cost
    end: int


class ContextScorer:
    """Scores are relative to the words' own frequencies, which the surface model will count later."""

    def __init__(self, model: kenlm.Model) -> None:
        self._model = Automaton(model)
        self._numbered = memo(1 << 15)(self._number)

    def _number(self, tokens: Tokens) -> _Numbered:
        words: list[int] = [self._model.index(token) for token in tokens]
        return _Numbered(words, sum([self._model.alone(word) for word in words]))

    def misfits(self, slots: list[Slot], weight: Cost) -> list[Slot]:
        """For each slot, how much worse each option fits its context than the best one does."""
        self._model.forget()
        beam: dict[int, Cost] = {SENTENCE_START: 0.0}
        layers: list[list[_Edge]] = []
        for slot in slots:
            layers.append([])
            beam = self._step(beam, slot, weight, layers[-1])
        result: list[Slot] = []
        to_end: dict[int, Cost] = dict.fromkeys(beam, 0.0)
        for at in reversed(range(len(slots))):
            result.append({})
            to_end = _step_back(to_end, slots[at], layers[at], weight * _WORST, result[-1])
        return result[::-1]

    def _step(self, beam: dict[int, Cost], slot: Slot, weight: Cost, edges: list[_Edge]) -> dict[int, Cost]:
        """The next beam. Where nothing is in doubt there are no edges, and only the state matters."""
        reached: dict[int, Cost] = {}
        for tokens, prior in slot.items():
            numbered: _Numbered = self._numbered(tokens)
            for start, so_far in beam.items():
                state: int = start
                surprise = numbered.alone
                for word in numbered.words:
                    state = self._model.move(state, word)
                    surprise -= self._model.score
                if len(beam) == 1 == len(slot):
                    return {state: 0.0}
                edges.append(_Edge(start, so_far, tokens, surprise * weight, state))
                _keep_least(reached, state, so_far + edges[-1].cost + prior)
        return dict(sorted(reached.items(), key=itemgetter(1))[:_BEAM]) if len(reached) > _BEAM else reached


def _step_back(to_end: dict[int, Cost], slot: Slot, edges: list[_Edge], worst: Cost, misfits: Slot) -> dict[int, Cost]:
    """From what the rest costs after each state behind the slot, to the same before it. This fills `misfits`."""
    if not edges:
        misfits.update(dict.fromkeys(slot, 0.0))
        return {SENTENCE_START: 0.0}
    # A path that left the beam is taken to go on as badly as the worst that stayed in it.
    fallback = max(to_end.values())
    earlier: dict[int, Cost] = {}
    through: Slot = {}
    for edge in edges:
        rest = edge.cost + to_end.get(edge.end, fallback)
        _keep_least(through, edge.tokens, edge.so_far + rest)
        _keep_least(earlier, edge.start, rest + slot[edge.tokens])
    best = min(through.values())
    for tokens, cost in through.items():
        misfits[tokens] = cost - best if cost - best < worst else worst
    return earlier


def _keep_least(costs: dict[Any, Cost], key: object, cost: Cost) -> None:
    if cost < costs.setdefault(key, cost):
        costs[key] = cost
