"""By how much each alternative lost in tgen: the search is run again with that alternative forced."""

from collections.abc import Callable, Iterator, Sequence

from presemt_tools.core.stream.model import (
    Construction,
    Item,
    Order,
    Phrase,
    Reading,
    Sentence,
    Unit,
    orders_of,
    units_of,
)
from presemt_tools.core.stream.paths import Paths
from presemt_tools.tgen.search import Candidate, Search, Written
from presemt_tools.tools.explanation.view import (
    NOTHING,
    Alternative,
    Column,
    Group,
    Reason,
    StageView,
    lemmas,
    surfaces,
)

# Each alternative costs a search of the whole sentence.
_MOST_ITEMS = 80
_RULED_OUT = 1000.0

Forced = Callable[[Item], tuple[float, list[Written]]]


def last_choice(search: Search, sentence: Sentence, origin: Callable[[Construction], str]) -> StageView:
    """`sentence` is as the search gets it, after agreement. `origin` says where a construction was learned."""
    best = search.best(sentence)
    used = tuple(sentence.constructions[number] for number in sorted(best.constructions))
    words = Paths(sentence).words
    is_short = len(sentence.items) <= _MOST_ITEMS
    groups, reasons = [], []
    for each in used:
        subject = surfaces(word.unit for word in words[each.start : each.end])
        reasons.append(Reason(subject, origin(each)))
        if is_short:
            rest = tuple(
                other for other in sentence.constructions if (other.start, other.end) != (each.start, each.end)
            )
            rival = search.best(sentence.with_constructions(rest))
            own = rival.chosen[words[each.start].item : words[each.end - 1].item + 1]
            text = _text([word for written in own for word in written])
            reasons.append(Reason(subject, f"not as a whole: {text} +{max(rival.cost - best.cost, 0):.2f}"))
    covered = {word.item for each in used for word in words[each.start : each.end]}
    for number, (item, written) in enumerate(zip(sentence.items, best.chosen, strict=True)):

        def forced(variant: Item, number: int = number) -> tuple[float, list[Written]]:
            items = (*sentence.items[:number], variant, *sentence.items[number + 1 :])
            found = search.best(Sentence(items, sentence.blanks, used))
            return max(found.cost - best.cost, 0.0), found.chosen[number]

        if is_short and number not in covered:
            columns, losers = _rivals(item, written, forced)
            reasons += [Reason(surfaces(units_of(item)), "losing orders: " + "; ".join(losers))] * bool(losers)
        else:
            columns = [
                Column(each.source.surface if each.source else "", [Alternative(each.form.text, 0.0)])
                for each in written
            ]
        if columns:
            groups.append(Group(item.type if isinstance(item, Phrase) else "", columns))
    return StageView("tgen", groups, reasons)


def chosen_edges(best: Candidate) -> StageView:
    """The edges of the best path, in the order in which they are said."""
    columns = (Column(each.edge.placed.unit.surface, [Alternative(_text(each.written), 0.0)]) for each in best.choices)
    return StageView("tgen", [Group("", [column]) for column in columns], [])


def _rivals(item: Item, written: list[Written], forced: Forced) -> tuple[list[Column], list[str]]:
    """Each unit with the lemmas that lost, and the orders that lost."""
    by_order = [(*forced(_in_order(item, order)), order) for order in orders_of(item)]
    by_order.sort(key=lambda each: (each[1] != written, each[0]))
    order, units, columns = by_order[0][2], units_of(item), []
    for at in order.positions:
        alternatives = {_text(written, units[at]): 0.0}
        for variant, unit in _with_each_lemma(_in_order(item, order), at):
            cost, words = forced(variant)
            alternatives.setdefault(_text(words, unit), cost)
        ranked = sorted(alternatives.items(), key=lambda each: each[1])
        columns.append(Column(units[at].surface, [Alternative(*each) for each in ranked]))
    return columns, [f"{_text(words)} +{cost:.2f}" for cost, words, _ in by_order if words != written]


def _in_order(item: Item, order: Order) -> Item:
    """The other orders stay, since constructions count the words by them."""
    if not isinstance(item, Phrase):
        return item
    orders = tuple(each if each == order else Order(each.positions, _RULED_OUT) for each in item.orders)
    return Phrase(item.type, item.units, item.head, orders)


def _with_each_lemma(item: Item, at: int) -> Iterator[tuple[Item, Unit]]:
    units = units_of(item)
    by_lemma: dict[str, list[Reading]] = {}
    for reading in units[at].readings:
        by_lemma.setdefault(lemmas(reading), []).append(reading)
    for readings in by_lemma.values() if len(by_lemma) > 1 else ():
        unit = units[at].with_readings(tuple(readings))
        yield (item.with_units((*units[:at], unit, *units[at + 1 :])) if isinstance(item, Phrase) else unit), unit


def _text(written: Sequence[Written], unit: Unit | None = None) -> str:
    return " ".join(each.form.text for each in written if unit is None or each.source is unit) or NOTHING
