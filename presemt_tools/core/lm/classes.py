"""Each target word's coarse and fine class, and an n-gram model over each kind of class."""

from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lm.query import load_model

KIND = "classes"


class WordClasses:
    def __init__(self, table: Path, coarse: Path, fine: Path) -> None:
        self._table, self.coarse, self.fine = TrieTable(table, KIND), load_model(coarse), load_model(fine)
        self.of = lru_cache(1 << 15)(self._of)

    def _of(self, token: str) -> tuple[str, str] | None:
        return next(((row[0], row[-1]) for row in self._table.rows(token)), None)
