"""Interpolated modified Kneser-Ney smoothing (Chen and Goodman), with the conventions of KenLM's lmplz."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from presemt_tools.learning.lm.counting import Counts, Ngrams
from presemt_tools.learning.lm.hashing import Hashes
from presemt_tools.learning.lm.text import BEGIN, Numbers

Weights = NDArray[np.float32]
Discounts = tuple[float, ...]

# For counts of 0, 1, 2, and 3 or more: those of `lmplz --discount_fallback`.
FALLBACK_DISCOUNTS = (0.0, 0.5, 1.0, 1.5)


class Smoothed(NamedTuple):
    """The n-grams of one order and part that are kept, and the contexts that they have."""

    hashes: Hashes
    probabilities: Weights
    is_suffix: NDArray[np.bool_]  # of a longer n-gram
    contexts: Hashes
    backoffs: Weights  # the share that each context leaves to the order below


def counts_of_counts(counts: Counts) -> NDArray[np.intp]:
    """How many are 0, 1, 2, 3, 4 and more."""
    return np.bincount(np.minimum(counts, 5), minlength=6)


def estimate_discounts(having: NDArray[np.intp]) -> Discounts:
    """What to take from counts of 0, 1, 2, and 3 or more; fixed amounts if the text is too small to tell."""
    if not having[1:4].all():
        return FALLBACK_DISCOUNTS
    scale = having[1] / (having[1] + 2 * having[2])
    discounts = [count - (count + 1) * scale * having[count + 1] / having[count] for count in (1, 2, 3)]
    # A discount of zero could leave a context with nothing for unseen words.
    return (0.0, *discounts) if min(discounts) > 0 else FALLBACK_DISCOUNTS


def smooth_unigrams(counts: Counts) -> Weights:
    """Below them lies the uniform distribution over every word but <s>, which is never predicted."""
    taken = _taken(counts, estimate_discounts(counts_of_counts(counts)))
    uniform = np.float32(1 / (len(counts) - 1))
    probabilities, _ = _interpolate(np.zeros(len(counts), np.int32), counts, taken, uniform)
    probabilities[BEGIN] = 1
    return probabilities


def smooth_part(levels: Sequence[Ngrams], unigrams: Weights, discounts: Sequence[Discounts]) -> Iterator[Smoothed]:
    probabilities = unigrams
    for level, (ngrams, own_discounts) in enumerate(zip(levels, discounts, strict=True), 1):
        contexts, context_rows = np.unique(ngrams.contexts, return_inverse=True)
        # A pruned n-gram leaves its whole count to the order below.
        taken = np.where(ngrams.kept, _taken(ngrams.counts, own_discounts), ngrams.counts.astype(np.float32))
        probabilities, backoffs = _interpolate(context_rows, ngrams.counts, taken, probabilities[ngrams.suffixes])
        is_suffix, is_used = np.zeros(len(taken), np.bool_), np.zeros(len(contexts), np.bool_)
        if level < len(levels):
            is_suffix[levels[level].suffixes[levels[level].kept]] = True
        is_used[context_rows[ngrams.kept]] = True
        kept = ngrams.kept
        yield Smoothed(ngrams.hashes[kept], probabilities[kept], is_suffix[kept], contexts[is_used], backoffs[is_used])


def _taken(counts: Counts, discounts: Discounts) -> Weights:
    return np.array(discounts, np.float32)[np.minimum(counts, 3)]


def _interpolate(
    contexts: Numbers | NDArray[np.intp], counts: Counts, taken: Weights, lower: Weights | np.float32
) -> tuple[Weights, Weights]:
    """The probability of each n-gram, and the back-off of each context."""
    totals = np.bincount(contexts, counts).astype(np.float32)
    backoffs = np.bincount(contexts, taken).astype(np.float32) / totals
    return (counts.astype(np.float32) - taken) / totals[contexts] + backoffs[contexts] * lower, backoffs
