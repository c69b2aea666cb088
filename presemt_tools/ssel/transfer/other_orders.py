"""Other orders of a clause's phrases, offered as constructions of variables alone. tgen chooses among them.

I am going [you] [to call]  or  I am going [to call] [you]
"""

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Cost, Item, is_bare_noun_phrase
from presemt_tools.core.stream.ranking import MARGIN, rounded
from presemt_tools.ssel.clauses import finite_verb
from presemt_tools.ssel.reordering.blocks import Block

_FARTHEST = 4

# Of two stretches of blocks that change places.
_Borders = tuple[int, int, int]


def other_orders(blocks: list[Block], starts: list[int], weights: Weights) -> list[Construction]:
    """`starts` has the position of each block's first word, and the end of the last."""
    costs: dict[_Borders, Cost] = {}
    for borders, cost in _near_misses(blocks, weights) + _delays(blocks, weights):
        if cost < costs.get(borders, MARGIN):
            costs[borders] = cost
    found = []
    for borders, cost in costs.items():
        start, middle, end = [starts[each] for each in borders]
        found.append(Construction(start, end, (range(middle, end), range(start, middle)), rounded(cost)))
    return found


def _near_misses(blocks: list[Block], weights: Weights) -> list[tuple[_Borders, Cost]]:
    """Where the swaps would have put a phrase, had they decided otherwise."""
    numbers = {block.start: number for number, block in enumerate(blocks)}
    found = []
    for number, block in enumerate(blocks):
        for other, improbability in block.rivals:
            first, last = min(number, numbers[other]), max(number, numbers[other])
            cost = weights.phrase_move + weights.phrase_order * improbability
            kinds = blocks[first].main.type, blocks[last].main.type
            if blocks[first].start > blocks[last].start and "VC" not in kinds:
                cost -= weights.phrase_return  # Few sentence pairs make the swaps too sure of two nouns.
            found.append(((first, number + (number == first), last + 1), cost))
    return found


def _delays(blocks: list[Block], weights: Weights) -> list[tuple[_Borders, Cost]]:
    """An object may wait for its clause's last verb, and an adverb for the clause's end. Swaps only move leftwards."""
    items = [block.main for block in blocks]
    found = []
    for first, item in enumerate(items):
        is_adverb = item.type == "ADVC" and not item.word.feature("PronType")
        if not (is_adverb or _is_object(item)):
            continue
        end = first + 1
        while end < len(items) and end - first <= _FARTHEST and items[end].type:
            end += 1
        verbs = [at for at in range(first + 1, end) if items[at].type == "VC"]
        if is_adverb and end > first + 1 and (end == len(items) or not items[end].type):
            found.append(((first, first + 1, end), weights.late_adverb))
        elif not is_adverb and verbs and (verbs[0] == first + 1 or finite_verb(items[verbs[0]])):
            chain = [at for number, at in enumerate(verbs) if at == verbs[0] + number]
            found += [((first, first + 1, at + 1), weights.late_object) for at in chain]
    return found


def _is_object(item: Item) -> bool:
    word = item.word
    is_plain = word.is_personal or (word.tag != "PRON" and not word.feature("PronType"))
    return is_bare_noun_phrase(item) and is_plain and word.feature("Case") in ("Acc", "Dat", "Acc,Dat")
