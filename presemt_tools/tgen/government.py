"""Before the search, each clause's verb and its objects and auxiliary weigh each other's readings."""

import math
from collections.abc import Callable
from functools import partial

from presemt_tools.core.grammar.clauses import clauses, opens_subordinate_clause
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
# The counts of all verbs together count for this many occurrences of one.
_PRIOR_COUNT = 3

Change = Callable[[Reading], Reading]


class Governor:
    def __init__(self, counted: Frames, language: Language, weights: Weights) -> None:
        self._frames, self._weights = counted, weights
        self._has_cases = "Case" in language.agreement

    def __call__(self, sentence: Sentence) -> Sentence:
        items = list(sentence.items)
        for clause in clauses([item.word for item in items]):
            verb_groups = [at for at in clause if items[at].type == "VC"]
            if verb_groups:
                self._govern(items, clause, verb_groups)
        return sentence.with_items(tuple(items))

    def _govern(self, items: list[Item], clause: range, verb_groups: list[int]) -> None:
        verbs = [items[at].word for at in verb_groups if items[at].word.tag == "VERB"]
        verb = verbs[-1] if verbs else None
        if verb and self._has_cases:
            for at in (at for at in clause if is_bare_noun_phrase(items[at])):
                items[at] = _changed(items[at], partial(self._weigh_case, verb))
        if verb and verb.has("VerbForm=Part"):
            for at in verb_groups:
                items[at] = _changed(items[at], partial(self._weigh_auxiliary, verb))
        if self._frames.has_particles and not opens_subordinate_clause(items[clause.start].word):
            items[verb_groups[0]] = _changed(items[verb_groups[0]], self._separate)

    def _weigh_case(self, verb: Word, reading: Reading) -> Reading:
        case = reading.words[-1].feature("Case") if reading.words else ""
        return self._weighed(reading, frames.OBJECT_CASE, verb, case)

    def _weigh_auxiliary(self, verb: Word, reading: Reading) -> Reading:
        auxiliary = next((word.lemma for word in reading.words if word.tag == "AUX"), "")
        return self._weighed(reading, frames.AUXILIARY, verb, auxiliary)

    def _weighed(self, reading: Reading, kind: str, verb: Word, choice: str) -> Reading:
        """Cheaper if this verb takes the choice more often than verbs do."""
        everywhere = self._frames.counts(kind, frames.ANY)
        if choice not in everywhere:
            return reading
        usual = everywhere[choice] / sum(everywhere.values())
        own = self._frames.counts(kind, verb.lemma)
        share = (own.get(choice, 0) + _PRIOR_COUNT * usual) / (sum(own.values()) + _PRIOR_COUNT)
        return Reading(reading.words, reading.cost - self._weights.frame * math.log(share / usual))

    def _separate(self, reading: Reading) -> Reading:
        verb = reading.words[-1] if reading.words else NO_WORD
        if verb.is_finite:
            for particle in self._frames.counts(frames.PARTICLE, verb.lemma):
                bare = Word(verb.lemma[len(particle) :], verb.tag, (*verb.features, f"{PARTICLE}={particle}"))
                return Reading((*reading.words[:-1], bare), reading.cost)
        return reading


def _changed(item: Item, change: Change) -> Item:
    units = [unit.with_readings(tuple(map(change, unit.readings))) for unit in units_of(item)]
    return Phrase(item.type, tuple(units), item.head, item.orders)
