"""A rough account of the clause so far, kept while reading phrases from left to right."""

from collections.abc import Sequence
from typing import NamedTuple

from presemt_tools.stream.model import Item, Word, is_bare_noun_phrase, units_of


class Clause(NamedTuple):
    opener: str = "start"
    subject: str = "none"  # whether something could be the subject of a coming verb

    def after(self, item: Item) -> "Clause":
        word = item.word
        has_verb = self.subject in ("used", "object")
        for unit in (units := units_of(item))[:2]:
            if "PronType=Rel" in unit.word.features:
                return Clause("relative", "relative" if units[0].word.tag != "ADP" else "none")
        if word.tag == "SCONJ":
            return Clause("subordinate")
        if word.lemma == ":" or "PunctType=Quot" in word.features:
            return Clause(word.feature("PunctSide") or "start", "seen" if self.subject == "seen" else "none")
        if finite_verb(item):
            return Clause(self.opener, "used")
        if word.tag == "CCONJ" and has_verb:
            return Clause(self.opener, "coordinated")
        if word.tag == "PUNCT" and has_verb:
            return Clause("pause", "paused")
        if is_bare_noun_phrase(item) and word.feature("Case") in ("", "Nom"):
            return Clause(self.opener, "object" if has_verb else "seen")
        return self


def is_question(words: Sequence[Word]) -> bool:
    return any(word.lemma == "?" for word in words[-2:])


def finite_verb(item: Item) -> Word | None:
    for unit in units_of(item):
        if "VerbForm=Fin" in unit.word.features:
            return unit.word
    return None
