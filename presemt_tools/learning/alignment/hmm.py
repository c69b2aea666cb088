"""Expectation maximisation for word alignment: IBM model 1, then an HMM, in both directions at once.

Three things make it work from a few sentences. A word's translations back off to the dictionary, its spelling and its
tag. Each link is judged by the counts of all other links, so a rare word cannot explain whatever stands near it. And
the two directions count only the links on which they agree (Liang, Taskar and Klein 2006).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from presemt_tools.learning.alignment.grid import Floats, Grid, Numbers
from presemt_tools.learning.alignment.passes import JUMPS, count, emit, forward_backward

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
        self._grid, self._emitting, self._step = grid, emitting, 1 if emitting else -1
        self._given, self._emitted = grid.sides[1 - emitting], grid.sides[emitting]
        self._tags = [own[side.words] for own, side in zip(tags, grid.sides, strict=True)][:: self._step]
        self._tag_of, size = tags[emitting], 1 + max(each.max() for each in tags)
        counts = np.bincount(self._emitted.words)
        self._within_tag = counts / (np.bincount(self._tag_of, counts)[self._tag_of] + size)
        self._tag_prior = np.eye(size) * size + 1
        self._jumps = np.exp(-0.5 * np.abs(np.arange(JUMPS) - JUMPS // 2 - 1))

    def estimate(self, evidence: Floats, by_token: Sequence[Floats], by_tags: Floats) -> None:
        """The probability of each emitted word from each given word, and from none, by the last pass's links."""
        given, emitted, (own, taken) = self._given, self._emitted, by_token[:: self._step]
        tags = self._tag_prior + (by_tags if self._emitting else by_tags.T)
        tags = np.ascontiguousarray(_PRIOR_COUNT * _UNLISTED * tags / tags.sum(axis=1, keepdims=True))
        scales = (1 - _UNLINKED) / (np.maximum(np.bincount(given.words, own)[given.words] - own, 0) + _PRIOR_COUNT)
        self._linked = emit(
            evidence, self._grid.tokens[:: self._step], self._tags, tags, self._within_tag[emitted.words], scales
        )

        left = np.maximum(1 - taken, 0) * taken.any()
        alone = np.bincount(emitted.words, left)
        tag_shares = np.bincount(self._tag_of, alone) + 1
        prior = tag_shares[self._tag_of] / tag_shares.sum() * self._within_tag
        # The prior weighs as much as there are types, so that a new word may be unlinked too.
        self._unlinked = np.maximum(alone[emitted.words] - left, 0) + len(alone) * prior[emitted.words]
        self._unlinked *= _UNLINKED / (alone.sum() + len(alone))

    def posteriors(self, by_order: bool) -> Floats:
        grid = self._grid
        if not by_order:
            totals = (
                grid.sums(self._emitting, self._linked) + self._unlinked * self._given.lengths[self._emitted.pair_of]
            )
            shares: Floats = self._linked / totals.astype(np.float32)[grid.tokens[self._emitting]]
            return shares
        rows, columns = (side.lengths for side in grid.sides)
        found, taken = forward_backward(self._linked, self._unlinked, rows, columns, not self._emitting, self._jumps)
        self._jumps = taken + self._jumps / self._jumps.sum() * JUMPS
        return found

    def surprise(self, found: Floats) -> Floats:
        explained = self._grid.sums(self._emitting, found * self._linked) / (1 - _UNLINKED)
        left = np.maximum(1 - self._grid.sums(self._emitting, found), 1e-6)
        surprise: Floats = -np.log(explained + left * self._unlinked / _UNLINKED)
        return surprise


def align(grid: Grid, tags: tuple[Numbers, Numbers], priors: Floats) -> Posteriors:
    """`tags` numbers the tag of each side's types, alike on both. `priors` has what speaks for each cell's link."""
    directions = [_Direction(grid, tags, emitting) for emitting in (1, 0)]
    of_tokens, size = [own[side.words] for own, side in zip(tags, grid.sides, strict=True)], 1 + max(map(max, tags))
    links: Floats = np.zeros(len(priors), np.float32)
    listed = _PRIOR_COUNT * (1 - _UNLISTED) * priors
    for number in range(_PASSES):
        by_kind, *by_token, by_tags = count(links, grid.kind_of, grid.tokens, of_tokens, size)
        others = np.maximum(by_kind.take(grid.kind_of) - links, 0)
        evidence = others + listed
        for each in directions:
            each.estimate(evidence, by_token, by_tags)
        forward, backward = (each.posteriors(number >= _PASSES_WITHOUT_ORDER) for each in directions)
        links = forward * backward
    support = 1 - np.exp(-others - priors / _UNLISTED * _PRIOR_COUNT)
    return Posteriors(forward, backward, support, directions[0].surprise(forward), directions[1].surprise(backward))
