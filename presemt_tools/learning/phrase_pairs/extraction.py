"""Finding every run of source words whose translation is an unbroken run too (Koehn, Och and Marcu 2003)."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from presemt_tools.learning.alignment.grid import Floats, Numbers, Text
from presemt_tools.ssel.phrase_pairs.table import LONGEST_SOURCE

# So many unlinked words may join a translation on each side.
_MOST_UNLINKED = 2


class Spans(NamedTuple):
    """Occurrences of phrase pairs, by the numbers of their first tokens and their lengths."""

    source: Numbers
    source_size: Numbers
    target: Numbers
    target_size: Numbers
    votes: Floats  # the share of the alignments that allow it

    def only(self, which: NDArray[Any]) -> "Spans":
        return Spans._make(column[which] for column in self)

    def total(self, side: int, values: NDArray[Any]) -> NDArray[Any]:
        """Of a value of each token, over each span of this side."""
        start, size = (self.source, self.source_size) if side == 0 else (self.target, self.target_size)
        sums = np.concatenate([[0], np.cumsum(values)])
        return sums[start + size] - sums[start]  # type: ignore[no-any-return]


def extract(source: Text[Any], target: Text[Any], alignments: Iterable[tuple[Numbers, Numbers]], longest: int) -> Spans:
    """Each alignment is the source and the target tokens of its links. `longest` limits a translation."""
    found = [np.concatenate(list(_consistent(source, target, *links, longest)), axis=1) for links in alignments]
    sizes = (len(source.words), LONGEST_SOURCE + 1, target.lengths.max(), longest + 1)
    keys, votes = np.unique(np.ravel_multi_index(tuple(np.concatenate(found, axis=1)), sizes), return_counts=True)
    first, size, place, length = np.unravel_index(keys, sizes)
    return Spans(first, size, target.starts[source.pair_of[first]] + place, length, votes / len(found))


def _consistent(
    source: Text[Any], target: Text[Any], rows: Numbers, columns: Numbers, longest: int
) -> Iterator[Numbers]:
    words, tokens = len(source.words), len(target.words)
    lowest, highest = np.full(words + LONGEST_SOURCE, tokens), np.full(words + LONGEST_SOURCE, -1)
    np.minimum.at(lowest, rows, columns)
    np.maximum.at(highest, rows, columns)
    before_source, before_target = (
        np.concatenate([[0], np.cumsum(np.bincount(own, minlength=size))])
        for own, size in ((rows, words), (columns, tokens))
    )
    low, high = lowest[:words], highest[:words]
    for size in range(1, LONGEST_SOURCE + 1):
        low, high = np.minimum(low, lowest[size - 1 :][:words]), np.maximum(high, highest[size - 1 :][:words])
        at = np.flatnonzero((source.places + size <= source.lengths[source.pair_of]) & (high >= 0))
        links = before_source[at + size] - before_source[at]
        first, last = target.starts[source.pair_of[at]], (target.starts + target.lengths)[source.pair_of[at]]
        for left in range(_MOST_UNLINKED + 1):
            for right in range(_MOST_UNLINKED + 1):
                start, end = low[at] - left, high[at] + 1 + right
                fits = (first <= start) & (end <= last) & (end - start <= longest)
                fits &= before_target[np.minimum(end, tokens)] - before_target[np.maximum(start, 0)] == links
                yield np.array([at, np.full(len(at), size), start - first, end - start])[:, fits]


def ngram_numbers(words: Numbers, longest: int) -> Numbers:
    """By length and first token, a number that equal n-grams share and no others do."""
    table = np.zeros((longest + 1, len(words)), np.intp)
    padded, kinds, offset = np.concatenate([words, np.zeros(longest, np.intp)]), words.max() + 1, 0
    numbers = table[0]
    for size in range(1, longest + 1):
        distinct, numbers = np.unique(numbers * kinds + padded[size - 1 :][: len(words)], return_inverse=True)
        table[size], offset = numbers + offset, offset + len(distinct)
    return table
