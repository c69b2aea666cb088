"""Write KenLM's probing binary format, version 5, in the byte order of this machine as KenLM does.

The file holds a header, a hash table of words, an array of unigrams, a hash table for each higher order,
and the spellings of the words.
"""

import struct
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from presemt_tools.learning.lm.hashing import BUCKETS_PER_ENTRY, Hashes, bucket_count, hash_words, write_probing_table
from presemt_tools.learning.lm.smoothing import Smoothed, Weights
from presemt_tools.learning.lm.spill import Spill
from presemt_tools.learning.lm.text import BEGIN

_MAGIC = b"mmap lm http://kheafield.com/code format version 5\n"
# Known values by which the reader checks byte order and number formats.
_SANITY = struct.pack("=56s3f3IQ", _MAGIC, 0.0, 1.0, -0.5, 1, 0xFFFFFFFF, 0, 1)
_PROBING_TYPE = 0
_PROBING_VERSION = 0
_WEIGHT = np.dtype([("key", np.uint64), ("value", np.float32)])
# As a back-off, it says that no longer n-gram begins with this one, so a state can forget its first word.
_NO_BACKOFF = np.float32(-0.0)


class BinaryWriter:
    """Takes the smoothed parts in any order. `sizes` are the numbers of bigrams, trigrams and so on."""

    def __init__(self, sizes: Sequence[int], most_rows: int, scratch: Path) -> None:
        self._sizes = sizes
        self._tables = [_Table(size, most_rows, scratch / f"order{order}") for order, size in enumerate(sizes, 2)]
        self._word_backoffs: list[tuple[Hashes, Weights]] = []

    def add(self, part: Iterable[Smoothed]) -> None:
        for level, ngrams in enumerate(part):
            self._tables[level].add_probabilities(ngrams.hashes, _flagged(ngrams.probabilities, ngrams.is_suffix))
            if level:
                self._tables[level - 1].add_backoffs(ngrams.contexts, _log(ngrams.backoffs))
            else:
                self._word_backoffs.append((ngrams.contexts, _log(ngrams.backoffs)))

    def write(self, words: Sequence[str], unigrams: Weights, ends_bigram: NDArray[np.bool_], out: BinaryIO) -> None:
        spellings = [word.encode() for word in words]
        out.write(_header([len(words), *self._sizes]))
        _write_vocabulary(spellings, out)
        backoffs = np.full(len(words), _NO_BACKOFF)
        for numbers, values in self._word_backoffs:
            backoffs[numbers] = values
        probabilities = _flagged(unigrams, ends_bigram)
        probabilities[BEGIN] = 0.0  # as in build_binary
        # A spare unigram follows, which KenLM keeps for models that lack <unk>.
        out.write(np.column_stack([probabilities, backoffs]).tobytes() + bytes(8))
        for table in self._tables:
            write_probing_table(table.stretches(with_backoffs=table is not self._tables[-1]), table.buckets, out)
        out.write(b"\0".join(spellings) + b"\0")


class _Table:
    """The weights of one order, on disk by the stretch of the hash table where they belong."""

    def __init__(self, size: int, most_rows: int, stem: Path) -> None:
        self.buckets, self._stretch = bucket_count(size), most_rows
        self._probabilities, self._backoffs = Spill(stem, _WEIGHT), Spill(stem.with_suffix(".backoffs"), _WEIGHT)

    def add_probabilities(self, keys: Hashes, values: Weights) -> None:
        self._probabilities.add(_records(keys, values), self._stretch_of(keys))

    def add_backoffs(self, keys: Hashes, values: Weights) -> None:
        self._backoffs.add(_records(keys, values), self._stretch_of(keys))

    def _stretch_of(self, keys: Hashes) -> NDArray[Any]:
        numbers = keys % np.uint64(self.buckets) // np.uint64(self._stretch)
        return numbers.astype(np.min_scalar_type(self.buckets // self._stretch))  # Small integers sort faster.

    def stretches(self, with_backoffs: bool) -> Iterator[NDArray[np.void]]:
        for number in range(self.buckets // self._stretch + 1):
            found = self._probabilities.take(number)
            found = found[np.argsort(found["key"], kind="stable")]
            if with_backoffs:
                keys, contexts = np.ascontiguousarray(found["key"]), self._backoffs.take(number)
                backoffs = np.full(len(found), _NO_BACKOFF)
                backoffs[np.searchsorted(keys, contexts["key"])] = contexts["value"]
                found = _records(keys, found["value"], backoffs)
            yield found


def _records(keys: Hashes, *columns: NDArray[Any]) -> NDArray[np.void]:
    fields = dict(zip(("key", "value", "backoff"), (keys, *columns), strict=False))
    records = np.empty(len(keys), [(name, field.dtype) for name, field in fields.items()])
    for name, field in fields.items():
        records[name] = field
    return records


def _log(weights: Weights) -> Weights:
    """Rounding can pass 1, and KenLM refuses a positive logarithm."""
    logarithms: Weights = np.log10(np.minimum(weights, 1))
    return logarithms


def _flagged(probabilities: Weights, is_suffix: NDArray[np.bool_]) -> Weights:
    """A cleared sign tells a query that a longer n-gram ends with this one, so it must look further left."""
    flagged: Weights = np.copysign(_log(probabilities), np.where(is_suffix, np.float32(1), np.float32(-1)))
    return flagged


def _header(sizes: Sequence[int]) -> bytes:
    has_spellings = True
    settings = len(sizes), BUCKETS_PER_ENTRY, _PROBING_TYPE, has_spellings, _PROBING_VERSION
    header = _SANITY + struct.pack(f"=B3xfI?3xI{len(sizes)}Q", *settings, *sizes)
    return header + bytes(-len(header) % 8)


def _write_vocabulary(spellings: list[bytes], out: BinaryIO) -> None:
    out.write(struct.pack("=II", _PROBING_VERSION, len(spellings)))
    # <unk> counts towards the size but has no entry: it is what a failed look-up returns.
    numbers = np.arange(1, len(spellings), dtype=np.uint32)
    write_probing_table([_records(hash_words(spellings[1:]), numbers)], bucket_count(len(spellings)), out)
