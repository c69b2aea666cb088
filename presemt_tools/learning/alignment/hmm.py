"""Expectation maximisation for word alignment: IBM model 1, then an HMM, in both directions at once.

Three things make it work from a few sentences. A word's translations back off to the dictionary, its spelling and its
tag. Each link is judged by the counts of all other links, so a rare word cannot explain whatever stands near it. And
the two directions count only the links on which they agree (Liang, Taskar and Klein 2006).
"""

from typing import NamedTuple

import numpy as np

from presemt_tools.learning.alignment.grid import Floats, Grid, Numbers
from presemt_tools.learning.alignment.passes import JUMPS, forward_backward

_PASSES_WITHOUT_ORDER, _PASSES = 3, 7
# The priors weigh as much as this count of a word, of which this share goes to words that only their tag speaks for.
_PRIOR_COUNT, _UNLISTED = 2.0, 0.25
_UNLINKED = 0.2


class Posteriors(NamedTuple):
    """The first three are by cell, the others by token."""

    forward: Floats  # that the target word comes from the source word
    backward: Floats
    support: Floats  # from 0 to 1: how far the priors and the other sentences vouch for the link
    target_surprise: Floats  # minus the log probability of each target word, given the source
    source_surprise: Floats


class _Direction:
    """The model of the words of side `emitting`, given the other side's."""

    def __init__(self, grid: Grid, tags: tuple[Numbers, Numbers], emitting: int) -> None:
        self._grid, self._emitting = grid, emitting
        self._given, self._emitted = grid.sides[1 - emitting], grid.sides[emitting]
        self._given_at, self._emitted_at = grid.tokens[1 - emitting], grid.tokens[emitting]
        self._tag_of, size = tags[emitting], 1 + max(each.max() for each in tags)
        counts = np.bincount(self._emitted.words)
        self._within_tag = counts / (np.bincount(self._tag_of, counts)[self._tag_of] + size)
        self._tag_pairs = (tags[1 - emitting][self._given.words] * size).astype(np.int16)[self._given_at]
        self._tag_pairs += self._tag_of[self._emitted.words].astype(np.int16)[self._emitted_at]
        self._tag_prior = np.eye(size) * size + 1
        self._jumps = np.exp(-0.5 * np.abs(np.arange(JUMPS) - JUMPS // 2 - 1))

    def posteriors(self, links: Floats, evidence: Floats, is_first: bool, by_order: bool) -> tuple[Floats, Floats]:
        """Of each cell, and each emitted word's surprise. `links` are the last pass's."""
        given, emitted, grid = self._given, self._emitted, self._grid
        tags = self._tag_prior + np.bincount(self._tag_pairs, links, self._tag_prior.size).reshape(
            len(self._tag_prior), -1
        )
        by_tag = (_PRIOR_COUNT * _UNLISTED * tags / tags.sum(axis=1, keepdims=True)).astype(np.float32).ravel()
        own = grid.sums(1 - self._emitting, links)
        totals = np.maximum(np.bincount(given.words, own)[given.words] - own, 0) + _PRIOR_COUNT
        linked = by_tag[self._tag_pairs] * self._within_tag[emitted.words].astype(np.float32)[self._emitted_at]
        linked += evidence
        linked *= ((1 - _UNLINKED) / totals).astype(np.float32)[self._given_at]

        left = np.maximum(1 - grid.sums(self._emitting, links), 0) * (not is_first)
        alone = np.bincount(emitted.words, left)
        tag_shares = np.bincount(self._tag_of, alone) + 1
        prior = tag_shares[self._tag_of] / tag_shares.sum() * self._within_tag
        # The prior weighs as much as there are types, so that a new word may be unlinked too.
        unlinked = np.maximum(alone[emitted.words] - left, 0) + len(alone) * prior[emitted.words]
        unlinked *= _UNLINKED / (alone.sum() + len(alone))

        if by_order:
            rows, columns = (side.lengths for side in grid.sides)
            found, taken = forward_backward(linked, unlinked, rows, columns, not self._emitting, self._jumps)
            self._jumps = taken + self._jumps / self._jumps.sum() * JUMPS
        else:
            totals = grid.sums(self._emitting, linked) + unlinked * given.lengths[emitted.pair_of]
            found = linked / totals.astype(np.float32)[self._emitted_at]
        explained = grid.sums(self._emitting, found * linked) / (1 - _UNLINKED)
        return found, -np.log(explained + np.maximum(1 - grid.sums(self._emitting, found), 1e-6) * unlinked / _UNLINKED)


def align(grid: Grid, tags: tuple[Numbers, Numbers], priors: Floats) -> Posteriors:
    """`tags` numbers the tag of each side's types, alike on both. `priors` has what speaks for each cell's link."""
    directions = [_Direction(grid, tags, emitting) for emitting in (1, 0)]
    links: Floats = np.zeros(len(priors), np.float32)
    for number in range(_PASSES):
        others = np.maximum(np.bincount(grid.kind_of, links).astype(np.float32)[grid.kind_of] - links, 0)
        evidence = others + _PRIOR_COUNT * (1 - _UNLISTED) * priors
        (forward, target_surprise), (backward, source_surprise) = (
            each.posteriors(links, evidence, not number, number >= _PASSES_WITHOUT_ORDER) for each in directions
        )
        links = forward * backward
    support = 1 - np.exp(-others - priors / _UNLISTED * _PRIOR_COUNT)
    return Posteriors(forward, backward, support, target_surprise, source_surprise)
