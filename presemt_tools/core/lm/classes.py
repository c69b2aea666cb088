"""Each target word's coarse class, and an n-gram model over those. The table has fine ones too, for the joint model."""

from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lm.query import load_model

KIND = "classes"


class WordClasses:
    def __init__(self, path: Path, model: Path) -> None:
        table, self.model = TrieTable(path, KIND), load_model(model)
        self.of = lru_cache(1 << 15)(lambda token: next((row[0] for row in table.rows(token)), None))
