"""How much likelier a text's words are as the translation of another text than by chance, under IBM model 1.

Words are cut to their first letters, so that forms of a word and most names and loans meet. A word is linked to its own
spelling, to the words of its sentence's draft, and to what it met in the beads of the last pass. Those links are
cross-fitted: no sentence is judged by links that it taught, or a wrong bead would confirm itself.
"""

import unicodedata
from collections.abc import Sequence

import numpy as np
import regex
from scipy import sparse

from presemt_tools.learning.sentence_alignment.lattice import LONGEST, Floats

# The sentences of the given side and of the emitted one.
Match = tuple[range, range]

_TOKEN = regex.compile(r"\p{Ideographic}|\d+|(?:(?!\p{Ideographic})[\p{L}\p{M}])+|[?!:;()%]")
_ACCENT = regex.compile(r"[\u0300-\u036f]")
_STEM = 5
_PASSES, _FOLDS = 4, 10
# A word's links back off to chance as if it had been seen so often with no link, and so often with its own spelling.
_UNLINKED_COUNT, _SAME_COUNT = 1.0, 2.0
_LEAST_COUNT = 0.02
_MOST_CELLS = 20_000  # of a bead that is learned from
# The shares of words that come by chance and from the draft.
_CHANCE, _DRAFTED = 0.4, 0.4


def stems(text: str) -> list[str]:
    tokens = _TOKEN.findall(_ACCENT.sub("", unicodedata.normalize("NFKD", text.casefold())))
    return ["".join(str(int(digit)) for digit in each) if each.isdecimal() else each[:_STEM] for each in tokens]


def count_stems(*texts: Sequence[str]) -> list[sparse.csr_array]:
    """For each text, how often each sentence has each stem. They share their columns."""
    numbers: dict[str, int] = {}
    cells = [
        np.array(
            [(row, numbers.setdefault(each, len(numbers))) for row, line in enumerate(text) for each in stems(line)],
            int,
        )
        for text in texts
    ]
    return [
        sparse.csr_array((np.ones(len(own)), tuple(own.reshape(-1, 2).T)), shape=(len(text), len(numbers) + 1))
        for text, own in zip(texts, cells, strict=True)
    ]


class WordModel:
    """A model of one side's words, given the other's. `drafts` are the given sentences in the emitted language."""

    def __init__(self, given: sparse.csr_array, emitted: sparse.csr_array, drafts: sparse.csr_array | None) -> None:
        self._given, self._emitted, self._drafts = given, emitted, drafts
        counts = emitted.sum(axis=0)
        self._chance = (counts + 0.5) / (counts + 0.5 * (counts > 0)).sum().clip(1)
        self._same = sparse.diags_array(_SAME_COUNT * (counts > 0)).tocsr()
        self._lengths = given.sum(axis=1)
        self.learn([])

    def learn(self, matches: Sequence[Match]) -> None:
        """Sets, for each given sentence, how many of each word it is expected to emit, and how many by chance."""
        size = self._given.shape[1]
        folds, given, emitted, counts = self._links(matches)
        fold_of = np.arange(self._given.shape[0]) % _FOLDS
        for sentences, _ in matches:
            fold_of[sentences.start : sentences.stop] = sentences.start % _FOLDS
        self._expected, self._unlinked = sparse.csr_array(self._given.shape), np.zeros(len(fold_of))
        for fold in range(_FOLDS):
            others = folds != fold
            links = (
                sparse.csr_array((counts[others], (given[others], emitted[others])), shape=(size, size)) + self._same
            )
            share = 1 / (links.sum(axis=1) + _UNLINKED_COUNT)
            own = self._given.multiply((fold_of == fold)[:, None]).multiply(share).tocsr()
            own.eliminate_zeros()
            self._expected += own @ links
            self._unlinked += own.sum(axis=1) * _UNLINKED_COUNT
        if self._drafts is not None:
            scale = _DRAFTED * self._lengths / self._drafts.sum(axis=1).clip(1)
            self._expected = ((1 - _DRAFTED) * self._expected + self._drafts.multiply(scale[:, None])).tocsr()
            self._unlinked *= 1 - _DRAFTED

    def _links(self, matches: Sequence[Match]) -> tuple[Floats, Floats, Floats, Floats]:
        """Each link's fold, given word, emitted word and expected count."""
        parts, tokens = [np.zeros((4, 0), int)], 0
        for own, other in matches:
            given, emitted = _words(self._given, own), _words(self._emitted, other)
            if (cells := len(given) * len(emitted)) <= _MOST_CELLS:
                places = np.tile(np.arange(len(emitted)), len(given))
                fold = np.full(cells, own.start % _FOLDS)
                parts.append(np.stack([fold, np.repeat(given, len(emitted)), emitted[places], tokens + places]))
                tokens += len(emitted)
        folds, given, emitted, token = np.concatenate(parts, axis=1)
        pair = np.unique(given * self._given.shape[1] + emitted, return_inverse=True)[1]
        by_chance = _CHANCE / (1 - _CHANCE) * self._chance[emitted] * np.bincount(token)[token]
        same, weights = _SAME_COUNT * (given == emitted), self._chance[emitted]
        for _ in range(_PASSES):
            counts = weights / (np.bincount(token, weights)[token] + by_chance)
            totals = np.bincount(given, counts)[given] + _UNLINKED_COUNT
            # Leaving the link itself out keeps a rare word from explaining all that stands near it.
            others = np.bincount(pair, counts)[pair] - counts
            weights = (others + same + _UNLINKED_COUNT * self._chance[emitted]) / totals
        kept = counts > _LEAST_COUNT
        return folds[kept], given[kept], emitted[kept], counts[kept]

    def scores(self, given: range, emitted: range) -> Floats:
        """The log ratios, by the number of given sentences less one, by the last of those, and by emitted sentence."""
        counts = self._emitted[emitted.start : emitted.stop]
        words = np.unique(counts.indices)
        rows = slice(given.start, given.stop)
        ratios = self._expected[rows][:, words].toarray() / self._chance[words] + self._unlinked[rows, None]
        counts = counts[:, words].T
        spans = zip(sums_up_to(ratios), sums_up_to(self._lengths[rows]), strict=True)
        return np.stack(
            [np.log(_CHANCE + (1 - _CHANCE) * own / length.clip(1)[:, None]) @ counts for own, length in spans]
        )


def sums_up_to(values: Floats) -> list[Floats]:
    """The sums of each row alone, with the row before it, and so on up to LONGEST rows."""
    sums = [values]
    for earlier in range(1, LONGEST):
        sums.append(sums[-1].copy())
        sums[-1][earlier:] += values[:-earlier]
    return sums


def _words(counts: sparse.csr_array, sentences: range) -> Floats:
    cells = slice(counts.indptr[sentences.start], counts.indptr[sentences.stop])
    return np.repeat(counts.indices[cells].astype(int), counts.data[cells].astype(int))
