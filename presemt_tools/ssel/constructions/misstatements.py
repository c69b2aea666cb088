"""Whether a construction would say something else than the sentence that it matches, however often it was seen."""

from presemt_tools.ssel.constructions.symbols import DENIED
from presemt_tools.ssel.constructions.table import BY_CONTEXT, IDIOM, SAME, Part, Rule
from presemt_tools.ssel.transfer.context import Translated
from presemt_tools.ssel.transfer.meaning import MeaningKeeper


def misstates(
    key: str, rule: Rule, borders: tuple[int, ...], words: list[Translated], unsaid: list[int], meaning: MeaningKeeper
) -> bool:
    """Whether it would deny twice or never, lose the tense, take a person for a thing, or drop a verb or a pronoun."""
    first, has_any_verb = words[borders[0]].place, "<VERB" in key
    if _loses_tense(rule, borders, words) or (has_any_verb and _makes_object_subject(rule, borders, words)):
        return True
    if rule.corrected != IDIOM and _loses_denial(rule, borders, words, meaning):
        return True
    says_verb, may_deny_twice = False, first.role.negated and DENIED not in key
    for part in rule.parts:
        if (word := part.word) is None:
            continue
        is_added_pronoun = word.tag == "PRON" and not part.translates and word.lemma != SAME
        if is_added_pronoun and words[borders[part.symbol]].place.role.is_person:
            return True
        if may_deny_twice and meaning.is_double_negative(word, first):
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


def _loses_denial(rule: Rule, borders: tuple[int, ...], words: list[Translated], meaning: MeaningKeeper) -> bool:
    for at in range(len(borders) - 1):
        place = words[borders[at]].place
        if place.role.verbs and meaning.must_deny(place):
            return not meaning.denies(tuple([part.word for part in rule.parts if part.word is not None]))
    return False


def _loses_tense(rule: Rule, borders: tuple[int, ...], words: list[Translated]) -> bool:
    """A verb takes its tense from its auxiliaries, or is plainly past, and the rule writes it otherwise."""
    verbs: list[Part] = [part for part in rule.parts if part.word is not None and part.word.is_verbal]
    if len(verbs) != 1 or (word := verbs[0].word) is None or word.has(BY_CONTEXT) or not verbs[0].translates:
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
