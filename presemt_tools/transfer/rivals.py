"""A word's other analyses, each offered as a construction over that one word."""

from collections.abc import Callable, Iterator, Sequence

from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.model import Construction, Item, Phrase, Unit, units_of
from presemt_tools.stream.ranking import MARGIN, spoken
from presemt_tools.transfer.context import Place, places
from presemt_tools.transfer.translated import Translated

_MOST = 3
# So many phrases on each side are its context.
_NEAR = 3


def rival_analyses(
    items: Sequence[Item], translate: Callable[[Sequence[Place], range], list[Translated]], weights: Weights
) -> Iterator[Construction]:
    """Each is translated in its context as it would be if that word were a phrase of its own."""
    units = [(number, place, unit) for number, item in enumerate(items) for place, unit in enumerate(units_of(item))]
    rivals = [
        (weights.analysis * cost + weights.analysis_change, at, words[0])
        for at, (_, _, unit) in enumerate(units)
        for words, cost in unit.readings[1:]
        if len(words) == 1
    ]
    for cost, at, word in sorted(rivals, key=lambda each: each[0])[:_MOST]:
        if cost < MARGIN:
            number, place, unit = units[at]
            before, after = items[max(number - _NEAR, 0) : number], items[number + 1 : number + 1 + _NEAR]
            end = items[number + 1 + _NEAR :][-1:]  # It tells whether the sentence asks.
            variant = [*before, *_split(items[number], place, unit.with_word(word)), *after, *end]
            here = place + sum([len(units_of(item)) for item in before])
            said = translate(list(places(variant)), range(max(here - 1, 0), here + 1))
            # A verb's subject may stand before the adverb before it.
            said = said if said[0].subject and said[0].place.word.tag == "ADV" else said[-1:]
            parts = tuple(unit._replace(markup=()) for each in said for unit in (*each.lead_in, each.unit))
            # Another analysis is no way to be rid of a word.
            if parts[-1].word.lemma:
                yield Construction(at + 1 - len(said), at + 1, (*parts[:-1], spoken(parts[-1])), round(cost, 2))


def _split(item: Item, place: int, unit: Unit) -> list[Item]:
    kinds = [kind for kind, heads in tags.HEAD_TAGS.items() if unit.word.tag in heads[:3]]
    own = Phrase(kinds[0], (unit,)) if kinds else unit
    if not isinstance(item, Phrase):
        return [own]
    before, after = (
        [Phrase(item.type, part, min(max(item.head - start, 0), len(part) - 1))] if part else []
        for start, part in ((0, item.units[:place]), (place + 1, item.units[place + 1 :]))
    )
    return [*before, own, *after]
