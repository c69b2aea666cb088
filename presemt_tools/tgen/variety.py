"""Choosing candidates that differ, so that a long sentence's list is not the same few choices in all combinations."""

from itertools import pairwise

from presemt_tools.core.stream.candidates import Candidates

# The search is asked for this many times as many as are wanted.
SPARE = 2


def varied(candidates: Candidates, most: int) -> Candidates:
    """Those that bring a new pair of neighbouring words come first. The result is in order of cost."""
    seen: set[tuple[str, str]] = set()
    ranked = []
    for number, (_, text) in enumerate(candidates):
        own = set(pairwise(["", *text.split(), ""]))
        ranked.append((own <= seen, number))
        seen |= own
    return [candidates[number] for number in sorted(number for _, number in sorted(ranked)[:most])]
