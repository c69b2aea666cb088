"""Which source word may be translated after which, by what the joint model makes of the source alone."""

from collections.abc import Iterable, Sequence
from math import log
from operator import itemgetter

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
    jumps = {}
    landings: dict[int, int] = {}  # the nearest word that a jump over each word lands on
    for end, row in enumerate(odds):
        onward = [own / (1 + own) for own in row[reach + 1 : reach + 1 + size - end]]
        total = sum(onward)
        ahead = _likeliest(
            (to, share)
            for to, each in enumerate(onward[1:], end + 1)
            if (share := each / total) >= _LEAST and (share > _SURE or not any(negates[end:to]))
        )
        passed = [(to, own) for to, own in enumerate(row[:reach], end - reach - 1) if landings.get(to, end) < end]
        back = _likeliest((to, chance) for to, own in passed if (chance := own / (1 + own)) >= _LEAST)
        if ahead:
            landings[end] = min(ahead)[0]
        if ahead or back:
            listed = ahead + back + [(end, each / total) for each in onward[:1]]
            jumps[end] = tuple([(to, _cost(to - end, each, weights)) for to, each in sorted(listed)])
    return jumps


def _likeliest(jumps: Iterable[tuple[int, float]]) -> list[tuple[int, float]]:
    return sorted(jumps, key=itemgetter(1), reverse=True)[:_MOST]


def _cost(jump: int, probability: float, weights: Weights) -> float:
    return rounded(weights.cost({"jump": -log(probability), "jump_count": jump != 0, "jump_length": abs(jump)}))
