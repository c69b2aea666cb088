"""By how much each alternative lost in tgen: the search is run again with that alternative forced."""

from collections.abc import Iterator, Sequence

from presemt_tools.explanation.view import NOTHING, Alternative, Column, Group, Reason, StageView, lemmas, surfaces
from presemt_tools.generation.search import Search, Written
from presemt_tools.stream.model import Item, Order, Phrase, Reading, Sentence, Unit, orders_of, units_of

# Each alternative costs a search of the whole sentence.
_MOST_ITEMS = 80


def last_choice(search: Search, sentence: Sentence) -> StageView:
    """`sentence` is as the search gets it, after agreement."""
    best, chosen = search.best(sentence)
    groups, reasons = [], []
    for number, (item, written) in enumerate(zip(sentence.items, chosen, strict=True)):

        def forced(variant: Item, number: int = number) -> tuple[float, list[Written]]:
            items = (*sentence.items[:number], variant, *sentence.items[number + 1 :])
            cost, words = search.best(sentence._replace(items=items))
            return max(cost - best, 0.0), words[number]

        units = units_of(item)
        is_short = len(sentence.items) <= _MOST_ITEMS
        by_order = [(*forced(_in_order(item, order)), order) for order in orders_of(item) if is_short]
        by_order.sort(key=lambda each: (each[1] != written, each[0]))
        order = by_order[0][2] if by_order else orders_of(item)[0]
        if losers := [f"{_text(words)} +{cost:.2f}" for cost, words, _ in by_order if words != written]:
            reasons.append(Reason(surfaces(units), "losing orders: " + "; ".join(losers)))
        columns = []
        for at in order.positions:
            alternatives = {_text(written, units[at]): 0.0}
            for variant, unit in _with_each_lemma(_in_order(item, order), at) if is_short else ():
                cost, words = forced(variant)
                alternatives.setdefault(_text(words, unit), cost)
            ranked = sorted(alternatives.items(), key=lambda each: each[1])
            columns.append(Column(units[at].surface, [Alternative(*each) for each in ranked]))
        groups.append(Group(item.type if isinstance(item, Phrase) else "", columns))
    return StageView("tgen", groups, reasons)


def _in_order(item: Item, order: Order) -> Item:
    return item._replace(orders=(order,)) if isinstance(item, Phrase) else item


def _with_each_lemma(item: Item, at: int) -> Iterator[tuple[Item, Unit]]:
    units = units_of(item)
    by_lemma: dict[str, list[Reading]] = {}
    for reading in units[at].readings:
        by_lemma.setdefault(lemmas(reading), []).append(reading)
    for readings in by_lemma.values() if len(by_lemma) > 1 else ():
        unit = units[at].with_readings(tuple(readings))
        yield (item._replace(units=(*units[:at], unit, *units[at + 1 :])) if isinstance(item, Phrase) else unit), unit


def _text(written: Sequence[Written], unit: Unit | None = None) -> str:
    return " ".join(each.form.text for each in written if unit is None or each.source is unit) or NOTHING
