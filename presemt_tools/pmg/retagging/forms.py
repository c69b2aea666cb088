"""The table of the source language's words as they were seen: each spelling with its analyses and their counts."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.reader import parse_words

KIND = "source-forms"
# The key under which the table lists the letters with accents that the language uses.
ACCENTED = "(accented)"


@lru_cache(1 << 15)
def form_key(surface: str) -> str:
    return without_accents(surface.lower())


@lru_cache(1 << 14)
def kind_of(word: Word) -> str:
    """What tells analyses apart, besides their lemmas."""
    names = ("VerbForm", "Mood") if word.is_verbal else ("PronType", "Reflex", "NameType")
    return ".".join([each for each in [word.tag, *[word.feature(name) for name in names]] if each])


@lru_cache(1 << 15)
def identity(word: Word) -> tuple[str, ...]:
    """Analyses that are alike in this are one to the other side of a sentence pair."""
    if word.is_verbal:
        return word.small, kind_of(word), word.feature("Tense"), word.feature("Person")
    return word.small, word.tag, word.feature("PronType")


class SeenForms:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self.accented_letters = [letter for (letter,) in self._table.rows(ACCENTED)]
        self.counts, self.under = lru_cache(1 << 15)(self._counts), lru_cache(1 << 14)(self._under)

    def _counts(self, surface: str) -> dict[Word, int]:
        """The commonest first."""
        rows, small = self._table.rows(form_key(surface)), surface.lower()
        return {parse_words(word)[0]: int(count) for spelling, word, count in rows if spelling == small}

    def spellings(self, surface: str) -> list[str]:
        """With any accents."""
        return [row[0] for row in self._table.rows(form_key(surface))]

    def starting(self, start: str) -> Iterator[str]:
        return iter(self._table.keys(start))

    def _under(self, key: str) -> list[Word]:
        return [parse_words(row[1])[0] for row in self._table.rows(key)] if key != ACCENTED else []
