"""All that a written word could be: by the analyser, by the treebanks and sentence pairs, or by its ending."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path

from presemt_tools.analysis.spelling import without_accents
from presemt_tools.files.tables import TrieTable
from presemt_tools.lexicon.mending import Mender
from presemt_tools.stream import tags
from presemt_tools.stream.model import Unit, Word
from presemt_tools.stream.reader import parse_words

KIND = "source-forms"
# The key under which the table lists the letters with accents that the language uses.
ACCENTED = "(accented)"
_MOST = 5

Analyses = Callable[[str], tuple[Word, ...]]


def form_key(surface: str) -> str:
    return without_accents(surface.lower())


@lru_cache(maxsize=1 << 14)
def kind_of(word: Word) -> str:
    """What tells analyses apart, besides their lemmas."""
    names = ("VerbForm", "Mood") if word.tag in tags.VERBAL else ("PronType", "Reflex", "NameType")
    return ".".join(filter(None, [word.tag, *map(word.feature, names)]))


def identity(word: Word) -> tuple[str, ...]:
    """Analyses that are alike in this are one to the other side of a sentence pair."""
    if word.tag in tags.VERBAL:
        return word.lemma.lower(), kind_of(word), word.feature("Tense"), word.feature("Person")
    return word.lemma.lower(), word.tag, word.feature("PronType")


class Candidates:
    """The table has each spelling that was seen, with its analyses, under the spelling without accents."""

    def __init__(self, analyses: Analyses, forms: Path, mender: Mender) -> None:
        self._analyses, self._table, self.mender = analyses, TrieTable(forms, KIND), mender
        self._accented: dict[str, list[str]] = {}
        for (letter,) in self._table.rows(ACCENTED):
            self._accented.setdefault(without_accents(letter), []).append(letter)
        self.rivals, self.known = lru_cache(maxsize=1 << 15)(self._rivals), lru_cache(maxsize=1 << 15)(self._known)
        self.respellings = lru_cache(maxsize=1 << 14)(self._respellings)

    def _known(self, surface: str) -> tuple[Word, ...]:
        small = surface.lower()
        return self._analyses(surface) or tuple(
            parse_words(word)[0] for spelling, word in self._table.rows(form_key(surface)) if spelling == small
        )

    def _rivals(self, unit: Unit) -> tuple[Word, ...]:
        first, surface = unit.word, unit.surface
        if first.tag in ("PUNCT", "SYM", "X") or first.feature("NumForm"):
            return ()
        found = [*self.known(surface)]
        if not self._analyses(surface) and first.tag not in tags.FUNCTION - {"AUX"}:
            found += self.mender.guesses(unit)
        if surface[:1].isupper() and first.tag in tags.CONTENT:
            found.append(Word(surface, "PROPN"))
        distinct = {identity(word): word for word in reversed(found) if word.tag != "PROPN" or not surface.islower()}
        distinct.pop(identity(first), None)
        return tuple(word for word in found if distinct.get(identity(word)) is word)[:_MOST]

    def _respellings(self, surface: str) -> list[tuple[str, Word]]:
        """The words that this one could be with its accents left out."""
        seen = (spelling for spelling, _ in self._table.rows(form_key(surface)))
        spellings = dict.fromkeys((*seen, *self._with_one_accent(surface)))
        found = {(each, identity(word)): word for each in spellings if each != surface for word in self.known(each)}
        return [(spelling, word) for (spelling, _), word in found.items() if len(spelling) == len(surface)]

    def _with_one_accent(self, surface: str) -> Iterator[str]:
        for at, letter in enumerate(surface):
            yield from (surface[:at] + other + surface[at + 1 :] for other in self._accented.get(letter, ()))
