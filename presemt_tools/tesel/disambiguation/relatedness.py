"""Ranking options by how related their meanings are to those of the words around them, in any order."""

from collections.abc import Callable, Sequence
from statistics import fmean

from presemt_tools.tesel.disambiguation.lemmas import Slot, Tokens

_WINDOW = 4

# From -1 to 1, or None if either lemma is unknown.
Relatedness = Callable[[str, str], float | None]


class RelatednessScorer:
    def __init__(self, relatedness: Relatedness) -> None:
        self._relatedness = relatedness

    def misfits(self, slots: Sequence[Slot], weight: float) -> list[dict[Tokens, float]]:
        """An option about which the model knows nothing fits as well as the average one."""
        likeliest = [min(slot, key=slot.__getitem__) for slot in slots]
        result = []
        for at, slot in enumerate(slots):
            around = [*likeliest[max(0, at - _WINDOW) : at], *likeliest[at + 1 : at + 1 + _WINDOW]]
            fits = {tokens: fit for tokens in slot if len(slot) > 1 and (fit := self._fit(tokens, around)) is not None}
            best, average = max(fits.values(), default=0.0), fmean(fits.values() or [0.0])
            result.append({tokens: best - fits.get(tokens, average) for tokens in slot})
        return result

    def _fit(self, tokens: Tokens, around: Sequence[Tokens]) -> float | None:
        values = (self._relatedness(token, other) for token in tokens for each in around for other in each)
        known = [value for value in values if value is not None]
        return fmean(known) if known else None
