"""Stable matching by the algorithm of Gale and Shapley."""

from collections.abc import Sequence


def gale_shapley(similarity: Sequence[Sequence[float]]) -> dict[int, int]:
    """The column of each row. Rows propose; a similarity of 0 is no match; ties keep the order of the words."""
    wishes = [sorted([(value, -at) for at, value in enumerate(row) if value > 0]) for row in similarity]
    holder: dict[int, int] = {}
    free = list(reversed(range(len(similarity))))
    while free:
        suitor = free.pop()
        if wishes[suitor]:
            wanted = -wishes[suitor].pop()[1]
            rival = holder.get(wanted)
            if rival is None or (similarity[suitor][wanted], -suitor) > (similarity[rival][wanted], -rival):
                holder[wanted] = suitor
                free += [] if rival is None else [rival]
            else:
                free.append(suitor)
    return {suitor: wanted for wanted, suitor in holder.items()}
