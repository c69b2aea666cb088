"""How every stage ranks and prunes the alternatives that it passes on."""

from operator import attrgetter
from typing import TypeVar

from presemt_tools.core.files.letters import is_word
from presemt_tools.core.stream.markup import inheriting
from presemt_tools.core.stream.model import Cost, Option, Order, Phrase, Reading, Unit, Word, source_words

NBEST = 6
# An alternative that costs this much more than the best hardly ever wins later.
MARGIN = 2.6

Ranked = TypeVar("Ranked", bound=Option)


def rounded(cost: Cost) -> Cost:
    """To two decimals, as the stream prints it, so that pipes change nothing."""
    return round(cost, 2)


def cheapest(options: list[Ranked], nbest: int) -> list[Ranked]:
    """The cheapest distinct options, in order. Of two that cost the same, the earlier comes first."""
    kept: dict[tuple[object, ...], Ranked] = {}
    for option in sorted(options, key=attrgetter("plain")):
        if len(kept) == nbest:
            break
        kept.setdefault(option.choice, option)
    return list(kept.values())


def _best(options: list[Ranked], nbest: int) -> list[Ranked]:
    kept: list[Ranked] = cheapest(options, nbest)
    margin: float = MARGIN
    while kept[-1].plain - kept[0].plain > margin:
        kept.pop()
    return kept


def best_readings(options: list[Reading], nbest: int) -> tuple[Reading, ...]:
    """With costs that are relative to the best."""
    kept: list[Reading] = _best(options, nbest) if len(options) > 1 else options
    lowest = kept[0].cost
    readings = [Reading(kept[0].words) if type(lowest) is not float or lowest else kept[0]]
    for at in range(1, len(kept)):
        readings.append(Reading(kept[at].words, rounded(kept[at].cost - lowest)))
    return tuple(readings)


def spoken(unit: Unit) -> Unit:
    """The unit without the choice to say nothing. Where it has no other, its word stays as it was written."""
    if not is_word(unit.surface):
        return unit
    as_written = (Reading((Word(unit.surface, "X"),)),)
    return unit.with_readings(tuple([each for each in unit.readings if each.words]) or as_written)


def with_best_orders(phrase: Phrase, options: list[Order], nbest: int, counted: bool = False) -> Phrase:
    """The phrase with its best orders, less the units that none of them uses. A lone order is carried out.

    Where constructions have `counted` the words, all keep their places, and an order that has them all stays.
    """
    orders: list[Order] = _best(options, nbest)
    if counted:
        fullest, most = orders[0], max([source_words(phrase.units, each) for each in orders])
        is_missing = False
        for option in options:
            words = source_words(phrase.units, option)
            if words > most or (is_missing and words == most and option.plain < fullest.plain):
                fullest, most, is_missing = option, words, True
        if is_missing:
            orders.append(fullest)
    first = list(orders[0].positions)
    is_settled = len(orders) == 1 and (not counted or first == sorted(first))
    used = first if is_settled else sorted({at for order in orders for at in order.positions})
    moved = {old: new for new, old in enumerate(used)}
    units = [phrase.units[at] for at in used]
    head = moved.get(phrase.head, len(units) - 1)
    if len(units) < phrase.size:
        units[head] = inheriting(units[head], phrase.units, units)
    if is_settled:
        return Phrase(phrase.type, tuple(units), head)
    renumbered = [
        Order(tuple([moved[at] for at in order.positions]), rounded(order.cost - orders[0].cost)) for order in orders
    ]
    return Phrase(phrase.type, tuple(units), head, tuple(renumbered))
