"""How alike two words are spelled."""

import unicodedata
from functools import lru_cache
from operator import add


class _Bare(dict[int, str]):
    def __missing__(self, code: int) -> str:
        parts = unicodedata.normalize("NFD", chr(code))
        bare = self[code] = "".join(part for part in parts if not unicodedata.combining(part))
        return bare


_BARE = _Bare()


def without_accents(text: str) -> str:
    return text if text.isascii() else text.translate(_BARE)


@lru_cache(maxsize=1 << 12)
def _letter_pairs(word: str) -> frozenset[str]:
    padded = f" {without_accents(word.lower())} "
    return frozenset(map(add, padded, padded[1:]))


def similarity(first: str, second: str) -> float:
    """Dice's coefficient over pairs of letters, from 0 to 1."""
    a, b = _letter_pairs(first), _letter_pairs(second)
    return 2 * len(a & b) / (len(a) + len(b))
