"""The self-organising map: lemmas are related as their cells on the map are near."""

import math
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable

KIND = "som"
# At this distance, in cells, relatedness has fallen to 1/e.
_REACH = 4.0


class SelfOrganisingMap:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self._cell = lru_cache(maxsize=1 << 15)(self._read)

    def _read(self, lemma: str) -> list[int]:
        return [int(cell) for row in self._table.rows(lemma) for cell in row]

    def __call__(self, first: str, second: str) -> float | None:
        if (one := self._cell(first)) and (other := self._cell(second)):
            return math.exp(-math.dist(one, other) / _REACH)
        return None
