"""How alike two words are spelled."""

import unicodedata
from functools import lru_cache


def without_accents(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


@lru_cache(maxsize=1 << 16)
def _letter_pairs(word: str) -> frozenset[str]:
    padded = f" {without_accents(word.lower())} "
    return frozenset(padded[at : at + 2] for at in range(len(padded) - 1))


def similarity(first: str, second: str) -> float:
    """Dice's coefficient over pairs of letters, from 0 to 1."""
    a, b = _letter_pairs(first), _letter_pairs(second)
    return 2 * len(a & b) / (len(a) + len(b))
