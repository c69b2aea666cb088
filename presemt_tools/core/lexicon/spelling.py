"""How alike two words are spelled."""

import unicodedata
from functools import lru_cache
from operator import add

# No word is longer.
_LONGEST = 200


class _Bare(dict[int, str]):
    def __missing__(self, code: int) -> str:
        parts = unicodedata.normalize("NFD", chr(code))
        bare = self[code] = "".join(part for part in parts if not unicodedata.combining(part))
        return bare


_BARE = _Bare()


@lru_cache(1 << 14)
def _bare(text: str) -> str:
    return text.translate(_BARE)


def without_accents(text: str) -> str:
    return text if text.isascii() else _bare(text) if len(text) < _LONGEST else text.translate(_BARE)


@lru_cache(1 << 15)
def _letter_pairs(word: str) -> frozenset[str]:
    padded = f" {without_accents(word.lower())} "
    return frozenset(map(add, padded, padded[1:]))


def similarity(first: str, second: str) -> float:
    """Dice's coefficient over distinct pairs of letters, from 0 to 1."""
    own, other = _letter_pairs(first[:_LONGEST]), _letter_pairs(second[:_LONGEST])
    return 2 * len(own & other) / (len(own) + len(other))
