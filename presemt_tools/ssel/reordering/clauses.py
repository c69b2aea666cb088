"""A rough account of the clause so far, kept while reading phrases from left to right."""

from dataclasses import dataclass

from presemt_tools.core.grammar.clauses import is_finite
from presemt_tools.core.grammar.pronouns import agrees, persona
from presemt_tools.core.stream.model import Item, Word, is_affix, is_bare_noun_phrase, units_of


@dataclass
class Clause:
    opener: str = "start"
    subject: str = "none"  # whether something could be the subject of a coming verb
    nominals: tuple[Word, ...] = ()  # the heads that could, since the last finite verb
    waiting: tuple[Word, ...] = ()  # those that a relative clause has parted from their verb
    last_noun: Word | None = None  # in any role, since a relative clause may be about it

    def after(self, item: Item) -> "Clause":
        word, waiting = item.word, self.waiting
        has_verb = self.subject in ("used", "object")
        units = units_of(item)
        for at in range(min(item.size, 2)):
            if units[at].word.has("PronType=Rel"):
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
        for at in reversed(range(len(nominals))):
            if agrees(nominals[at], verb):
                return nominals[at]
        is_plural = len(nominals) > 1 and persona(verb).person == "3" and persona(verb).number == "Plur"
        return nominals[-1]._replace(features=("Number=Plur",)) if is_plural and self.subject != "relative" else None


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
