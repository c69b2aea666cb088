"""How every stage ranks and prunes the alternatives that it passes on."""

from operator import attrgetter
from typing import TypeVar

from presemt_tools.core.files.letters import is_word
from presemt_tools.core.stream.markup import inheriting
from presemt_tools.core.stream.model import (
    Cost,
    Item,
    Option,
    Order,
    Phrase,
    Reading,
    Sentence,
    Unit,
    Word,
)

NBEST = 6
# An alternative that costs this much more than the best hardly ever wins later.
MARGIN = 2.6
_BY_COST = attrgetter("plain")

Ranked = TypeVar("Ranked", bound=Option)


def rounded(cost: Cost) -> Cost:
    """To two decimals, as the stream prints it, so that pipes change nothing."""
    if type(cost) is not float:  # It is traced, and rounds its own value so.
        return round(cost, 2)
    plain: float = cost
    return (plain * 100 + 0.5) // 1 / 100


def cheapest(options: list[Ranked], nbest: int, margin: float = 1e300) -> list[Ranked]:
    """The cheapest distinct options, in order. Of two that cost the same, the earlier comes first."""
    kept: list[Ranked] = []
    choices: list[tuple[object, ...]] = []
    limit: float = 0.0
    for each in sorted(options, key=_BY_COST) if len(options) > 1 else options:
        option: Option = each
        limit = limit if kept else option.plain + margin
        if len(kept) == nbest or option.plain > limit:
            break
        if option.choice not in choices:
            kept.append(each)
            choices.append(option.choice)
    return kept


def best_readings(options: list[Reading], nbest: int) -> tuple[Reading, ...]:
    """With costs that are relative to the best."""
    kept: list[Reading] = cheapest(options, nbest, MARGIN)
    best = kept[0]
    return tuple([Reading(each.words, 0.0 if each is best else rounded(each.cost - best.cost)) for each in kept])


def spoken(unit: Unit) -> Unit:
    """The unit without the choice to say nothing. Where it has no other, its word stays as it was written."""
    if not is_word(unit.surface):
        return unit
    said = tuple([each for each in unit.readings if each.words])
    return unit.with_readings(said) if said else unit.with_word(Word(unit.surface, "X"))


def with_best_orders(phrase: Phrase, options: list[Order], nbest: int, counted: bool = False) -> Phrase:
    """The phrase with its best orders, less the units that none of them uses. A lone order is carried out.

    Where constructions have `counted` the words, all keep their places, and an order that has them all stays.
    """
    orders: list[Order] = cheapest(options, nbest, MARGIN)
    if counted and len(orders) < len(options):
        most = max([_source_words(phrase, each) for each in options])
        if most > max([_source_words(phrase, each) for each in orders]):
            orders += cheapest([each for each in options if _source_words(phrase, each) == most], 1)
    best = orders[0]
    is_settled = len(orders) == 1 and (not counted or list(best.positions) == sorted(best.positions))
    used = list(best.positions) if is_settled else sorted({at for order in orders for at in order.positions})
    moved = {old: new for new, old in enumerate(used)}
    units = [phrase.units[at] for at in used]
    head = moved.get(phrase.head, len(units) - 1)
    if len(units) < phrase.size:
        units[head] = inheriting(units[head], phrase.units, units)
    if is_settled:
        return Phrase(phrase.type, tuple(units), head)
    renumbered = [Order(tuple([moved[at] for at in each.positions]), rounded(each.cost - best.cost)) for each in orders]
    return Phrase(phrase.type, tuple(units), head, tuple(renumbered))


def _source_words(phrase: Phrase, order: Order) -> int:
    return len([at for at in order.positions if phrase.units[at].surface])


def refilled(sentence: Sentence, units: list[Unit]) -> tuple[Item, ...]:
    """The items of a sentence with these units, one for one, in place of their own."""
    items: list[Item] = []
    start = 0
    for item in sentence.items:
        own = tuple(units[start : start + item.size])
        items.append(Phrase(item.type, own, item.head, item.orders) if item.type else own[0])
        start += item.size
    return tuple(items)
