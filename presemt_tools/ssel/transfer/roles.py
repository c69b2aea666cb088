"""Who does what in each clause, as far as the source shows it once its phrases are in target order."""

from dataclasses import dataclass

from presemt_tools.core.grammar.clauses import NEGATOR, clauses
from presemt_tools.core.grammar.pronouns import ANYONE, Persona, agrees, is_personal, persona
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import NO_WORD, Item, Word, is_affix, is_bare_noun_phrase, units_of
from presemt_tools.ssel.reordering.clauses import Clause, finite_verb

# So many phrases ahead, a verb still shows whom an earlier one is about.
_FAR = 12


@dataclass
class Role:
    """What an item's clause says about it."""

    clause: Clause  # so far
    negated: bool  # Its verb has taken in a negator.
    denied_before: bool  # by another word
    antecedent: Persona  # whom a pronoun of the third person likeliest stands for
    doubled: str  # If it is a pronoun that a phrase of its clause may repeat: that phrase's adposition or case.
    verbs: int  # how many its clause has
    verb: Word  # the finite verb whose subject would stand before it
    subject: str  # what the source has for that subject
    is_person: bool  # That subject has just been said to say or think something.
    is_new_person: bool  # The verb before had a subject of another person.
    is_reflexive: bool = False  # A reflexive pronoun of the third person stands next to it.
    next_verb: Word = NO_WORD  # a further finite verb of its clause, whose person an impersonal one may take


def roles(items: list[Item]) -> list[Role]:
    found: list[Role] = []
    clause = Clause()
    last_verb: Word = NO_WORD
    topic: Persona = ANYONE
    stretches = {stretch.start: stretch.stop for stretch in clauses([item.word for item in items]) if stretch}
    start = end = verbs = 0  # of the clause; empty between clauses
    negated = denied = False
    for at in range(len(items)):
        item = items[at]
        if at >= end:
            start, end = (at, stretches[at]) if at in stretches else (0, 0)
            verbs, negated, denied = 0, False, False
            for each in items[start:end] or [item]:
                for unit in units_of(each):
                    verbs += unit.word.is_verbal and not is_affix(unit.word)
                    negated = negated or bool(unit.word.feature(NEGATOR))
        is_known = topic is not ANYONE and topic != ANYONE
        owner = topic if is_known or not clause.nominals else _as_topic(clause.nominals[0])
        found.append(
            Role(clause, negated, denied, owner, _double(items, at, start, end), verbs, NO_WORD, "", False, False)
        )
        for near in (at - 1, at + 1) if item.type == "VC" else ():
            if start <= near < end and items[near].word.has("Reflex=Yes") and items[near].word.has("Person=3"):
                found[at].is_reflexive = True
        denied = denied or item.word.has(tags.NEGATION)
        if verb := finite_verb(item):
            subject = clause.subject_of(verb)
            gender = _predicate_gender(verb, items[at : at + 2])
            is_reported = start > 0 and clause.opener == "subordinate" and bool(finite_verb(items[start - 1]))
            first = at
            while first > start and _is_bare_auxiliary(items[first - 1]):
                first -= 1
            role = found[first]
            role.is_person = is_reported and not subject and gender == "Fem" and "Fem" in topic.gender
            topic = _as_topic(subject) if subject else _unnamed_subject(verb, topic, gender, items[at + 1 : at + _FAR])
            role.antecedent = topic
            role.subject = "named" if subject else _status(verb, last_verb, clause, items[at + 1 : end])
            if subject and clause.subject == "relative" and not items[first - 1].word.has("Case=Nom"):
                role.subject = "relative"  # Its noun may as well be the verb's object.
            is_unnamed = role.subject in ("unnamed", "maybe later")
            role.is_new_person = is_unnamed and not persona(last_verb).fits(persona(verb))
            role.verb = last_verb = verb
            for other in reversed(items[at + 1 : end]):
                role.next_verb = finite_verb(other) or role.next_verb
        clause = clause.after(item)
    return found


def _as_topic(word: Word) -> Persona:
    """A common noun of any gender may be a thing."""
    own = persona(word)
    gender = f"{own.gender},Neut" if own.gender and word.tag == "NOUN" else own.gender
    return Persona(word.feature("Person") or "3", own.number or ("Sing" if word.tag == "PROPN" else ""), gender)


def _predicate_gender(verb: Word, items: list[Item]) -> str:
    """A participle in the masculine may be part of a tense, and agree with nothing."""
    for item in items:
        if verb.tag == "AUX" and (item.word.tag == "ADJ" or _is_feminine_participle(item.word)):
            return item.word.feature("Gender")
    return ""


def _is_feminine_participle(word: Word) -> bool:
    return word.has("VerbForm=Part") and word.has("Gender=Fem")


def _unnamed_subject(verb: Word, topic: Persona, gender: str, rest: list[Item]) -> Persona:
    """It is the last subject again if the verb allows that, or else the next. `gender` is its predicate's."""
    own = persona(verb)
    if topic != ANYONE and topic.fits(own):
        own = topic
    for item in rest if "," in own.person else []:
        if (later := finite_verb(item)) and "," not in persona(later).person and persona(later).fits(own):
            own = persona(later)
            break
    return own if gender in ("", own.gender) else Persona(own.person, own.number, f"{gender},Neut")


def _is_bare_auxiliary(item: Item) -> bool:
    return bool(item.type) and item.word.tag == "AUX" and not item.word.feature("VerbForm")


def _status(verb: Word, last_verb: Word, clause: Clause, rest: list[Item]) -> str:
    if verb.has("Mood=Imp"):
        return "command"
    if clause.subject == "coordinated" and persona(last_verb).fits(persona(verb)):
        return "shared"
    may_follow = False
    for item in rest:
        if is_bare_noun_phrase(item) and agrees(item.word, verb):
            case = item.word.feature("Case")
            if case == "Nom" or (is_personal(item.word) and not case):
                return "later"
            may_follow = may_follow or not case
    if clause.subject == "relative" and "3" in (verb.feature("Person") or "3") and not clause.nominals:
        return "relative"
    return "maybe later" if may_follow else "unnamed"


def _double(items: list[Item], at: int, start: int, end: int) -> str:
    word = items[at].word
    if word.tag != "PRON" or not is_personal(word) or word.feature("Case") in ("", "Nom"):
        return ""
    for other in range(start, end):
        item = items[other]
        if other != at and item.type == "PC" and agrees(item.word, word) and _may_repeat(item, word):
            first = units_of(item)[0].word
            return first.small if first.tag == "ADP" else word.feature("Case")
    return ""


def _may_repeat(phrase: Item, pronoun: Word) -> bool:
    """A noun phrase in its case or, for a pronoun that shows no gender, a phrase with an adposition."""
    if units_of(phrase)[0].word.tag == "ADP":
        return not pronoun.feature("Gender") or phrase.word.tag == "PRON"
    return (
        phrase.word.tag != "PRON"
        and persona(phrase.word).fits(persona(pronoun))
        and (phrase.word.feature("Case") == pronoun.feature("Case"))
    )
