"""How far a construction departs from what its words would be one by one in this sentence.

A construction that was seen once may stem from a free translation or a wrong link. So each word that it drops, adds or
changes costs what the choosers would charge for that here, and the less the more often the construction was seen.
"""

from collections.abc import Container, Sequence
from functools import lru_cache

from presemt_tools.constructions.table import BY_CONTEXT, GAP, IDIOM, SAME, Rule
from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.model import Construction, Unit, Word
from presemt_tools.stream.ranking import MARGIN
from presemt_tools.transfer.translated import Translated

_NOTHING = ""


def _tense(word: Word) -> str:
    return f"<{word.feature('VerbForm')} {word.feature('Tense')}>"


@lru_cache(maxsize=1 << 14)
def _costs(unit: Unit | None) -> dict[str, float]:
    """Of the cheapest reading with each lemma, with each tense, and with no word."""
    costs: dict[str, float] = {}
    for words, cost in unit.readings if unit else [((), 0.0)]:
        for key in [word.lemma for word in words] + list(map(_tense, words)) or [_NOTHING]:
            costs.setdefault(key, float(cost))
    return costs


def departure(
    rule: Rule,
    borders: Sequence[int],
    words: Sequence[Translated],
    unsaid: Sequence[int],
    persons: Container[str],
    weights: Weights,
) -> float:
    """`unsaid` has the symbols that have no translation of their own, and `persons` the target's personal words."""
    if rule.corrected == IDIOM:
        return 0.0
    changed = tense = added = invented = dropped = dangling = lost = subject = 0.0
    for at in unsaid:
        source = words[borders[at]]
        cost = _costs(source.unit).get(_NOTHING, MARGIN)
        lost += cost * (source.place.word.tag in tags.CONTENT)
        dropped += cost * (source.place.word.tag not in tags.CONTENT)
        # Whether an adposition or a verb can go depends on its noun, which such a construction has not seen.
        dangling += cost * (source.place.word.tag in ("ADP", "VERB") and at == len(borders) - 2)
    for symbol, word, translates in rule.parts:
        if not word or symbol == GAP:
            continue
        source = words[borders[symbol]]
        own = _costs(source.unit)
        if word.tag in tags.VERBAL and source.place.word.tag in tags.VERBAL and BY_CONTEXT not in word.features:
            tense += own.get(_tense(word), MARGIN)
        if translates:
            changed += word.lemma != SAME and own.get(word.lemma, MARGIN)
        elif word.tag == "PRON" and source.place.role.subject and "Case=Acc" not in word.features:
            restored = source.subject or words[max(borders[symbol] - 1, 0)].subject
            subject += (word.lemma != SAME or not restored) and _costs(restored).get(word.lemma, MARGIN)
        elif word.tag in tags.CONTENT or (word.tag in ("PRON", "DET") and word.lemma in persons):
            invented += own.get(word.lemma, MARGIN)
        else:
            added += min(own.get(word.lemma, MARGIN), _costs(source.inserted).get(word.lemma, MARGIN))
    once = (
        weights.construction_changed * changed
        + weights.construction_tense * tense
        + weights.construction_added * added
        + weights.construction_invented * invented
        + weights.construction_dropped * dropped
        + weights.construction_lost * lost
    )
    always = weights.construction_subject * subject + weights.construction_dangling * dangling
    return once * (1 / rule.sightings) + always


def is_needless(construction: Construction, words: Sequence[Translated]) -> bool:
    """Whether the words can say the same one by one, and for no more."""
    parts, cost = list(construction.parts), 0.0
    for each in words[construction.start : construction.end]:
        for unit in (*each.lead_in, each.unit):
            part = parts[0] if parts else None
            lemmas = [word.lemma for word in part.readings[0].words] if isinstance(part, Unit) else [_NOTHING]
            if isinstance(part, Unit) and lemmas and lemmas[-1] in _costs(unit) and _is_same_form(part, unit):
                cost += _costs(unit)[lemmas[-1]]
                del parts[0]
            elif part is unit:
                del parts[0]
            elif _NOTHING in _costs(unit):
                cost += _costs(unit)[_NOTHING]
            else:
                return False
    return not parts and construction.cost >= cost


def _is_same_form(part: Unit, unit: Unit) -> bool:
    said = part.readings[0].words
    return len(said) == len(unit.readings[0].words) and set(said[-1].features) <= set(unit.word.features)
