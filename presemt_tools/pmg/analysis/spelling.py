"""How alike two words are spelled."""

import unicodedata
from functools import lru_cache

# No word is longer. The time of a comparison grows with the square of this.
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


def _padded(word: str) -> str:
    return f" {without_accents(word.lower())} "


def _has_pair(text: str, end: int, other: str, at: int) -> bool:
    """Whether the two letters at `at` in `other` start in `text` before `end`."""
    first, second = other[at], other[at + 1]
    for start in range(end):  # noqa: SIM110
        if text[start] == first and text[start + 1] == second:
            return True
    return False


def similarity(first: str, second: str) -> float:
    """Dice's coefficient over distinct pairs of letters, from 0 to 1."""
    own, other = _padded(first[:_LONGEST]), _padded(second[:_LONGEST])
    shared = total = 0
    for at in range(len(own) - 1):
        if not _has_pair(own, at, own, at):
            shared, total = shared + _has_pair(other, len(other) - 1, own, at), total + 1
    for at in range(len(other) - 1):
        total += not _has_pair(other, at, other, at)
    return 2 * shared / total
