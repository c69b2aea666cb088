"""Other orders of a clause's phrases, offered as constructions of variables alone. tgen chooses among them.

I am going [you] [to call]  or  I am going [to call] [you]
"""

from presemt_tools.core.grammar.pronouns import is_personal
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Cost, Item, Word, is_bare_noun_phrase
from presemt_tools.core.stream.ranking import MARGIN, rounded
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.clauses import finite_verb

_FARTHEST = 4

# Of two stretches of blocks that change places.
_Borders = tuple[int, int, int]


def other_orders(blocks: list[Block], starts: list[int], weights: Weights) -> list[Construction]:
    """`starts` has the position of each block's first word, and the end of the last."""
    costs: dict[_Borders, Cost] = {}
    items = [block.main for block in blocks]
    for borders, cost in _near_misses(blocks, weights) + _delays(blocks, weights):
        first, middle, end = borders
        if cost < costs.get(borders, MARGIN) and not (
            _hides_roles(items, first, middle, end) or _grades(blocks, middle)
        ):
            costs[borders] = cost
    found = []
    for borders, cost in costs.items():
        start, middle, end = [starts[each] for each in borders]
        found.append(Construction(start, end, (range(middle, end), range(start, middle)), rounded(cost)))
    return found


def _near_misses(blocks: list[Block], weights: Weights) -> list[tuple[_Borders, Cost]]:
    """Where the swaps would have put a phrase, had they decided otherwise."""
    numbers = {blocks[number].start: number for number in range(len(blocks))}
    found = []
    for number in range(len(blocks)):
        for other, improbability in blocks[number].rivals:
            first, last = min(number, numbers[other]), max(number, numbers[other])
            cost = weights.phrase_move + weights.phrase_order * improbability
            kinds = blocks[first].main.type, blocks[last].main.type
            if blocks[first].start > blocks[last].start and "VC" not in kinds:
                cost -= weights.phrase_return  # Few sentence pairs make the swaps too sure of two nouns.
            found.append(((first, number + (number == first), last + 1), cost))
    return found


def _delays(blocks: list[Block], weights: Weights) -> list[tuple[_Borders, Cost]]:
    """An object may wait for its clause's last verb, and an adverb for the clause's end. Swaps only move leftwards."""
    items: list[Item] = [block.main for block in blocks]
    found = []
    for first in range(len(items)):
        item = items[first]
        is_adverb = item.type == "ADVC" and not item.word.feature("PronType")
        is_adverb = is_adverb and not _grades(blocks, first + 1)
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


def _grades(blocks: list[Block], at: int) -> bool:
    """Whether this adjective or adverb follows an adverb here as in the source, which then says how much."""
    if not (at < len(blocks) and blocks[at - 1].main.type == "ADVC" and blocks[at].main.word.tag in ("ADJ", "ADV")):
        return False
    return blocks[at - 1].start + blocks[at - 1].size == blocks[at].start


def _hides_roles(items: list[Item], first: int, middle: int, end: int) -> bool:
    """An object before the verb would be taken for its subject, with the true one behind the verb or in front."""
    if end - first != 2 or not first:
        return False
    before: Word = items[first - 1].word
    if finite_verb(items[first]) and is_bare_noun_phrase(items[middle]) and is_bare_noun_phrase(items[first - 1]):
        is_free = before.feature("PronType") not in ("Int", "Rel") and before.feature("Case") in ("", "Nom")
        return before.tag == "PRON" and is_free and not items[middle].word.has("Case=Nom")
    is_fronted = _is_object(items[first - 1]) and bool(finite_verb(items[middle]))
    return is_fronted and is_bare_noun_phrase(items[first]) and items[first].word.has("Case=Nom")


def _is_object(item: Item) -> bool:
    word = item.word
    is_plain = is_personal(word) or (word.tag != "PRON" and not word.feature("PronType"))
    return is_bare_noun_phrase(item) and is_plain and word.feature("Case") in ("Acc", "Dat", "Acc,Dat")
