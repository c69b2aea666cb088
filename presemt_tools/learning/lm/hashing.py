"""The hash functions and linear-probing tables of KenLM's binary format, on whole arrays."""

import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

Hashes = NDArray[np.uint64]

BUCKETS_PER_ENTRY = 1.5

_MURMUR_FACTOR = np.uint64(0xC6A4A7935BD1E995)
_MURMUR_SHIFT = np.uint64(47)
_SUFFIX_FACTOR = np.uint64(8978948897894561157)
_WORD_FACTOR = np.uint64(17894857484156487943)


def hash_words(words: Sequence[bytes]) -> Hashes:
    """MurmurHash64A with seed 0, for all words of one length at a time."""
    by_length = defaultdict(list)
    for number, word in enumerate(words):
        by_length[len(word)].append(number)
    hashes = np.empty(len(words), np.uint64)
    for length, numbers in by_length.items():
        # The last block holds the bytes left over, and may be all padding.
        width = length // 8 + 1
        padded = np.array([words[number] for number in numbers], f"S{8 * width}")
        hashes[numbers] = _murmur(padded.view("<u8").reshape(-1, width), length)
    return hashes


def _murmur(blocks: Hashes, length: int) -> Hashes:
    hashes = np.full(len(blocks), length, np.uint64) * _MURMUR_FACTOR
    for block in _fold(blocks[:, :-1].T * _MURMUR_FACTOR) * _MURMUR_FACTOR:
        hashes = (hashes ^ block) * _MURMUR_FACTOR
    if length % 8:
        hashes = (hashes ^ blocks[:, -1]) * _MURMUR_FACTOR
    return _fold(_fold(hashes) * _MURMUR_FACTOR)


def _fold(hashes: Hashes) -> Hashes:
    return hashes ^ (hashes >> _MURMUR_SHIFT)


def hash_longer(hashes: Hashes, first_words: NDArray[np.int32]) -> Hashes:
    """KenLM hashes from the last word back to the first. The hash of a unigram is its word number."""
    longer = (first_words + 1).astype(np.uint64)
    longer *= _WORD_FACTOR
    longer ^= hashes * _SUFFIX_FACTOR
    return longer


def bucket_count(entries: int) -> int:
    # The file does not store this number, so the reader's single-precision rounding must be matched.
    return max(entries + 1, int(np.float32(BUCKETS_PER_ENTRY) * np.float32(entries)))


def write_probing_table(stretches: Iterable[NDArray[np.void]], buckets: int, out: BinaryIO) -> None:
    """Each array has the records whose `key` falls in the next stretch of buckets. An empty bucket is all zeros."""
    start, filled, size = out.tell(), 0, 0
    pushed_off: list[bytes] = []
    for records in stretches:
        homes = (records["key"] % np.uint64(buckets)).astype(np.int64)
        rank, size = np.arange(len(records)), records.itemsize
        # With the rank in the low half, a plain sort does the work of a slower, stable argsort.
        first = homes.min(initial=buckets)
        packed = np.sort((homes - first) << 32 | rank)
        records, homes = records[packed & 0xFFFFFFFF], (packed >> 32) + first
        # In order of home bucket, slot[i] = max(home[i], slot[i - 1] + 1): a running maximum of home[i] - i.
        slots = np.maximum.accumulate(np.maximum(homes, filled) - rank) + rank
        fitting = int(np.searchsorted(slots, buckets))
        pushed_off += [record.tobytes() for record in records[fitting:]]
        if fitting:
            table = np.zeros(slots[fitting - 1] + 1 - filled, records.dtype)
            table[slots[:fitting] - filled] = records[:fitting]
            out.write(table.tobytes())
            filled += len(table)
    out.write(bytes((buckets - filled) * size))
    # What is pushed off the end wraps round to the first free buckets.
    out.seek(start)
    for record in pushed_off:
        while any(out.read(size)):
            pass
        out.seek(-size, os.SEEK_CUR)
        out.write(record)
    out.seek(0, os.SEEK_END)
