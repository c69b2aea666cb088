"""Before the search, each clause's verb and its subject, objects and auxiliary weigh each other's readings."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from presemt_tools.core.grammar.clauses import clauses, is_finite, opens_subordinate_clause
from presemt_tools.core.settings.language import Language
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import (
    NO_WORD,
    Item,
    Phrase,
    Reading,
    Sentence,
    Word,
    is_bare_noun_phrase,
    units_of,
)
from presemt_tools.tgen import frames
from presemt_tools.tgen.frames import Frames

# The feature in which a verb carries its particle to the end of the clause.
PARTICLE = "Particle"
_SUBJECT_FEATURES = ("Number", "Person")
# The counts of all verbs together count for this many sightings of one.
_PRIOR_SIGHTINGS = 3

Change = Callable[[Reading], Sequence[Reading]]


class Governor:
    def __init__(self, counted: Frames, language: Language, weights: Weights) -> None:
        self._frames, self._weights = counted, weights
        self._has_cases = "Case" in language.agreement

    def __call__(self, sentence: Sentence) -> Sentence:
        items: list[Item] = list(sentence.items)
        for clause in clauses([item.word for item in items]):
            verb_groups = [at for at in clause if items[at].type == "VC"]
            if verb_groups:
                self._govern(items, clause, verb_groups)
        return sentence.with_items(tuple(items))

    def _govern(self, items: list[Item], clause: range, verb_groups: list[int]) -> None:
        nominals = [at for at in clause if is_bare_noun_phrase(items[at])]
        verbs = [items[at].word for at in verb_groups if items[at].word.tag == "VERB"]
        verb = verbs[-1] if verbs else None
        if verb and self._has_cases:
            for at in nominals:
                items[at] = _changed(items[at], partial(self._weigh_case, verb))
        if verb and verb.has("VerbForm=Part"):
            for at in verb_groups:
                items[at] = _changed(items[at], partial(self._weigh_auxiliary, verb))
        if (subject := self._subject(items, clause, nominals, verb_groups[0])) is not None:
            finite = ([at for at in verb_groups if _has_finite_verb(items[at])] or verb_groups)[0]
            items[finite] = _changed(items[finite], partial(self._agree, subject))
        if self._frames.has_particles and not opens_subordinate_clause(items[clause.start].word):
            items[verb_groups[0]] = _changed(items[verb_groups[0]], self._separate)

    def _subject(self, items: list[Item], clause: range, nominals: list[int], verb_at: int) -> tuple[str, ...] | None:
        """The features of the phrase in the nominative or, without cases, of one that opens the clause."""
        if self._has_cases:
            found = [at for at in nominals if items[at].word.has("Case=Nom")]
        else:
            found = [at for at in nominals if at + 1 == verb_at and (at == 0 or items[at - 1].word.tag == "SCONJ")]
        # A phrase after a conjunction may be only the last part of the subject.
        if not found or (found[0] and items[found[0] - 1].word.tag == "CCONJ"):
            return None
        word = items[found[0]].word
        person = ("Person=3",) if word.tag == "NOUN" else ()
        return (*(each for each in word.features if each.partition("=")[0] in _SUBJECT_FEATURES), *person) or None

    def _agree(self, subject: tuple[str, ...], reading: Reading) -> Sequence[Reading]:
        verb: Word = reading.words[-1] if reading.words else NO_WORD
        if not verb.feature("VerbForm"):
            return (reading,)
        names = {each.partition("=")[0] for each in subject}
        own = [each for each in verb.features if each.partition("=")[0] in names]
        if len(own) == len(subject) and all(
            each.rpartition("=")[2] in verb.feature(each.partition("=")[0]) for each in subject
        ):
            return (reading,)
        agreeing = verb._replace(features=tuple(sorted({*verb.features, *subject} - (set(own) - set(subject)))))
        # What the source said of the verb stays a choice, since the subject may have been mistaken.
        doubted = [Reading(reading.words, reading.cost + self._weights.subject)] if set(own) - set(subject) else []
        return (Reading((*reading.words[:-1], agreeing), reading.cost), *doubted)

    def _weigh_case(self, verb: Word, reading: Reading) -> Sequence[Reading]:
        case = reading.words[-1].feature("Case") if reading.words else ""
        return (self._weighed(reading, frames.OBJECT_CASE, verb, case),)

    def _weigh_auxiliary(self, verb: Word, reading: Reading) -> Sequence[Reading]:
        auxiliary = next((word.lemma for word in reading.words if word.tag == "AUX"), "")
        return (self._weighed(reading, frames.AUXILIARY, verb, auxiliary),)

    def _weighed(self, reading: Reading, kind: str, verb: Word, choice: str) -> Reading:
        """Cheaper if this verb takes the choice more often than verbs do."""
        everywhere = self._frames.counts(kind, frames.ANY)
        if choice not in everywhere:
            return reading
        usual = everywhere[choice] / sum(everywhere.values())
        own = self._frames.counts(kind, verb.lemma)
        share = (own.get(choice, 0) + _PRIOR_SIGHTINGS * usual) / (sum(own.values()) + _PRIOR_SIGHTINGS)
        return Reading(reading.words, reading.cost - self._weights.frame * math.log(share / usual))

    def _separate(self, reading: Reading) -> Sequence[Reading]:
        verb: Word = reading.words[-1] if reading.words else NO_WORD
        if is_finite(verb):
            for particle in self._frames.counts(frames.PARTICLE, verb.lemma):
                bare = Word(verb.lemma[len(particle) :], verb.tag, (*verb.features, f"{PARTICLE}={particle}"))
                return (Reading((*reading.words[:-1], bare), reading.cost),)
        return (reading,)


def has_finite(words: tuple[Word, ...]) -> bool:
    return bool([word for word in words if is_finite(word)])


def _has_finite_verb(item: Item) -> bool:
    return any(has_finite(unit.readings[0].words) for unit in units_of(item))


def _changed(item: Item, change: Change) -> Item:
    units = [
        unit.with_readings(tuple([new for old in unit.readings for new in change(old)])) for unit in units_of(item)
    ]
    return Phrase(item.type, tuple(units), item.head, item.orders)
