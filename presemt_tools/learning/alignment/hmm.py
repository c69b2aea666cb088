"""Expectation maximisation for word alignment: IBM model 1, then an HMM, in both directions at once.

Three things make it work from a few sentences. A word's translations back off to the dictionary, its spelling and its
tag. Each link is judged by the counts of all other links, so a rare word cannot explain whatever stands near it. And
the two directions count only the links on which they agree (Liang, Taskar and Klein 2006).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Numbers = NDArray[np.intp]

_PASSES_WITHOUT_ORDER, _PASSES = 3, 7
# The priors count for this many sightings of a word, of which this share goes to words that only their tag speaks for.
_PRIOR_SIGHTINGS, _UNLISTED = 2.0, 0.25
_UNLINKED = 0.2
_LONGEST_JUMP = 8
_CELLS_AT_ONCE = 100_000


class Text(NamedTuple):
    """One side of all sentence pairs, as numbers."""

    sentences: Sequence[Sequence[int]]
    tag_of: Numbers  # by word


class Posteriors(NamedTuple):
    """Of one sentence pair. Each table has a row for each source word and a column for each target word."""

    forward: Floats  # that the target word comes from the source word
    backward: Floats
    support: Floats  # from 0 to 1: how far the priors and the other sentences vouch for the link
    target_surprise: Floats  # minus the log probability of each target word, given the source
    source_surprise: Floats


@dataclass
class _Batch:
    """Pairs of like lengths, padded with the word -1."""

    numbers: list[int]
    words: tuple[Numbers, Numbers]
    cells: NDArray[np.int32]  # the number of each pair of words
    priors: NDArray[np.float32]
    links: NDArray[np.float32]  # the counts that the last pass took from here


class _Direction:
    """The model of one side's words, given the other's. Arrays are by sentence, given word and emitted word."""

    def __init__(self, given: Text, emitted: Text) -> None:
        self._given, self._emitted = given.tag_of, emitted.tag_of
        counts = np.bincount(np.concatenate(list(map(np.array, emitted.sentences))))
        size = 1 + max(given.tag_of.max(), emitted.tag_of.max())
        self._within_tag = counts / (np.bincount(emitted.tag_of, counts)[emitted.tag_of] + size)
        self._jumps = np.exp(-0.5 * np.abs(np.arange(-_LONGEST_JUMP, _LONGEST_JUMP + 1) - 1))
        self._tag_prior = np.eye(size) * size + 1
        self._start_counting()
        self.finish_pass()

    def _start_counting(self) -> None:
        self._new_linked, self._new_unlinked = np.zeros(len(self._given)), np.zeros(len(self._emitted))
        self._new_tags, self._new_jumps = self._tag_prior.copy(), self._jumps / self._jumps.sum() * len(self._jumps)

    def finish_pass(self) -> None:
        self._linked, self._unlinked = self._new_linked, self._new_unlinked
        self._tags = self._new_tags / self._new_tags.sum(axis=1, keepdims=True)
        by_tag = np.bincount(self._emitted, self._unlinked) + 1
        self._unlinked_prior = by_tag[self._emitted] / by_tag.sum() * self._within_tag
        self._unlinked_total, self._jumps = self._unlinked.sum(), self._new_jumps
        self._start_counting()

    def emissions(
        self, given: Numbers, emitted: Numbers, others: Floats, priors: Floats, own: Floats
    ) -> tuple[Floats, Floats]:
        """The probability of each emitted word from each given word, and from none."""
        by_tag = self._tags[self._given[given][:, :, None], self._emitted[emitted][:, None, :]]
        prior = (1 - _UNLISTED) * priors + _UNLISTED * by_tag * self._within_tag[emitted][:, None, :]
        total = np.maximum(self._linked[given] - own.sum(axis=2), 0) + _PRIOR_SIGHTINGS
        linked = (others + _PRIOR_SIGHTINGS * prior) / total[:, :, None] * (given >= 0)[:, :, None]
        alone = np.maximum(self._unlinked[emitted] - 1 + own.sum(axis=1), 0)
        # As many sightings go to the prior as there are words, so that a new word may be unlinked too.
        kinds = len(self._emitted)
        return linked, (alone + kinds * self._unlinked_prior[emitted]) / (self._unlinked_total + kinds)

    def posteriors(self, given: Numbers, emitted: Numbers, linked: Floats, unlinked: Floats, by_order: bool) -> Floats:
        present = given >= 0
        linked, unlinked = linked * (1 - _UNLINKED), unlinked * _UNLINKED
        if not by_order:
            linked = linked / present.sum(axis=1)[:, None, None]
            result: Floats = linked / (linked.sum(axis=1) + unlinked)[:, None, :]
            return result * (emitted >= 0)[:, None, :]
        return self._forward_backward(present, linked * (emitted >= 0)[:, None, :], np.where(emitted >= 0, unlinked, 1))

    def _forward_backward(self, present: NDArray[np.bool_], linked: Floats, unlinked: Floats) -> Floats:
        """The state is the last given word that emitted; state 0 stands before the sentence."""
        sentences, size, length = linked.shape
        jump = np.clip(np.arange(1, size + 1) - np.arange(size + 1)[:, None], -_LONGEST_JUMP, _LONGEST_JUMP)
        jump += _LONGEST_JUMP
        moves = self._jumps[jump]
        # The longest jump stands for all that are longer.
        for edge in (0, 2 * _LONGEST_JUMP):
            moves = np.where(jump == edge, moves / np.maximum((jump == edge).sum(axis=1, keepdims=True), 1), moves)
        leaving = 1 / (present @ moves.T)
        before, arrived = np.zeros((length + 1, sentences, size + 1)), np.zeros((length, sentences, size))
        before[0, :, 0], scales = 1, np.zeros((length, sentences, 1))
        for at in range(length):
            arrived[at] = (before[at] * leaving) @ moves * linked[:, :, at]
            reached = before[at] * unlinked[:, at, None]
            reached[:, 1:] += arrived[at]
            scales[at] = reached.sum(axis=1, keepdims=True)
            before[at + 1] = reached / scales[at]
        after, taken = np.ones((sentences, size + 1)), np.zeros_like(moves)
        for at in reversed(range(length)):
            after = after / scales[at]
            arrived[at] *= after[:, 1:]
            onward = after[:, 1:] * linked[:, :, at]
            taken += (before[at] * leaving).T @ onward
            after = onward @ moves.T * leaving + after * unlinked[:, at, None]
        self._new_jumps += np.bincount(jump.ravel(), (taken * moves).ravel(), len(self._jumps))
        return arrived.transpose(1, 2, 0)

    def count(self, given: Numbers, emitted: Numbers, links: Floats) -> None:
        np.add.at(self._new_linked, given, links.sum(axis=2))
        np.add.at(self._new_unlinked, emitted, np.maximum(1 - links.sum(axis=1), 0) * (emitted >= 0))
        tag_pairs = self._given[given][:, :, None] * len(self._tags) + self._emitted[emitted][:, None, :]
        self._new_tags += np.bincount(tag_pairs.ravel(), links.ravel(), self._tags.size).reshape(self._tags.shape)


def align(
    source: Text, target: Text, priors: Sequence[Sequence[tuple[int, int, float]]]
) -> Iterator[tuple[int, Posteriors]]:
    """The number and the posteriors of each sentence pair, in no order. Both sides number their tags alike."""
    batches, kinds = _batches(source, target, priors)
    directions = _Direction(source, target), _Direction(target, source)
    counts = np.zeros(kinds)
    for number in range(_PASSES):
        new_counts = np.zeros(kinds)
        for batch in batches:
            own, prior = batch.links.astype(float), batch.priors.astype(float)
            others = np.maximum(counts[batch.cells] - own, 0)
            sides = [(batch.words, (0, 1, 2)), (batch.words[::-1], (0, 2, 1))]
            found, surprises = [], []
            for direction, (words, axes) in zip(directions, sides, strict=True):
                linked, unlinked = direction.emissions(*words, *(each.transpose(axes) for each in (others, prior, own)))
                posterior = direction.posteriors(*words, linked, unlinked, number >= _PASSES_WITHOUT_ORDER)
                found.append(posterior.transpose(axes))
                surprises.append(
                    -np.log((posterior * linked).sum(axis=1) + np.maximum(1 - posterior.sum(axis=1), 0) * unlinked)
                )
            links = found[0] * found[1]
            batch.links = links.astype(np.float32)
            np.add.at(new_counts, batch.cells.ravel(), links.ravel())
            for direction, (words, axes) in zip(directions, sides, strict=True):
                direction.count(*words, links.transpose(axes))
            if number == _PASSES - 1:
                support = 1 - np.exp(-others - prior / _UNLISTED * _PRIOR_SIGHTINGS)
                for row, pair in enumerate(batch.numbers):
                    rows, columns = len(source.sentences[pair]), len(target.sentences[pair])
                    tables = (each[row, :rows, :columns] for each in (*found, support))
                    yield pair, Posteriors._make([*tables, surprises[0][row, :columns], surprises[1][row, :rows]])
        counts = new_counts
        for direction in directions:
            direction.finish_pass()


def _batches(
    source: Text, target: Text, priors: Sequence[Sequence[tuple[int, int, float]]]
) -> tuple[list[_Batch], int]:
    """The batches, and how many different pairs of words they hold."""
    groups: list[list[int]] = [[]]
    widest = 0
    for pair in sorted(range(len(priors)), key=lambda at: (len(source.sentences[at]), len(target.sentences[at]))):
        widest = max(widest, len(target.sentences[pair]))
        if groups[-1] and len(groups[-1]) * len(source.sentences[pair]) * widest > _CELLS_AT_ONCE:
            groups.append([])
            widest = len(target.sentences[pair])
        groups[-1].append(pair)
    padded = [(_padded(source, group), _padded(target, group)) for group in groups]

    def keys(words: tuple[Numbers, Numbers]) -> Numbers:
        return words[0][:, :, None] * (len(target.tag_of) + 1) + words[1][:, None, :]

    known = np.unique(np.concatenate([np.unique(keys(words)) for words in padded]))
    batches = []
    for group, words in zip(groups, padded, strict=True):
        cells = np.searchsorted(known, keys(words)).astype(np.int32)
        prior = np.zeros(cells.shape, np.float32)
        for row, pair in enumerate(group):
            for at, to, value in priors[pair]:
                prior[row, at, to] = value
        batches.append(_Batch(group, words, cells, prior, np.zeros_like(prior)))
    return batches, len(known)


def _padded(text: Text, numbers: Sequence[int]) -> Numbers:
    words = np.full((len(numbers), max(len(text.sentences[at]) for at in numbers)), -1)
    for row, at in zip(words, numbers, strict=True):
        row[: len(text.sentences[at])] = text.sentences[at]
    return words
