"""The vector space model: lemmas are related as the cosine of their co-occurrence vectors."""

from functools import lru_cache
from operator import mul
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable

KIND = "vectors"
# The vectors have this length, so that whole numbers are exact enough.
LENGTH = 100


class Vectors:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self._vector = lru_cache(maxsize=1 << 15)(self._read)

    def _read(self, lemma: str) -> list[int]:
        return [int(cell) for row in self._table.rows(lemma) for cell in row]

    def __call__(self, first: str, second: str) -> float | None:
        if (one := self._vector(first)) and (other := self._vector(second)):
            return int(sum(map(mul, one, other))) / LENGTH**2
        return None
