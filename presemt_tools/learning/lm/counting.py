"""Count n-grams in parts that can be smoothed one at a time.

From bigrams up, an n-gram has the same last word but one as the longer n-grams that end in it, and as all that share
its context. So parts that are cut by that word need nothing of each other but the unigrams and the discounts.
"""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from presemt_tools.learning.lm.hashing import Hashes, hash_longer
from presemt_tools.learning.lm.spill import Spill
from presemt_tools.learning.lm.text import BEGIN, Numbers

Counts = NDArray[np.uint32]

# What stands before <s> in a row.
_NO_WORD = -1


class Ngrams(NamedTuple):
    """The distinct n-grams of one order in one part, known by KenLM's hashes."""

    hashes: Hashes
    contexts: Hashes  # of all words but the last
    suffixes: Numbers  # all words but the first, as a row of the order below or, for a bigram, a word number
    counts: Counts  # below the highest order, mostly of the distinct words that precede it
    kept: NDArray[np.bool_]  # whether it survives pruning


def count_in_parts(
    texts: Iterable[Numbers], frequencies: Sequence[int], prune: Sequence[int], most_rows: int, scratch: Path
) -> Iterator[list[Ngrams]]:
    """For each part, its bigrams, trigrams and so on. `prune` has each order's highest count to leave out."""
    order = len(prune)
    part_of_word = ((np.cumsum(frequencies) - frequencies) // most_rows).astype(np.int32)
    spill = Spill(scratch / "counts", (np.int32, order + 1))
    for text in texts:
        rows = _counted_rows(text, order)
        spill.add(rows, part_of_word[rows[:, 1]])
    for part in np.unique(part_of_word):
        yield _merged(spill.take(part), prune)


def _counted_rows(text: Numbers, order: int) -> Numbers:
    """The longest n-gram that ends at each place, last word first, and then its count; sorted by hash."""
    ends = np.flatnonzero(text != BEGIN)
    columns = [text[ends]]
    hashes = columns[0].astype(np.uint64)
    for back in range(1, order):
        has_begun = (columns[-1] == BEGIN) | (columns[-1] == _NO_WORD)
        columns.append(np.where(has_begun, _NO_WORD, text.take(ends - back, mode="clip")))
        hashes = hash_longer(hashes, columns[-1])
    _, firsts, counts = np.unique(hashes, return_index=True, return_counts=True)
    return np.column_stack([*(column[firsts] for column in columns), counts]).astype(np.int32)


def _merged(rows: Numbers, prune: Sequence[int]) -> list[Ngrams]:
    levels: list[Ngrams] = []
    lower_rows, hashes, contexts = rows[:, 0], rows[:, 0].astype(np.uint64), rows[:, 1].astype(np.uint64)
    opens_sentence = np.empty(0, np.bool_)
    for back in range(1, len(prune)):
        whole = rows[:, back] != _NO_WORD
        rows, lower_rows = rows[whole], lower_rows[whole]
        hashes = hash_longer(hashes[whole], rows[:, back])
        contexts = hash_longer(contexts[whole], rows[:, back]) if levels else contexts
        distinct, own_rows = np.unique(hashes, return_inverse=True)
        examples = np.empty(len(distinct), np.int32)
        examples[own_rows] = np.arange(len(own_rows))
        counts = np.bincount(own_rows, rows[:, -1], len(distinct)).astype(np.uint32)
        suffixes = lower_rows[examples]
        if levels:
            # Nothing can precede <s>, so n-grams that open a sentence keep their plain counts.
            preceding = np.bincount(suffixes, minlength=len(opens_sentence))
            np.copyto(levels[-1].counts, preceding, casting="unsafe", where=~opens_sentence)
        levels.append(Ngrams(distinct, contexts[examples], suffixes, counts, counts > prune[back]))
        lower_rows, opens_sentence = own_rows.astype(np.int32), rows[examples, back] == BEGIN
    return levels
