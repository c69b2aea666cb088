"""The hash functions and linear-probing tables of KenLM's binary format, on whole arrays."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from presemt_tools.lm.model import Ngrams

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


def hash_ngrams(ngrams: Ngrams, lower_hashes: Hashes) -> Hashes:
    """KenLM hashes from the last word back to the first. The hash of a unigram is its word number."""
    hashes = (ngrams.first_word + 1).astype(np.uint64)
    hashes *= _WORD_FACTOR
    hashes ^= lower_hashes[ngrams.suffix] * _SUFFIX_FACTOR
    return hashes


def bucket_count(entries: int) -> int:
    # The file does not store this number, so the reader's single-precision rounding must be matched.
    return max(entries + 1, int(np.float32(BUCKETS_PER_ENTRY) * np.float32(entries)))


def probing_table(keys: Hashes, columns: Sequence[NDArray[Any]], buckets: int) -> NDArray[np.void]:
    """Packed records of a key and its value in each column. An empty bucket is all zeros."""
    rows, slots = _place(keys, buckets)
    fields = [keys, *columns]
    table = np.zeros(buckets, [(f"f{number}", field.dtype) for number, field in enumerate(fields)])
    for number, field in enumerate(fields):
        table[f"f{number}"][slots] = field[rows]
    return table


def _place(keys: Hashes, buckets: int) -> tuple[NDArray[np.uint32], NDArray[np.int64]]:
    """Rows of `keys`, and the bucket that linear probing gives each if they are inserted in that order."""
    rank = np.arange(len(keys), dtype=np.uint32)
    # With the row in the low half, a plain sort in place does the work of a slower argsort.
    packed = keys % np.uint64(buckets)
    packed <<= np.uint64(32)
    packed |= rank
    packed.sort()
    rows = packed.astype(np.uint32)
    packed >>= np.uint64(32)
    # In order of home bucket, slot[i] = max(home[i], slot[i - 1] + 1): a running maximum of home[i] - i.
    slots = packed.view(np.int64)
    slots -= rank
    np.maximum.accumulate(slots, out=slots)
    slots += rank
    # Keys pushed off the end wrap round to the first free buckets.
    fitting = int(np.searchsorted(slots, buckets))
    if fitting < len(keys):
        free = np.ones(buckets, np.bool_)
        free[slots[:fitting]] = False
        slots[fitting:] = np.flatnonzero(free)[: len(keys) - fitting]
    return rows, slots
