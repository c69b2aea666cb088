"""Other orders of a clause's phrases, offered as constructions of variables alone. tgen chooses among them.

I am going [you] [to call]  or  I am going [to call] [you]
"""

from collections.abc import Iterator, Sequence

from presemt_tools.grammar.pronouns import is_personal
from presemt_tools.reordering.blocks import Block
from presemt_tools.reordering.clauses import finite_verb
from presemt_tools.settings.weights import Weights
from presemt_tools.stream.model import Construction, Item, Phrase, is_bare_noun_phrase
from presemt_tools.stream.ranking import MARGIN

_FARTHEST = 4


def other_orders(blocks: Sequence[Block], starts: Sequence[int], weights: Weights) -> Iterator[Construction]:
    """`starts` has the position of each block's first word, and the end of the last."""
    costs: dict[tuple[int, int, int], float] = {}
    items = [block.main for block in blocks]
    for borders, cost in (*_near_misses(blocks, weights), *_delays(blocks, weights)):
        if cost < costs.get(borders, MARGIN) and not _hides_roles(items, *borders):
            costs[borders] = cost
    for borders, cost in costs.items():
        start, middle, end = (starts[each] for each in borders)
        yield Construction(start, end, (range(middle, end), range(start, middle)), round(cost, 2))


def _near_misses(blocks: Sequence[Block], weights: Weights) -> Iterator[tuple[tuple[int, int, int], float]]:
    """Where the swaps would have put a phrase, had they decided otherwise."""
    numbers = {block.start: number for number, block in enumerate(blocks)}
    for number, block in enumerate(blocks):
        for other, improbability in block.rivals:
            first, last = sorted((number, numbers[other]))
            cost = weights.phrase_move + weights.phrase_order * improbability
            yield (first, number + (number == first), last + 1), cost


def _delays(blocks: Sequence[Block], weights: Weights) -> Iterator[tuple[tuple[int, int, int], float]]:
    """An object may wait for its clause's last verb, and an adverb for the clause's end. Swaps only move leftwards."""
    items = [block.main for block in blocks]
    graded = {block.start for block in blocks if block.main.word.tag in ("ADJ", "ADV")}
    for first, item in enumerate(items):
        is_adverb = isinstance(item, Phrase) and item.type == "ADVC" and not item.word.feature("PronType")
        is_adverb = is_adverb and blocks[first].start + blocks[first].size not in graded
        if not (is_adverb or _is_object(item)):
            continue
        end = first + 1
        while end < len(items) and end - first <= _FARTHEST and isinstance(items[end], Phrase):
            end += 1
        verbs = [at for at in range(first + 1, end) if _is_verb_group(items[at])]
        if is_adverb and end > first + 1 and (end == len(items) or not isinstance(items[end], Phrase)):
            yield (first, first + 1, end), weights.late_adverb
        elif not is_adverb and verbs and (verbs[0] == first + 1 or finite_verb(items[verbs[0]])):
            chain = [at for number, at in enumerate(verbs) if at == verbs[0] + number]
            yield from (((first, first + 1, at + 1), weights.late_object) for at in chain)


def _hides_roles(items: Sequence[Item], first: int, middle: int, end: int) -> bool:
    """With its subject behind the verb, an object before that verb would be taken for the subject."""
    if end - first != 2 or not (first and _is_object(items[first - 1]) and finite_verb(items[middle])):
        return False
    return is_bare_noun_phrase(items[first]) and items[first].word.feature("Case") == "Nom"


def _is_verb_group(item: Item) -> bool:
    return isinstance(item, Phrase) and item.type == "VC"


def _is_object(item: Item) -> bool:
    word = item.word
    is_plain = is_personal(word) or (word.tag != "PRON" and not word.feature("PronType"))
    return is_bare_noun_phrase(item) and is_plain and word.feature("Case") in ("Acc", "Dat", "Acc,Dat")
