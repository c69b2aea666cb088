"""How far a construction departs from what its words would be one by one in this sentence.

A construction that was seen once may stem from a free translation or a wrong link. So each word that it drops, adds or
changes costs what the classifiers would charge for that here, and the less the more often the construction was seen.
One that would say something else than the sentence pays however often it was seen.
"""

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Cost, Reading, Unit, Word
from presemt_tools.core.stream.ranking import MARGIN
from presemt_tools.core.stream.tags import NEGATION
from presemt_tools.ssel.constructions.symbols import NEGATED
from presemt_tools.ssel.constructions.table import BY_CONTEXT, GAP, IDIOM, SAME, Part, Rule
from presemt_tools.ssel.transfer.context import Translated
from presemt_tools.ssel.transfer.meaning import MeaningKeeper

# What the classifiers would charge for something that they do not offer.
_UNOFFERED = MARGIN


def _saying(unit: Unit | None, lemma: str) -> Reading | None:
    """The best reading with this lemma or, for the empty one, with no word."""
    if unit is None:
        return None
    for reading in unit.readings:
        if not (lemma or reading.words):
            return reading
        for word in reading.words:
            if word.lemma == lemma:
                return reading
    return None


def _cost_of(unit: Unit | None, lemma: str) -> float:
    reading = _saying(unit, lemma)
    return reading.plain if reading is not None else 0.0 if unit is None and not lemma else _UNOFFERED


def _cost_of_tense(unit: Unit, model: Word) -> float:
    form, tense = model.feature("VerbForm"), model.feature("Tense")
    for reading in unit.readings:
        for word in reading.words:
            if word.feature("VerbForm") == form and word.feature("Tense") == tense:
                return reading.plain
    return _UNOFFERED


class Departures:
    def __init__(self, meaning: MeaningKeeper, weights: Weights) -> None:
        self._meaning, self._persons, self._weights = meaning, meaning.pronouns.personas, weights

    def cost(self, key: str, rule: Rule, borders: tuple[int, ...], words: list[Translated], unsaid: list[int]) -> Cost:
        """`unsaid` has the symbols that have no translation of their own."""
        cost = self._weights.meaning if _misstates(key, rule, borders, words, unsaid, self._meaning) else 0.0
        return cost if rule.corrected == IDIOM else cost + self._by_words(rule, borders, words, unsaid)

    def _by_words(self, rule: Rule, borders: tuple[int, ...], words: list[Translated], unsaid: list[int]) -> Cost:
        changed = edge = tense = added = invented = dropped = dangling = stranded = lost = subject = 0.0
        goes_on = borders[-1] < len(words) and words[borders[-1]].place.word.tag != "PUNCT"
        for at in unsaid:
            source = words[borders[at]]
            silence = _cost_of(source.unit, "")
            lost += silence * source.place.word.is_content
            dropped += silence * (not source.place.word.is_content)
            # Whether an adposition or a verb can go depends on its noun, which such a construction has not seen.
            dangling += silence * (source.place.word.tag in ("ADP", "VERB") and at == len(borders) - 2)
            # Nor has it seen the word that one at its start depends on, or the one that wants a word put before it.
            stranded += silence * (source.place.word.tag in ("ADP", "SCONJ") and at == 0)
            stranded += _cost_of(source.inserted, "") * (at == len(borders) - 2)
        part: Part
        for part in rule.parts:
            if (word := part.word) is None or part.symbol == GAP:
                continue
            source = words[borders[part.symbol]]
            if word.is_verbal and source.place.word.is_verbal and not word.has(BY_CONTEXT):
                tense += (misfit := _cost_of_tense(source.unit, word))
                # The form of a verb that is not finite depends on the word before, which it has not seen either.
                dangling += misfit * (part.symbol == 0 and not source.place.word.is_finite)
            if part.translates:
                changed += (misfit := _cost_of(source.unit, word.lemma) if word.lemma != SAME else 0.0)
                # How the last word translates, if it is an adposition or a verb, depends on what follows.
                is_last = part.symbol == len(borders) - 2 and goes_on
                edge += misfit * (is_last and source.place.word.tag in ("ADP", "VERB"))
            elif word.tag == "PRON" and source.place.role.subject and not word.has("Case=Acc"):
                restored = source.subject or words[max(borders[part.symbol] - 1, 0)].subject
                subject += _cost_of(restored, word.lemma) if word.lemma != SAME or not restored else 0.0
            elif word.is_content or (word.tag in ("PRON", "DET") and word.lemma in self._persons):
                invented += _cost_of(source.unit, word.lemma)
            else:
                added += min(_cost_of(source.unit, word.lemma), _cost_of(source.inserted, word.lemma))
                # The noun has a determiner of its own, which the construction has not seen.
                is_second = word.tag == "DET" and part.symbol == 0 and borders[0] > 0 and not source.place.gap
                stranded += _UNOFFERED * (is_second and words[borders[0] - 1].place.word.tag == "DET")
        weights = self._weights
        once: Cost = 0.0
        if changed or tense or added:
            once += weights.construction_changed * changed + weights.construction_tense * tense
            once += weights.construction_added * added + weights.construction_edge * edge
        if invented or dropped or lost:
            once += weights.construction_invented * invented
            once += weights.construction_dropped * dropped
            once += weights.construction_lost * lost
        always: Cost = 0.0
        if subject or dangling or stranded:
            always += weights.construction_stranded * stranded
            always += weights.construction_subject * subject + weights.construction_dangling * dangling
        return once * (1 / rule.frequency) + always


