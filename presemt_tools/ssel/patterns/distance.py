"""Semantic distance between two target-language lemmas, from 0 to 1."""

from collections.abc import Callable
from functools import lru_cache
from os.path import commonprefix
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable

KIND = "thesaurus"
Distance = Callable[[str, str], float]


class Thesaurus:
    """Each lemma has some paths from the root of a hierarchy. The more of one two lemmas share, the nearer they are."""

    def __init__(self, path: Path) -> None:
        self._paths = lru_cache(maxsize=1 << 15)(TrieTable(path, KIND).rows)

    def __call__(self, first: str, second: str) -> float:
        pairs = ((a, b) for a in self._paths(first) for b in self._paths(second) if a[0] == b[0])
        return 1 - max((2 * len(commonprefix([a, b])) / (len(a) + len(b)) for a, b in pairs), default=0.0)


def by_vectors(cosine: Callable[[str, str], float | None]) -> Distance:
    return lambda first, second: 1 - max(cosine(first, second) or 0.0, 0.0)
