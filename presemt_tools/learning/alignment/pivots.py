"""Function words that vanish or appear only because of what happens to their neighbours.

    la casa de Ana -> Ana 's house

Neither `de` nor `'s` teaches anything without both `casa` and `Ana`.
"""

from collections.abc import Sequence

from presemt_tools.core.stream import tags
from presemt_tools.learning.alignment.pairs import SentencePair

# By the position of such a word, the two source words around which it turns.
Pivots = dict[int, tuple[int, int]]


def pivots(pair: SentencePair, order: Sequence[int]) -> tuple[Pivots, Pivots]:
    """Of the source and of the target. `order` has the source's positions, and source words count by it."""
    links = [
        (place, pair.links[at].start)
        for place, at in enumerate(order)
        if at in pair.links and pair.source[at].tag in tags.NOMINAL | {"PRON", "NUM"}
    ]
    linked, source, target = pair.linked_targets(), Pivots(), Pivots()
    for (first, to), (second, other) in zip(links, links[1:], strict=False):
        between = [(place, pair.source[order[place]]) for place in range(first + 1, second)]
        if other < to and not any(word.tag in ("PUNCT", *tags.VERBAL) for _, word in between):
            lost = (place for place, word in between if word.tag == "ADP" and order[place] not in pair.links)
            added = (each for each in range(other + 1, to) if pair.target[each].tag in ("ADP", "PART"))
            source |= dict.fromkeys(lost, (first, second))
            target |= {each: (first, second) for each in added if each not in linked}
    for place, at in enumerate(order):  # An adverb of degree may be part of its neighbour's form, as in `bigger`.
        for other in (place + 1, place - 1) if pair.source[at].tag == "ADV" and at not in pair.links else ():
            own = pair.links.get(order[other], ()) if 0 <= other < len(order) else ()
            if any(pair.target[to].feature("Degree") for to in own):
                source.setdefault(place, (place, other))
    return source, target
