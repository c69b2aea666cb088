"""The analysis of a source clause: its verb, its subject, its polarity, and whom its pronouns stand for.

It reads phrases from left to right. The reordering asks it about the clause so far, and the word transfer about each
phrase's role once the phrases are in target order.
"""

from __future__ import annotations

from presemt_tools.core.grammar.clauses import NEGATOR, clauses
from presemt_tools.core.grammar.pronouns import ANYONE, Persona, agrees, persona
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import NO_WORD, Item, Word, is_bare_noun_phrase, units_of

# So many phrases ahead, a verb still shows whom an earlier one is about.
_FAR = 12


class Clause:
    """A clause so far. `subject` says whether something could be the subject of a coming verb.

    `nominals` has the heads that could, since the last finite verb; `waiting` those that a relative clause has parted
    from their verb; and `last_noun` one in any role, since a relative clause may be about it.
    """

    def __init__(
        self,
        opener: str = "start",
        subject: str = "none",
        nominals: tuple[Word, ...] = (),
        waiting: tuple[Word, ...] = (),
        last_noun: Word | None = None,
    ) -> None:
        self.opener, self.subject, self.nominals = opener, subject, nominals
        self.waiting, self.last_noun = waiting, last_noun

    def after(self, item: Item) -> Clause:
        word, waiting, units = item.word, self.waiting, units_of(item)
        has_verb = self.subject in ("used", "object")
        if units[0].word.has("PronType=Rel") or (item.size > 1 and units[1].word.has("PronType=Rel")):
            waiting = self.nominals if self.subject == "seen" else waiting
            if units[0].word.tag == "ADP":
                return Clause("relative", "none", (), waiting)
            nearest = () if self.last_noun is None else (self.last_noun,)
            return Clause("relative", "relative", self.nominals[-1:] + nearest, waiting)
        if word.tag == "SCONJ":
            return Clause("subordinate", "none", (), waiting)
        if word.lemma == ":" or word.has("PunctType=Quot"):
            opener = word.feature("PunctSide") or "start"
            return Clause(opener, "seen", self.nominals) if self.subject == "seen" else Clause(opener)
        if finite_verb(item):
            return Clause(self.opener, "used", (), () if self._may_resume() else waiting)
        if word.tag == "CCONJ" and has_verb:
            return Clause(self.opener, "coordinated", (), waiting)
        if word.tag == "PUNCT" and has_verb:
            return Clause("pause", "paused", (), waiting, self.last_noun)
        if is_bare_noun_phrase(item) and word.feature("Case") in ("", "Nom"):
            return Clause(self.opener, "object" if has_verb else "seen", (*self.nominals[-2:], word), waiting, word)
        return Clause(self.opener, self.subject, self.nominals, waiting, word) if word.is_nominal else self

    def _may_resume(self) -> bool:
        """A further verb that no conjunction brings in belongs to the outer clause."""
        return self.subject in ("used", "object", "paused")

    def subject_of(self, verb: Word) -> Word | None:
        """The nearest phrase so far that agrees with the verb. Two or more may be a plural together."""
        nominals = self.nominals + self.waiting if self._may_resume() else self.nominals
        for nominal in reversed(nominals):
            if agrees(nominal, verb):
                return nominal
        is_plural = len(nominals) > 1 and verb.has("Person=3") and verb.has("Number=Plur")
        return nominals[-1]._replace(features=("Number=Plur",)) if is_plural and self.subject != "relative" else None


class Role:
    """What its clause says about an item. The clause has so many `verbs`, and one of them may be `negated`.

    `antecedent` is whom a pronoun of the third person likeliest stands for.
    """

    def __init__(self, clause: Clause, verbs: int, negated: bool, antecedent: Persona) -> None:
        self.clause, self.verbs, self.negated, self.antecedent = clause, verbs, negated, antecedent
        self.negated_before = False  # Another word before it is negative.
        self.doubled = ""  # If it is a pronoun that a phrase of its clause may repeat: that one's adposition or case.
        self.is_reflexive = False  # A reflexive pronoun of the third person stands next to it.
        self.verb = NO_WORD  # the finite verb whose subject would stand before it
        self.next_verb = NO_WORD  # a further finite verb of its clause, whose person an impersonal one may take
        self.subject = ""  # what the source has for that subject
        self.is_person = False  # That subject has just been said to say or think something.
        self.is_new_person = False  # The verb before had a subject of another person.


def finite_verb(item: Item) -> Word | None:
    for unit in units_of(item):
        if unit.word.is_finite:
            return unit.word
    return None


def roles(items: list[Item]) -> list[Role]:
    found: list[Role] = []
    clause, last_verb, topic = Clause(), NO_WORD, ANYONE
    stretches = {stretch.start: stretch.stop for stretch in clauses([item.word for item in items]) if stretch}
    start = end = verbs = 0  # of the clause; empty between clauses
    negated = is_negative = False
    item: Item
    for at, item in enumerate(items):
        if at >= end:
            start, end = (at, stretches[at]) if at in stretches else (0, 0)
            words: list[Word] = [unit.word for each in items[start:end] or [item] for unit in units_of(each)]
            verbs = len([word for word in words if word.is_verbal and not word.is_affix])
            negated, is_negative = bool([word for word in words if word.feature(NEGATOR)]), False
        owner = _as_topic(clause.nominals[0]) if clause.nominals and topic == ANYONE else topic
        role: Role = Role(clause, verbs, negated, owner)
        found.append(role)
        role.negated_before, is_negative = is_negative, is_negative or item.word.has(tags.NEGATION)
        role.doubled = _double(items, at, start, end) if item.word.is_personal else ""
        for near in (at - 1, at + 1) if item.type == "VC" else ():
            if start <= near < end and items[near].word.has("Reflex=Yes") and items[near].word.has("Person=3"):
                role.is_reflexive = True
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
            if case == "Nom" or (item.word.is_personal and not case):
                return "later"
            may_follow = may_follow or not case
    if clause.subject == "relative" and "3" in (verb.feature("Person") or "3") and not clause.nominals:
        return "relative"
    return "maybe later" if may_follow else "unnamed"


def _double(items: list[Item], at: int, start: int, end: int) -> str:
    word = items[at].word
    if word.tag != "PRON" or word.feature("Case") in ("", "Nom"):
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
