"""Who does what in each clause, as far as the source shows it once its phrases are in target order."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from presemt_tools.grammar.clauses import NEGATOR, clauses
from presemt_tools.grammar.pronouns import ANYONE, Persona, is_personal, persona
from presemt_tools.reordering.clauses import Clause, agrees, finite_verb
from presemt_tools.stream import tags
from presemt_tools.stream.model import NO_WORD, Item, Phrase, Word, is_affix, is_bare_noun_phrase, units_of


class Role(NamedTuple):
    """What an item's clause says about it."""

    clause: Clause  # so far
    negated: bool  # Its verb has taken in a negator.
    denied_before: bool  # by another word
    antecedent: Persona  # whom a pronoun of the third person likeliest stands for
    doubled: str  # If it is a pronoun that a phrase of its clause may repeat: that phrase's adposition or case.
    verbs: int  # how many its clause has
    verb: Word = NO_WORD  # the finite verb whose subject would stand before it
    subject: str = ""  # what the source has for that subject
    is_person: bool = False  # That subject has just been said to say or think something.
    is_new_person: bool = False  # The verb before had a subject of another person.


def roles(items: Sequence[Item]) -> list[Role]:
    found: list[Role] = []
    clause, topic, last_verb = Clause(), ANYONE, NO_WORD
    stretches = [range(0)] * len(items)
    for stretch in clauses([item.word for item in items]):
        stretches[stretch.start : stretch.stop] = [stretch] * len(stretch)
    negated = {
        stretch
        for item, stretch in zip(items, stretches, strict=True)
        for unit in units_of(item)
        if unit.word.feature(NEGATOR)
    }
    verbs = Counter(
        stretch
        for item, stretch in zip(items, stretches, strict=True)
        for unit in units_of(item)
        if unit.word.tag in tags.VERBAL and not is_affix(unit.word)
    )
    for at, (item, stretch) in enumerate(zip(items, stretches, strict=True)):
        owner = topic if topic != ANYONE or not clause.nominals else _as_topic(clause.nominals[0])
        denied = any(tags.NEGATION in items[each].word.features for each in range(stretch.start, at) if stretch)
        found.append(Role(clause, stretch in negated, denied, owner, _double(items, at, stretch), verbs[stretch]))
        if verb := finite_verb(item):
            subject = clause.subject_of(verb)
            gender = _predicate_gender(verb, items[at : at + 2])
            is_reported = stretch.start > 0 and clause.opener == "subordinate" and finite_verb(items[stretch.start - 1])
            is_person = bool(is_reported and not subject and gender == "Fem" and "Fem" in topic.gender)
            topic = _as_topic(subject) if subject else _unnamed_subject(verb, topic, gender)
            first = at
            while first > stretch.start and _is_bare_auxiliary(items[first - 1]):
                first -= 1
            status = "named" if subject else _status(verb, last_verb, clause, items[at + 1 : stretch.stop])
            is_new = status in ("unnamed", "maybe later") and not persona(last_verb).fits(persona(verb))
            found[first] = found[first]._replace(
                antecedent=topic, verb=verb, subject=status, is_person=is_person, is_new_person=is_new
            )
            last_verb = verb
        clause = clause.after(item)
    return found


def _as_topic(word: Word) -> Persona:
    """A common noun of any gender may be a thing."""
    _, number, gender = persona(word)
    gender += ",Neut" * bool(gender and word.tag == "NOUN")
    return Persona(word.feature("Person") or "3", number or "Sing" * (word.tag == "PROPN"), gender)


def _predicate_gender(verb: Word, items: Sequence[Item]) -> str:
    """A participle in the masculine may be part of a tense, and agree with nothing."""
    heads = (item.word for item in items if verb.tag == "AUX")
    genders = (word.feature("Gender") for word in heads if word.tag == "ADJ" or _is_feminine_participle(word))
    return next(genders, "")


def _is_feminine_participle(word: Word) -> bool:
    return "VerbForm=Part" in word.features and "Gender=Fem" in word.features


def _unnamed_subject(verb: Word, topic: Persona, gender: str) -> Persona:
    """It is the last subject again if the verb allows that. `gender` is its predicate's."""
    own = persona(verb)
    if topic != ANYONE and topic.fits(own):
        own = topic
    return own if gender in ("", own.gender) else own._replace(gender=f"{gender},Neut")


def _is_bare_auxiliary(item: Item) -> bool:
    return isinstance(item, Phrase) and item.word.tag == "AUX" and not item.word.feature("VerbForm")


def _status(verb: Word, last_verb: Word, clause: Clause, rest: Sequence[Item]) -> str:
    if "Mood=Imp" in verb.features:
        return "command"
    if clause.subject == "coordinated" and persona(last_verb).fits(persona(verb)):
        return "shared"
    later = [item.word for item in rest if is_bare_noun_phrase(item) and agrees(item.word, verb)]
    if any(word.feature("Case") == "Nom" or (is_personal(word) and not word.feature("Case")) for word in later):
        return "later"
    if clause.subject == "relative" and "3" in (verb.feature("Person") or "3") and not clause.nominals:
        return "relative"
    return "maybe later" if any(not word.feature("Case") for word in later) else "unnamed"


def _double(items: Sequence[Item], at: int, stretch: range) -> str:
    word = items[at].word
    if word.tag != "PRON" or not is_personal(word) or word.feature("Case") in ("", "Nom"):
        return ""
    for item in (items[each] for each in stretch if each != at):
        if isinstance(item, Phrase) and item.type == "PC" and agrees(item.word, word) and _may_repeat(item, word):
            return item.units[0].word.lemma.lower() if item.units[0].word.tag == "ADP" else word.feature("Case")
    return ""


def _may_repeat(phrase: Phrase, pronoun: Word) -> bool:
    """A noun phrase in its case or, for a pronoun that shows no gender, a phrase with an adposition."""
    if phrase.units[0].word.tag == "ADP":
        return not pronoun.feature("Gender") or phrase.word.tag == "PRON"
    return (
        phrase.word.tag != "PRON"
        and persona(phrase.word).fits(persona(pronoun))
        and (phrase.word.feature("Case") == pronoun.feature("Case"))
    )
