"""Which source word may be translated after which, by what the joint model makes of the source alone."""

from collections.abc import Sequence
from math import log

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Jumps
from presemt_tools.core.stream.ranking import rounded

# The stream lists so many jumps from each word, forwards and backwards, if they are this likely.
_MOST, _LEAST = 3, 0.04
# A negator that strays negates something else or nothing, so only a jump this likely may pass over one.
_SURE = 0.15


def likely_jumps(odds: Sequence[Sequence[float]], negates: Sequence[bool], weights: Weights) -> Jumps:
    """The likely jumps ahead, and the jumps back to the words that those pass over.

    `odds` has a row for the start and for each word. Its middle is that word, and each side has its neighbours.
    """
    size, reach = len(odds) - 1, len(odds[0]) // 2
    chances = [
        {to: own / (1 + own) for to, own in enumerate(row, end - reach - 1) if 0 <= to < size}
        for end, row in enumerate(odds)
    ]
    jumps = {}
    landings: dict[int, int] = {}  # the nearest word that a jump over each word lands on
    for end, own in enumerate(chances):
        total = sum(each for to, each in own.items() if to >= end)
        shares = {to: each / total for to, each in own.items() if to > end}
        ahead = _likeliest({to: each for to, each in shares.items() if each > _SURE or not any(negates[end:to])})
        back = _likeliest({to: each for to, each in own.items() if landings.get(to, end) < end})
        if ahead:
            landings[end] = min(ahead)
        if ahead or back:
            listed = ahead | back | ({end: own[end] / total} if end < size else {})
            jumps[end] = tuple([(to, _cost(to - end, each, weights)) for to, each in sorted(listed.items())])
    return jumps


def _likeliest(probabilities: dict[int, float]) -> dict[int, float]:
    best = sorted(probabilities, key=probabilities.__getitem__, reverse=True)[:_MOST]
    return {to: probabilities[to] for to in best if probabilities[to] >= _LEAST}


def _cost(jump: int, probability: float, weights: Weights) -> float:
    return rounded(weights.cost({"jump": -log(probability), "jump_count": jump != 0, "jump_length": abs(jump)}))
