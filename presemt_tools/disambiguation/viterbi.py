"""Viterbi search with an n-best beam, which ranks every option by the best path through it."""

from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter

import kenlm

from presemt_tools.disambiguation.lemmas import Slot, Tokens

_BEAM = 4
_WORST = 3.0


class ContextScorer:
    """Scores are relative to the words' own frequencies, which the surface model will count later."""

    def __init__(self, model: kenlm.Model) -> None:
        self._model = model
        self._start, self._nowhere = kenlm.State(), kenlm.State()
        model.BeginSentenceWrite(self._start)
        model.NullContextWrite(self._nowhere)
        self._alone = lru_cache(maxsize=1 << 16)(self._score_alone)

    def _score_alone(self, tokens: Tokens) -> float:
        return float(sum(self._model.BaseScore(self._nowhere, token, kenlm.State()) for token in tokens))

    def misfits(self, slots: Sequence[Slot], weight: float) -> list[dict[Tokens, float]]:
        """For each slot, how much worse each option fits its context than the best one does."""
        score, new_state = self._model.BaseScore, kenlm.State
        beam = [(0.0, self._start)]
        layers: list[list[tuple[kenlm.State, float, Tokens, float, kenlm.State]]] = []
        for slot in slots:
            if len(beam) == 1 == len(slot):  # Nothing is in doubt, so only the state matters.
                state = beam[0][1]
                for token in next(iter(slot)):
                    score(state, token, following := new_state())
                    state = following
                beam = [(0.0, state)]
                layers.append([])
                continue
            edges = []
            reached: dict[kenlm.State, float] = {}
            for tokens, prior in slot.items():
                alone = self._alone(tokens)
                for so_far, start in beam:
                    state, cost = start, alone
                    for token in tokens:
                        following = new_state()
                        cost -= score(state, token, following)
                        state = following
                    cost *= weight
                    edges.append((start, so_far, tokens, cost, state))
                    if (total := so_far + cost + prior) < reached.get(state, 1e9):
                        reached[state] = total
            layers.append(edges)
            beam = [(total, state) for state, total in reached.items()]
            if len(beam) > _BEAM:
                beam = sorted(beam, key=itemgetter(0))[:_BEAM]

        result: list[dict[Tokens, float]] = []
        to_end = {state: 0.0 for _, state in beam}
        for slot, edges in zip(reversed(slots), reversed(layers), strict=True):
            if not edges:
                result.append(dict.fromkeys(slot, 0.0))
                to_end = {self._start: 0.0}
                continue
            # A path that left the beam is taken to go on as badly as the worst that stayed in it.
            fallback = max(to_end.values())
            earlier: dict[kenlm.State, float] = {}
            through: dict[Tokens, float] = {}
            for start, so_far, tokens, cost, state in edges:
                rest = cost + to_end.get(state, fallback)
                if so_far + rest < through.get(tokens, 1e9):
                    through[tokens] = so_far + rest
                if rest + slot[tokens] < earlier.get(start, 1e9):
                    earlier[start] = rest + slot[tokens]
            best, worst = min(through.values()), weight * _WORST
            result.append({tokens: cost - best if cost - best < worst else worst for tokens, cost in through.items()})
            to_end = earlier
        return result[::-1]
