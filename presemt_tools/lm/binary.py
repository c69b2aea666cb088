"""Write KenLM's probing binary format, version 5, in the byte order of this machine as KenLM does.

The file holds a header, a hash table of words, an array of unigrams, a hash table for each higher order,
and the spellings of the words.
"""

import os
import struct
from pathlib import Path
from typing import BinaryIO

import numpy as np

from presemt_tools.errors import PresemtError
from presemt_tools.lm.hashing import BUCKETS_PER_ENTRY, bucket_count, hash_ngrams, hash_words, probing_table
from presemt_tools.lm.model import BEGIN, NgramModel, Weights

_MAGIC = b"mmap lm http://kheafield.com/code format version 5\n"
# Known values by which the reader checks byte order and number formats.
_SANITY = struct.pack("=56s3f3IQ", _MAGIC, 0.0, 1.0, -0.5, 1, 0xFFFFFFFF, 0, 1)
_PROBING_TYPE = 0
_PROBING_VERSION = 0


def write_binary(model: NgramModel, path: Path) -> None:
    """Replace `path` in one step, so that no reader ever maps a half-written model."""
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        out = partial.open("wb")
        try:
            with out:
                _write_sections(model, out)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise PresemtError(
            f"{path}: cannot be written: {error.strerror}; check the folder and its free space"
        ) from None


def _write_sections(model: NgramModel, out: BinaryIO) -> None:
    spellings = [word.encode() for word in model.words]
    out.write(_header(model))
    _write_vocabulary(spellings, out)
    out.write(np.column_stack(_flagged_weights(model, 0)).data)
    # A spare unigram, which KenLM keeps for models that lack <unk>.
    out.write(bytes(8))
    hashes = np.arange(len(spellings), dtype=np.uint64)
    for level in range(1, model.order):
        hashes = hash_ngrams(model.ngrams[level], hashes)
        out.write(probing_table(hashes, _flagged_weights(model, level), bucket_count(len(hashes))).data)
    out.write(b"\0".join(spellings) + b"\0")


def _header(model: NgramModel) -> bytes:
    has_spellings = True
    header = _SANITY + struct.pack(
        f"=B3xfI?3xI{model.order}Q",
        model.order,
        BUCKETS_PER_ENTRY,
        _PROBING_TYPE,
        has_spellings,
        _PROBING_VERSION,
        *map(len, model.ngrams),
    )
    return header + bytes(-len(header) % 8)


def _write_vocabulary(spellings: list[bytes], out: BinaryIO) -> None:
    out.write(struct.pack("=II", _PROBING_VERSION, len(spellings)))
    # <unk> counts towards the size but has no entry: it is what a failed look-up returns.
    numbers = np.arange(1, len(spellings), dtype=np.uint32)
    out.write(probing_table(hash_words(spellings[1:]), [numbers], bucket_count(len(spellings))).data)


def _flagged_weights(model: NgramModel, level: int) -> list[Weights]:
    """Probabilities and, below the highest order, back-offs, with KenLM's two flags in their sign bits."""
    if level + 1 == model.order:
        return [np.copysign(model.log_probabilities[level], np.float32(-1))]
    longer = model.ngrams[level + 1]
    # A cleared sign tells a query that a longer n-gram ends with this one, so it must look further left.
    signs = np.full(len(model.ngrams[level]), -1, np.float32)
    signs[longer.suffix] = 1
    if level == 0:
        # As in build_binary, whose log probability for <s> is a positive zero.
        signs[BEGIN] = 1
    # Negative zero says that no longer n-gram begins with this one, so a state can forget its first word.
    backoffs = np.full(len(signs), -0.0, np.float32)
    backoffs[longer.context] = model.log_backoffs[level][longer.context]
    return [np.copysign(model.log_probabilities[level], signs), backoffs]
