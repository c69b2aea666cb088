"""Where the hash tables of a loaded KenLM model lie in memory, so that a bucket can be fetched before it is needed.

This is only a hint. A wrong address changes no score and reads nothing. binary.py describes the file.
"""

import os
import struct
from contextlib import suppress

_SETTINGS = struct.Struct("=88xB3xfI?3xI")
_PROBING_TYPE = 0
_SINGLE = struct.Struct("f")
# The bytes of a bucket: a key with a word's number, with two weights, or with one.
_WORD, _MIDDLE, _LONGEST = 12, 16, 12


def hash_tables(path: bytes, start: bytes) -> list[tuple[int, int, int]]:
    """For bigrams, trigrams and so on: the address, the number of buckets and their size. `start` has the header."""
    with suppress(OSError, ValueError, OverflowError, struct.error):
        order, per_entry, kind, _, _ = _SETTINGS.unpack_from(start)
        counts = struct.unpack_from(f"={order}Q", start, _SETTINGS.size)
        if kind == _PROBING_TYPE and order > 1 and (address := _address_of(path)):
            words, *buckets = (max(count + 1, int(_single(per_entry * _single(count)))) for count in counts)
            address += (_SETTINGS.size + 8 * order + 7) // 8 * 8 + 8 + _WORD * words + 8 * (counts[0] + 1)
            tables = []
            for count, size in zip(buckets, [_MIDDLE] * (order - 2) + [_LONGEST], strict=True):
                tables.append((address, count, size))
                address += count * size
            return tables if address < 1 << 63 else []
    return []


def _single(number: float) -> float:
    return float(_SINGLE.unpack(_SINGLE.pack(number))[0])


def _address_of(path: bytes) -> int:
    """KenLM does not tell where it has mapped its file, but Linux does."""
    ending = b" " + os.path.realpath(path) + b"\n"
    with open("/proc/self/maps", "rb") as maps:  # The newest mappings come first.
        return next((int(line.partition(b"-")[0], 16) for line in maps if line.endswith(ending)), 0)
