"""Looking words up in the compiled dictionary."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.analysis.spelling import without_accents
from presemt_tools.files.letters import small_spellings
from presemt_tools.files.tables import TrieTable
from presemt_tools.stream import tags
from presemt_tools.stream.model import Word

KIND = "dictionary"
_MOST_SENSES = 12
# An entry of this weight is to be used whatever the other dictionaries and the sentence pairs say.
OVERRIDING = 1e6


class Sense(NamedTuple):
    word: Word
    probability: float
    frequency: int  # in the target corpus
    overrides: bool = False


class _Row(NamedTuple):
    source: str
    source_tag: str
    target: str
    target_tag: str
    fixed: str
    needed: str
    weight: str
    frequency: str


def headword_key(lemma: str) -> str:
    """Accents are left out, because they move in inflection and capitals often go without them."""
    return without_accents(lemma.lower())


def form_key(form: str) -> str:
    """Under it are the lemmas that list this form."""
    return f"(form) {small_spellings(form)[0]}"


class Dictionary:
    def __init__(self, *paths: Path) -> None:
        tables = (TrieTable(path, KIND) for path in paths)
        self._tables = [table for table in tables if not table.is_empty()]
        self._rows = lru_cache(maxsize=1 << 13)(self._read_rows)
        self.senses = lru_cache(maxsize=1 << 16)(self._senses)
        self.tags_of = lru_cache(maxsize=1 << 14)(self._tags_of)
        self.continues = lru_cache(maxsize=1 << 16)(self._continues)

    def _read_rows(self, lemma: str) -> list[_Row]:
        key = headword_key(lemma)
        rows = [_Row._make(row) for table in self._tables for row in table.rows(key)]
        small = lemma.lower()
        return [row for row in rows if row.source.lower() == small] or rows

    def has(self, lemma: str) -> bool:
        key = headword_key(lemma)
        return any(key in table for table in self._tables)

    def lemmas_of(self, form: str) -> list[Word]:
        return [Word(lemma, tag) for table in self._tables for lemma, tag in table.rows(form_key(form))]

    def headwords(self, start: str) -> Iterator[str]:
        """Those that start so, without their accents."""
        return (key for table in self._tables for key in table.keys(headword_key(start)))

    def begins(self, text: str) -> bool:
        """Whether any headword starts with these letters."""
        prefix = headword_key(text)
        return any(table.has_prefix(prefix) for table in self._tables)

    def _continues(self, text: str) -> bool:
        """Whether a longer multiword starts with this text."""
        return self.begins(text + " ")

    def headword(self, lemma: str) -> str:
        """A listed lemma as the dictionary spells it, in small letters."""
        return self._rows(lemma)[0].source.lower()

    def has_own_capital(self, lemma: str, tag: str) -> bool:
        """Whether the dictionary lists this word only with a capital."""
        rows = [row for row in self._rows(lemma) if row.source_tag in (tag, "")]
        return bool(rows) and all(row.source[0].isupper() for row in rows)

    def _tags_of(self, lemma: str) -> set[str]:
        return {tags.family(row.source_tag) for row in self._rows(lemma)}

    def ruled_out(self, word: Word) -> set[str]:
        return _ruled_out(self._rows(word.lemma), word.features) if word.tag == "NOUN" else set()

    def _senses(self, lemma: str, tag: str, features: tuple[str, ...] = ()) -> tuple[Sense, ...]:
        """Translations for this part of speech or, where there are none or `tag` is empty, for any."""
        if not (rows := self._rows(lemma)):
            return ()
        if features and not any(row.needed for row in rows):
            return self.senses(lemma, tag)
        rows = _for_tag(rows, lemma, tag)
        names = {feature.partition("=")[0] for feature in features}
        possible = [
            row
            for row in rows
            if not row.needed or all(f in features or f.partition("=")[0] not in names for f in row.needed.split())
        ]
        possible = [row for row in possible if row.target not in _ruled_out(rows, features)]
        # Where gender or number rules some translations out, it speaks for the others that name it.
        decisive = 0 < len(possible) < len(rows)
        rows = possible or rows
        stated = {row.target: row.target_tag for row in reversed(rows) if row.target_tag}
        weights: dict[Word, float] = {}
        frequencies = {}
        for row in rows:
            word = Word(row.target, stated.get(row.target) or tag or "X", tuple(row.fixed.split()))
            weights[word] = weights.get(word, 0.0) + float(row.weight) * (2 if decisive and row.needed else 1)
            frequencies[word] = int(row.frequency)
        total = sum(weights.values())
        best = sorted(weights, key=weights.__getitem__, reverse=True)[: _MOST_SENSES if tag else None]
        return tuple(
            [Sense(word, weights[word] / total, frequencies[word], weights[word] > OVERRIDING / 100) for word in best]
        )


def _ruled_out(rows: list[_Row], features: tuple[str, ...]) -> set[str]:
    """The translations that belong to the other sex, if some belong to this one."""
    own = next((feature for feature in features if feature.startswith("Gender=")), "")
    stating = [row for row in rows if own and "Gender=" in row.needed]
    allowed = {row.target for row in stating if own in row.needed.split()}
    return {row.target for row in stating} - allowed if allowed else set()


def _for_tag(rows: list[_Row], lemma: str, tag: str) -> list[_Row]:
    if tag == "PROPN":  # A name that happens to be a word stays as it is.
        names = [row for row in rows if row.source_tag == tag and row.source[0].isupper()]
        return names or [
            row
            for row in rows
            if row.source[0].isupper() and row.target[0].isupper() and row.source_tag in ("", "NOUN")
        ]
    rows = [row for row in rows if row.source_tag != "PROPN"] or (rows if lemma[:1].isupper() else [])
    fitting = [row for row in rows if tags.family(row.source_tag) == tags.family(tag)]
    return fitting + [row for row in rows if not row.source_tag] if tag and fitting else rows
