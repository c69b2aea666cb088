"""A rough account of the clause so far, kept while reading phrases from left to right."""

from dataclasses import dataclass

from presemt_tools.grammar.clauses import is_finite
from presemt_tools.grammar.pronouns import agrees, persona
from presemt_tools.stream.model import Item, Word, is_affix, is_bare_noun_phrase, units_of


@dataclass
class Clause:
    opener: str = "start"
    subject: str = "none"  # whether something could be the subject of a coming verb
    nominals: tuple[Word, ...] = ()  # the heads that could, since the last finite verb

    def after(self, item: Item) -> "Clause":
        word = item.word
        has_verb = self.subject in ("used", "object")
        units = units_of(item)
        for at in range(min(item.size, 2)):
            if units[at].word.has("PronType=Rel"):
                is_free = units[0].word.tag != "ADP"
                return Clause("relative", "relative" if is_free else "none", self.nominals[-1:] if is_free else ())
        if word.tag == "SCONJ":
            return Clause("subordinate")
        if word.lemma == ":" or word.has("PunctType=Quot"):
            opener = word.feature("PunctSide") or "start"
            return Clause(opener, "seen", self.nominals) if self.subject == "seen" else Clause(opener)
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
        for at in reversed(range(len(self.nominals))):
            if agrees(self.nominals[at], verb):
                return self.nominals[at]
        is_plural = len(self.nominals) > 1 and persona(verb).person == "3" and persona(verb).number == "Plur"
        return self.nominals[-1]._replace(features=("Number=Plur",)) if is_plural else None


def finite_verb(item: Item) -> Word | None:
    for unit in units_of(item):
        if is_finite(unit.word):
            return unit.word
    return None


def marks_of(item: Item) -> list[str]:
    """The affixes, particles and trailing words that may show its role, where another language has features."""
    marks: list[str] = []
    units = units_of(item)
    for unit in units:
        word = unit.word
        trails = item.size > 1 and word.is_function and word == units[-1].word
        if (trails or is_affix(word) or word.tag == "PART") and word.lemma not in marks:
            marks.append(word.lemma)
    return marks
