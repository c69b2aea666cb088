"""Write a model as ARPA text, which people and other toolkits can read."""

from collections.abc import Iterator
from typing import TextIO

import numpy as np

from presemt_tools.lm.model import NgramModel

_ROWS_AT_ONCE = 1 << 16


def write_arpa(model: NgramModel, out: TextIO) -> None:
    out.write("\\data\\\n")
    for order, ngrams in enumerate(model.ngrams, 1):
        out.write(f"ngram {order}={len(ngrams)}\n")
    for level, ngrams in enumerate(model.ngrams):
        out.write(f"\n\\{level + 1}-grams:\n")
        for start in range(0, len(ngrams), _ROWS_AT_ONCE):
            out.write("".join(_lines(model, level, slice(start, start + _ROWS_AT_ONCE))))
    out.write("\n\\end\\\n")


def _lines(model: NgramModel, level: int, rows: slice) -> Iterator[str]:
    # Nine digits restore a single-precision number exactly, so text and binary give the same scores.
    columns = [model.log_probabilities[level][rows].tolist(), _spell(model, level, rows)]
    if level + 1 == model.order:
        return map("{:.9g}\t{}\n".format, *columns)
    return map("{:.9g}\t{}\t{:.9g}\n".format, *columns, model.log_backoffs[level][rows].tolist())


def _spell(model: NgramModel, level: int, rows: slice) -> Iterator[str]:
    remaining = np.arange(*rows.indices(len(model.ngrams[level])), dtype=np.int32)
    columns = []
    for ngrams in reversed(model.ngrams[: level + 1]):
        columns.append([model.words[number] for number in ngrams.first_word[remaining].tolist()])
        remaining = ngrams.suffix[remaining]
    return map(" ".join, zip(*columns, strict=True))
