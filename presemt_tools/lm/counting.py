"""Count the n-grams of a corpus by sorting arrays of word numbers."""

import re
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from presemt_tools.lm.model import BEGIN, END, RESERVED_WORDS, Ngrams, Rows

Counts = NDArray[np.int32]

# What lies between KenLM's separators: its files cannot hold a word with one of them inside.
_WORD = re.compile(r"[^\0\t\n\r ]+")
# KenLM reads <UNK> as another spelling of <unk>.
_SKIPPED = frozenset({*RESERVED_WORDS, "<UNK>"})


@dataclass(frozen=True)
class NgramCounts:
    """The n-grams of each order, from unigrams up, and how often each occurs."""

    words: list[str]
    ngrams: list[Ngrams]
    occurrences: list[Counts]


def count_ngrams(sentences: Iterable[Sequence[str]], order: int) -> NgramCounts:
    """Count within sentences, each wrapped in one <s> and one </s>. Reserved words are skipped."""
    words, text = _number_words(sentences)
    empty = np.zeros(len(words), np.int32)
    ngrams = [Ngrams(np.arange(len(words), dtype=np.int32), suffix=empty, context=empty)]
    occurrences = [np.bincount(text, minlength=len(words)).astype(np.int32)]
    row_at = text
    for _ in range(1, order):
        longer, counts, row_at = _count_longer(text, row_at, len(words))
        ngrams.append(longer)
        occurrences.append(counts)
    return NgramCounts(words, ngrams, occurrences)


class _WordNumbers(dict[str, int]):
    """Numbers a word when it is first looked up. A token that KenLM cannot store is a KeyError."""

    def __missing__(self, token: str) -> int:
        if token in _SKIPPED or not _WORD.fullmatch(token):
            raise KeyError(token)
        number = self[token] = len(RESERVED_WORDS) + len(self)
        return number


def _number_words(sentences: Iterable[Sequence[str]]) -> tuple[list[str], Rows]:
    """The vocabulary, and the whole corpus as one array of word numbers."""
    numbers = _WordNumbers()
    text = array("i")
    for sentence in sentences:
        try:
            numbered = list(map(numbers.__getitem__, sentence))
        except KeyError:
            numbered = [numbers[word] for word in _WORD.findall(" ".join(sentence)) if word not in _SKIPPED]
        text.append(BEGIN)
        text.fromlist(numbered)
        text.append(END)
    return [*RESERVED_WORDS, *numbers], np.frombuffer(text, np.int32)


def _count_longer(text: Rows, row_at: Rows, vocabulary_size: int) -> tuple[Ngrams, Counts, Rows]:
    """Go up one order: its n-grams, their counts and the new `row_at`.

    `row_at[i]` is the row of the n-gram that starts at `text[i]`, or -1 if the sentence ends too soon.
    """
    starts = np.flatnonzero((text[:-1] != END) & (row_at[1:] >= 0)).astype(np.int32)
    starts, is_new = _group(starts, text, row_at, vocabulary_size)
    longer_row_at = np.full(len(text), -1, np.int32)
    longer_row_at[starts] = np.cumsum(is_new, dtype=np.int32) - 1
    firsts = np.flatnonzero(is_new).astype(np.int32)
    counts = np.diff(firsts, append=np.int32(len(starts)))
    examples = starts[firsts]
    return Ngrams(text[examples], row_at[examples + 1], row_at[examples]), counts, longer_row_at


def _group(starts: Rows, text: Rows, row_at: Rows, vocabulary_size: int) -> tuple[Rows, NDArray[np.bool_]]:
    """`starts` sorted so that equal n-grams are neighbours, and which of them open a run."""
    keys = row_at[1:][starts].astype(np.int64)
    keys *= vocabulary_size
    keys += text[starts]
    starts = starts[np.argsort(keys)]
    # Sorting again in place is faster than applying the permutation, and needs no copy.
    keys.sort()
    is_new = np.ones(len(keys), np.bool_)
    is_new[1:] = keys[1:] != keys[:-1]
    return starts, is_new
