"""How every stage ranks and prunes the alternatives that it passes on."""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import TypeVar

from presemt_tools.files.letters import is_word
from presemt_tools.stream.markup import inheriting
from presemt_tools.stream.model import Order, Phrase, Reading, Unit, Word

NBEST = 6
# An alternative that costs this much more than the best hardly ever wins later.
MARGIN = 2.6

Choice = TypeVar("Choice")


def _best(options: Iterable[tuple[Choice, float]], nbest: int) -> Iterable[tuple[Choice, float]]:
    """The cheapest distinct options. Costs are rounded as the stream prints them, so pipes change nothing."""
    ranked = sorted(options, key=itemgetter(1))
    lowest = ranked[0][1]
    kept: dict[Choice, float] = {}
    for choice, cost in ranked:
        if len(kept) == nbest or cost - lowest > MARGIN:
            break
        if choice not in kept:
            kept[choice] = round(cost - lowest, 2)
    return kept.items()


def best_readings(options: Sequence[tuple[tuple[Word, ...], float]], nbest: int) -> tuple[Reading, ...]:
    if len(options) == 1:
        return (Reading(options[0][0]),)
    return tuple(map(Reading._make, _best(options, nbest)))


def spoken(unit: Unit) -> Unit:
    """The unit without the choice to say nothing. Where it has no other, its word stays as it was written."""
    if not is_word(unit.surface):
        return unit
    as_written = (Reading((Word(unit.surface, "X"),)),)
    return unit.with_readings(tuple(each for each in unit.readings if each.words) or as_written)


def with_best_orders(
    phrase: Phrase, options: Sequence[tuple[tuple[int, ...], float]], nbest: int, counted: bool = False
) -> Phrase:
    """The phrase with its best orders, less the units that none of them uses. A lone order is carried out.

    Where constructions have `counted` the words, all keep their places, and an order that has them all stays.
    """
    orders = list(_best(options, nbest))
    if counted:

        def words(option: tuple[tuple[int, ...], float]) -> int:
            return sum([bool(phrase.units[at].surface) for at in option[0]])

        fullest, cost = max(sorted(options, key=itemgetter(1)), key=words)
        if words((fullest, cost)) > max(map(words, orders)):
            orders.append((fullest, round(cost - min(map(itemgetter(1), options)), 2)))
    is_settled = len(orders) == 1 and (not counted or list(orders[0][0]) == sorted(orders[0][0]))
    used = orders[0][0] if is_settled else sorted({at for positions, _ in orders for at in positions})
    moved = {old: new for new, old in enumerate(used)}
    units = tuple(phrase.units[at] for at in used)
    head = moved.get(phrase.head, len(units) - 1)
    if len(units) < len(phrase.units):
        units = (*units[:head], inheriting(units[head], phrase.units, units), *units[head + 1 :])
    if is_settled:
        return Phrase(phrase.type, units, head)
    renumbered = tuple(Order(tuple(moved[at] for at in positions), cost) for positions, cost in orders)
    return Phrase(phrase.type, units, head, renumbered)
