"""Looking words up in the compiled dictionary."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter
from pathlib import Path

from presemt_tools.core.files.letters import small_spellings
from presemt_tools.core.files.mapped import KeyFilter
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.tags import family

KIND = "dictionary"
_MOST_SENSES = 12
# An entry of this weight is to be used whatever the other dictionaries and the sentence pairs say.
OVERRIDING = 1e6


@dataclass
class Sense:
    word: Word
    probability: float
    frequency: int  # in the target corpus
    overrides: bool = False


@dataclass
class _Row:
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
        self._tables: list[TrieTable] = [table for table in tables if not table.is_empty()]
        self._rows = lru_cache(1 << 14)(self._read_rows)
        self.senses = lru_cache(1 << 16)(self._senses)
        self.has_own_capital = lru_cache(1 << 15)(self._has_own_capital)
        self.tags_of = lru_cache(1 << 15)(self._tags_of)

    def _read_rows(self, lemma: str) -> list[_Row]:
        key = headword_key(lemma)
        rows = [_Row(*row) for table in self._tables for row in table.rows(key)]
        small = lemma.lower()
        return [row for row in rows if row.source.lower() == small] or rows

    def has(self, lemma: str) -> bool:
        key = headword_key(lemma)
        return any(table.has(key) for table in self._tables)

    def lemmas_of(self, form: str) -> list[Word]:
        """The likeliest first, each with such features of the form as are known."""
        return [Word(row[0], row[1], tuple(row[2:])) for table in self._tables for row in table.rows(form_key(form))]

    def headwords(self, start: str) -> Iterator[str]:
        """Those that start so, without their accents."""
        return (key for table in self._tables for key in table.keys(headword_key(start)))

    def translations(self, most: int, headwords: Iterable[str] | None = None) -> Iterator[tuple[str, str]]:
        """Each headword, or each of these that is listed, with its best translations."""
        for key in sorted(self.headwords("") if headwords is None else headwords):
            rows = [] if key.startswith((form_key("a")[:-1], "\t")) else self._read_rows(key)
            rows.sort(key=lambda row: -float(row.weight))
            yield from list(dict.fromkeys((row.source, row.target) for row in rows))[:most]

    def may_have(self, key: str) -> bool:
        """For a `headword_key`. Quick, and wrong only when it says yes."""
        return any(table.may_have(key) for table in self._tables)

    def may_continue(self, key: str) -> bool:
        """Likewise, whether a longer multiword starts with this."""
        return any(table.may_continue(key) for table in self._tables)

    def key_filters(self) -> list[KeyFilter]:
        return [table.key_filter() for table in self._tables]

    def headword(self, lemma: str) -> str:
        """A listed lemma as the dictionary spells it, in small letters."""
        return self._rows(lemma)[0].source.lower()

    def _has_own_capital(self, lemma: str, tag: str) -> bool:
        """Whether the dictionary lists this word only with a capital."""
        rows = self._rows(lemma)
        return {row.source[0].isupper() for row in rows if row.source_tag in (tag, "")} == {True}

    def _tags_of(self, lemma: str) -> set[str]:
        rows = self._rows(lemma)
        return {family(row.source_tag) for row in rows}

    def ruled_out(self, word: Word) -> set[str]:
        return _ruled_out(self._rows(word.lemma), word.features) if word.tag == "NOUN" else set()

    def _senses(self, lemma: str, tag: str, features: tuple[str, ...] = ()) -> tuple[Sense, ...]:
        """Translations for this part of speech or, where there are none or `tag` is empty, for any."""
        rows = self._rows(lemma)
        if not rows:
            return ()
        is_conditional = any(row.needed for row in rows)
        if features and not is_conditional:
            return self.senses(lemma, tag)
        rows = _for_tag(rows, lemma, tag)
        possible = _possible(rows, features) if is_conditional else rows
        # Where gender or number rules some translations out, it speaks for the others that name it.
        decisive = 0 < len(possible) < len(rows)
        rows = possible or rows
        stated = {row.target: row.target_tag for row in rows[::-1] if row.target_tag}
        found: dict[Word, Sense] = {}
        for row in rows:
            word = Word(row.target, stated.get(row.target) or tag or "X", tuple(row.fixed.split()) if row.fixed else ())
            sense = found.setdefault(word, Sense(word, 0.0, 0))
            sense.probability += float(row.weight) * (2 if decisive and row.needed else 1)
            sense.frequency = int(row.frequency)
        senses = list(found.values())
        total = sum([sense.probability for sense in senses])
        senses.sort(key=attrgetter("probability"), reverse=True)
        for sense in senses:
            sense.overrides, sense.probability = sense.probability > OVERRIDING / 100, sense.probability / total
        return tuple(senses[:_MOST_SENSES] if tag else senses)


def _possible(rows: list[_Row], features: tuple[str, ...]) -> list[_Row]:
    """Those that need no feature which the word has otherwise."""
    names, other_sex = {feature.partition("=")[0] for feature in features}, _ruled_out(rows, features)
    return [
        row
        for row in rows
        if row.target not in other_sex
        and all(each in features or each.partition("=")[0] not in names for each in row.needed.split())
    ]


def _ruled_out(rows: list[_Row], features: tuple[str, ...]) -> set[str]:
    """The translations that belong to the other sex, if some belong to this one."""
    own = "".join([feature for feature in features if feature.startswith("Gender=")][:1])
    stating = [row for row in rows if own and "Gender=" in row.needed]
    allowed = {row.target for row in stating if own in row.needed.split()}
    return {row.target for row in stating} - allowed if allowed else set()


def _for_tag(rows: list[_Row], lemma: str, tag: str) -> list[_Row]:
    if tag == "PROPN":  # A name that happens to be a word stays as it is.
        names = [row for row in rows if row.source_tag == tag and not row.source.islower()]
        return names or [
            row
            for row in rows
            if row.source != row.source.lower() and row.target != row.target.lower() and row.source_tag in ("", "NOUN")
        ]
    rows = [row for row in rows if row.source_tag != "PROPN"] or (rows if lemma != lemma.lower() else [])
    fitting = [row for row in rows if family(row.source_tag) == family(tag)]
    return fitting + [row for row in rows if not row.source_tag] if tag and fitting else rows