def _misstates(
    key: str, rule: Rule, borders: tuple[int, ...], words: list[Translated], unsaid: list[int], meaning: MeaningKeeper
) -> bool:
    """Whether it would negate twice or never, lose the tense, mistake a person, or drop a verb or a pronoun."""
    first, has_any_verb = words[borders[0]].place, "<VERB" in key
    if _loses_tense(rule, borders, words) or (has_any_verb and _makes_object_subject(rule, borders, words)):
        return True
    if rule.corrected != IDIOM and _loses_negation(rule, borders, words, meaning):
        return True
    says_verb, may_negate_twice = False, first.role.negated and NEGATED not in key
    part: Part
    for part in rule.parts:
        word = part.word
        if word is None:
            continue
        is_added_pronoun = word.tag == "PRON" and not part.translates and word.lemma != SAME
        if is_added_pronoun and words[borders[part.symbol]].place.role.is_person:
            return True
        if may_negate_twice and meaning.is_double_negative(word, first):
            return True
        says_verb = says_verb or word.is_verbal
    loses_person = False
    for at in unsaid:
        lost = words[borders[at]].place
        if lost.asks and lost.word.feature("PronType") in ("Int", "Rel") and not borders[at]:
            return rule.corrected != IDIOM
        if lost.word.is_verbal and lost.role.verbs == 1 and rule.corrected != IDIOM:
            return not says_verb
        if lost.word.is_personal and not (lost.word.is_affix or meaning.is_spare(lost)):
            loses_person = True
    if not loses_person:
        return False
    has_own_verb = not has_any_verb and "VERB" in [words[at].place.word.tag for at in borders[:-1]]
    return not (has_own_verb and ("<PRON" in key or _names_person(rule) or rule.corrected == IDIOM))


def _loses_negation(rule: Rule, borders: tuple[int, ...], words: list[Translated], meaning: MeaningKeeper) -> bool:
    for at in borders[:-1]:
        place = words[at].place
        if place.role.verbs and place.word.has(NEGATION) and meaning.must_negate(place):
            return not meaning.negates(tuple([part.word for part in rule.parts if part.word is not None]))
    return False


def _loses_tense(rule: Rule, borders: tuple[int, ...], words: list[Translated]) -> bool:
    """A verb takes its tense from its auxiliaries, or is plainly past, and the rule writes it otherwise."""
    parts: tuple[Part, ...] = rule.parts
    verbs: list[Part] = [part for part in parts if part.word is not None and part.word.is_verbal]
    word = verbs[0].word if len(verbs) == 1 else None
    if word is None or word.has(BY_CONTEXT) or not verbs[0].translates:
        return False
    source = words[borders[verbs[0].symbol]]
    if source.place.word.has("Mood=Ind") and source.place.word.has("Tense=Past"):
        return word.has("VerbForm=Inf")
    is_alone = len(borders) == 2 and source.place.role.verbs > 1 and not source.place.word.is_finite
    return is_alone and word.is_finite and not {*word.features} <= {*source.unit.word.features}


def _makes_object_subject(rule: Rule, borders: tuple[int, ...], words: list[Translated]) -> bool:
    """Only certain verbs do that."""
    for part in rule.parts:
        if part.word is not None and part.word.has("Case=Nom"):
            source = words[borders[part.symbol]].place
            if source.word.feature("Case") not in ("", "Nom") and not source.reflexive:
                return True
    return False


def _names_person(rule: Rule) -> bool:
    return any(
        part.word and part.word.tag in ("PRON", "DET") and (part.word.lemma == SAME or part.word.feature("Person"))
        for part in rule.parts
    )


def is_needless(construction: Construction, words: list[Translated]) -> bool:
    """Whether the words can say the same one by one, and for no more."""
    said, cost = 0, 0.0
    for at in range(construction.start, construction.end):
        for unit in (words[at].inserted, words[at].subject, words[at].unit):
            if unit is None:
                continue
            part = construction.parts[said] if said < len(construction.parts) else None
            if isinstance(part, Unit) and (alike := _alike(part, unit)):
                cost, said = cost + alike.plain, said + 1
            elif part is unit:
                said += 1
            elif silent := _saying(unit, ""):
                cost += silent.plain
            else:
                return False
    return said == len(construction.parts) and construction.cost >= cost


def _alike(part: Unit, unit: Unit) -> Reading | None:
    """The unit's reading with the lemma of the part, if their forms are the same too."""
    said = part.readings[0].words
    if not said or len(said) != len(unit.readings[0].words):
        return None
    for feature in said[-1].features:
        if not unit.word.has(feature):
            return None
    return _saying(unit, said[-1].lemma)
