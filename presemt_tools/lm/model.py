"""A back-off n-gram model held in arrays, between the estimator and the writers."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[np.int32]
Weights = NDArray[np.float32]

# KenLM requires the unknown word to be number 0.
RESERVED_WORDS = ("<unk>", "<s>", "</s>")
UNKNOWN, BEGIN, END = range(3)


@dataclass(frozen=True)
class Ngrams:
    """The distinct n-grams of one order, one per row.

    `suffix` (all words but the first) and `context` (all but the last) are rows of the order below, so
    an n-gram takes the same space at any order. A unigram's row is its word number, and both its links
    are 0, which stands for the empty n-gram.
    """

    first_word: Rows
    suffix: Rows
    context: Rows

    def __len__(self) -> int:
        return len(self.first_word)


@dataclass(frozen=True)
class NgramModel:
    """Each list of arrays starts with the unigrams. Logarithms are to base 10.

    The highest order is never a context, so `log_backoffs` is one shorter than the others.
    """

    words: list[str]
    ngrams: list[Ngrams]
    log_probabilities: list[Weights]
    log_backoffs: list[Weights]

    @property
    def order(self) -> int:
        return len(self.ngrams)
