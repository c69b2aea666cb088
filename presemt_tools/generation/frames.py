"""What words demand of others in their clause, as counted in the corpus: cases, auxiliaries and particles."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from presemt_tools.files.tables import TrieTable
from presemt_tools.stream.model import Item

KIND = "frames"
# Each kind of demand has the counts of all words together under this lemma.
ANY = ""
ADPOSITION_CASE = "case after"
OBJECT_CASE = "object of"
AUXILIARY = "auxiliary of"
PARTICLE = "particle of"


def frame_key(kind: str, lemma: str) -> str:
    return f"{kind} {lemma.lower()}"


def clauses(items: Sequence[Item]) -> Iterator[range]:
    """Stretches between punctuation marks and conjunctions. A subordinating word stays with its clause."""
    start = 0
    for at, item in enumerate(items):
        word = item.word
        if word.tag in ("PUNCT", "CCONJ") and word.lemma != "-" and "PunctType=Quot" not in word.features:
            yield range(start, at)
            start = at + 1
        elif opens_subordinate_clause(item):
            yield range(start, at)
            start = at
    yield range(start, len(items))


def opens_subordinate_clause(item: Item) -> bool:
    word = item.word
    return word.tag == "SCONJ" or "PronType=Rel" in word.features


class Frames:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self.counts = lru_cache(maxsize=1 << 15)(self._counts)

    def _counts(self, kind: str, lemma: str) -> dict[str, int]:
        return {choice: int(count) for choice, count in self._table.rows(frame_key(kind, lemma))}
