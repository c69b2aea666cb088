"""A word's other analyses, each offered as a construction over that one word."""

from collections.abc import Callable
from operator import itemgetter

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Construction, Cost, Item, Phrase, Unit, Word, units_of
from presemt_tools.core.stream.ranking import MARGIN, rounded, spoken
from presemt_tools.ssel.transfer.context import Place, Translated, places

_MOST = 3
# So many phrases on each side are its context.
_NEAR = 3
_SAYING = ("Mood", "Tense", "Person")


def rival_analyses(
    items: list[Item], translate: Callable[[list[Place], range], list[Translated]], weights: Weights
) -> list[Construction]:
    """Each is translated in its context as if that word were a phrase of its own. None may lose a negation."""
    rivals: list[tuple[Cost, int, int, int, Word]] = []
    units = ((number, place, unit) for number, item in enumerate(items) for place, unit in enumerate(units_of(item)))
    for at, (number, place, unit) in enumerate(units):
        for reading in unit.readings[1:]:
            if len(reading.words) == 1 and reading.words[0].has(tags.NEGATION) >= unit.word.has(tags.NEGATION):
                cost = weights.analysis * reading.cost + weights.analysis_change
                rivals.append((cost + _loss(unit.word, reading.words[0], weights), at, number, place, reading.words[0]))
    found = []
    for cost, at, number, place, word in sorted(rivals, key=itemgetter(0))[:_MOST]:
        if cost < MARGIN:
            before, after = items[max(number - _NEAR, 0) : number], items[number + 1 : number + 1 + _NEAR]
            end = items[-1:] if number + 1 + _NEAR < len(items) else []  # It tells whether the sentence asks.
            changed = units_of(items[number])[place].with_word(word)
            variant = [*before, *_split(items[number], place, changed), *after, *end]
            here = place + sum([item.size for item in before])
            said = translate(places(variant), range(max(here - 1, 0), here + 1))
            # A verb's subject may stand before the adverb before it.
            said = said if said[0].subject and said[0].place.word.tag == "ADV" else said[-1:]
            parts = [unit.with_markup(()) for each in said for unit in (*each.lead_in(), each.unit)]
            # Another analysis is no way to be rid of a word.
            if parts[-1].word.lemma:
                found.append(Construction(at + 1 - len(said), at + 1, (*parts[:-1], spoken(parts[-1])), rounded(cost)))
    return found


def _loss(word: Word, rival: Word, weights: Weights) -> Cost:
    """The surface model would gladly trade a finite verb, a tense or a person for a commoner word."""
    if word.is_finite and rival.is_finite:
        is_same = [rival.feature(name) for name in _SAYING] == [word.feature(name) for name in _SAYING]
        return weights.analysis_tense * (not is_same)
    return weights.analysis_loss * (word.is_finite or (word.is_personal and not rival.is_personal))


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
