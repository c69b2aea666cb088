"""What words demand of others in their clause, as counted in the corpus: cases, auxiliaries and particles."""

from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable

KIND = "frames"
# Each kind of demand has the counts of all words together under this lemma.
ANY = ""
ADPOSITION_CASE = "case after"
OBJECT_CASE = "object of"
AUXILIARY = "auxiliary of"
PARTICLE = "particle of"


def frame_key(kind: str, lemma: str) -> str:
    return f"{kind} {lemma.lower()}"


class Frames:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self.has_particles = self._table.has_prefix(frame_key(PARTICLE, ANY))
        self.counts = lru_cache(1 << 15)(self._counts)

    def _counts(self, kind: str, lemma: str) -> dict[str, int]:
        return {choice: int(count) for choice, count in self._table.rows(frame_key(kind, lemma))}
