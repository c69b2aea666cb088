"""A rough account of the clause so far, kept while reading phrases from left to right."""

from typing import NamedTuple

from presemt_tools.grammar.pronouns import Persona, persona
from presemt_tools.stream import tags
from presemt_tools.stream.model import Item, Word, is_affix, is_bare_noun_phrase, units_of


class Clause(NamedTuple):
    opener: str = "start"
    subject: str = "none"  # whether something could be the subject of a coming verb
    nominals: tuple[Word, ...] = ()  # the heads that could, since the last finite verb

    def after(self, item: Item) -> "Clause":
        word = item.word
        has_verb = self.subject in ("used", "object")
        for unit in (units := units_of(item))[:2]:
            if "PronType=Rel" in unit.word.features:
                is_free = units[0].word.tag != "ADP"
                return Clause("relative", "relative" if is_free else "none", self.nominals[-1:] * is_free)
        if word.tag == "SCONJ":
            return Clause("subordinate")
        if word.lemma == ":" or "PunctType=Quot" in word.features:
            kept = ("seen", self.nominals) if self.subject == "seen" else ("none", ())
            return Clause(word.feature("PunctSide") or "start", *kept)
        if finite_verb(item):
            return Clause(self.opener, "used")
        if word.tag == "CCONJ" and has_verb:
            return Clause(self.opener, "coordinated")
        if word.tag == "PUNCT" and has_verb:
            return Clause("pause", "paused")
        if is_bare_noun_phrase(item) and word.feature("Case") in ("", "Nom"):
            return Clause(self.opener, "object" if has_verb else "seen", (*self.nominals[-2:], word))
        return self

    def subject_of(self, verb: Word) -> Word | None:
        """The nearest phrase so far that agrees with the verb. Two or more may be a plural together."""
        found = next((word for word in reversed(self.nominals) if agrees(word, verb)), None)
        is_plural = len(self.nominals) > 1 and persona(verb)[:2] == ("3", "Plur")
        return found or (self.nominals[-1]._replace(features=("Number=Plur",)) if is_plural else None)


def agrees(nominal: Word, verb: Word) -> bool:
    return Persona(nominal.feature("Person") or "3", nominal.feature("Number"), "").fits(persona(verb))


def finite_verb(item: Item) -> Word | None:
    for unit in units_of(item):
        if "VerbForm=Fin" in unit.word.features:
            return unit.word
    return None


def marks_of(item: Item) -> list[str]:
    """The affixes, particles and trailing words that may show its role, where another language has features."""
    words = [unit.word for unit in units_of(item)]
    trailing = words[-1:] if len(words) > 1 and words[-1].tag in tags.FUNCTION else []
    return list(
        dict.fromkeys([word.lemma for word in words if is_affix(word) or word.tag == "PART" or word in trailing])
    )
