"""Looking words up in the compiled dictionary."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools import tags
from presemt_tools.stream.model import Word
from presemt_tools.tables import TrieTable

KIND = "dictionary"


class Sense(NamedTuple):
    word: Word
    probability: float
    frequency: int  # in the target corpus


class Dictionary:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self.senses = lru_cache(maxsize=1 << 16)(self._senses)
        self.continues = lru_cache(maxsize=1 << 16)(self._continues)

    def _continues(self, text: str) -> bool:
        """Whether a longer multiword starts with this lower-cased text."""
        return self._table.has_prefix(text + " ")

    def _senses(self, lemma: str, tag: str, features: tuple[str, ...] = ()) -> tuple[Sense, ...]:
        """Translations for this part of speech or, where there are none or `tag` is empty, for any."""
        rows = self._table.rows(lemma.lower())
        if tag == "PROPN":  # A name that happens to be a word stays as it is.
            rows = [row for row in rows if row[1] == tag or (not row[1] and row[0][0].isupper())]
        else:
            rows = [row for row in rows if row[1] != "PROPN"] or (rows if lemma[:1].isupper() else [])
        fitting = [row for row in rows if tags.family(row[1]) == tags.family(tag)]
        if tag and fitting:
            rows = fitting + [row for row in rows if not row[1]]
        names = {feature.partition("=")[0] for feature in features}
        possible = [
            row for row in rows if all(f in features or f.partition("=")[0] not in names for f in row[5].split())
        ]
        # Where gender or number rules some translations out, it speaks for the others that name it.
        decisive = 0 < len(possible) < len(rows)
        rows = possible or rows
        stated = {row[2]: row[3] for row in reversed(rows) if row[3]}
        weights: dict[Word, float] = {}
        frequencies = {}
        for _, _, target, target_tag, fixed, needed, weight, frequency in rows:
            word = Word(target, target_tag or stated.get(target) or tag or "X", tuple(fixed.split()))
            weights[word] = weights.get(word, 0.0) + float(weight) * (2 if decisive and needed else 1)
            frequencies[word] = int(frequency)
        total = sum(weights.values())
        return tuple(Sense(word, weight / total, frequencies[word]) for word, weight in weights.items())
