"""Interpolated modified Kneser-Ney smoothing (Chen and Goodman), with the conventions of KenLM's lmplz."""

import numpy as np
from numpy.typing import NDArray

from presemt_tools.lm.counting import Counts, NgramCounts
from presemt_tools.lm.model import BEGIN, NgramModel, Ngrams, Weights

# For counts of 0, 1, 2, and 3 or more: those of `lmplz --discount_fallback`.
FALLBACK_DISCOUNTS = (0.0, 0.5, 1.0, 1.5)


def smooth(counts: NgramCounts) -> NgramModel:
    # Below the unigrams lies the uniform distribution over every word but <s>, which is never predicted.
    lower = np.array([1 / (len(counts.words) - 1)], np.float32)
    probabilities, backoffs = [], []
    for level, ngrams in enumerate(counts.ngrams):
        lower, backoff = _interpolate(ngrams, _adjusted_counts(counts, level), lower)
        probabilities.append(lower)
        backoffs.append(backoff)
    probabilities[0][BEGIN] = 1
    for weights in probabilities + backoffs:
        # Rounding can pass 1, and KenLM refuses a positive logarithm.
        np.log10(np.minimum(weights, 1, out=weights), out=weights)
    # The first back-off is that of the empty context, which the unigrams already include.
    return NgramModel(counts.words, counts.ngrams, probabilities, backoffs[1:])


def estimate_discounts(counts: Counts) -> tuple[float, ...]:
    """What to take from counts of 0, 1, 2, and 3 or more; fixed amounts if the text is too small to tell."""
    having = {count: int(np.count_nonzero(counts == count)) for count in (1, 2, 3, 4)}
    if not (having[1] and having[2] and having[3]):
        return FALLBACK_DISCOUNTS
    scale = having[1] / (having[1] + 2 * having[2])
    discounts = [count - (count + 1) * scale * having[count + 1] / having[count] for count in (1, 2, 3)]
    # A discount of zero could leave a context with nothing for unseen words.
    return (0.0, *discounts) if min(discounts) > 0 else FALLBACK_DISCOUNTS


def _adjusted_counts(counts: NgramCounts, level: int) -> Counts:
    """Below the highest order, an n-gram counts once for each distinct word that precedes it."""
    occurrences = counts.occurrences[level]
    if level + 1 == len(counts.ngrams):
        return occurrences
    adjusted = np.bincount(counts.ngrams[level + 1].suffix, minlength=len(occurrences)).astype(np.int32)
    if level > 0:
        # Nothing can precede <s>, so n-grams that open a sentence keep their plain counts.
        np.copyto(adjusted, occurrences, where=counts.ngrams[level].first_word == BEGIN)
    return adjusted


def _interpolate(ngrams: Ngrams, counts: Counts, lower: Weights) -> tuple[Weights, Weights]:
    """The probability of each n-gram, and the share that each context leaves to the order below."""

    def sum_by_context(values: NDArray[np.int32] | Weights) -> Weights:
        return np.bincount(ngrams.context, values, minlength=len(lower)).astype(np.float32)

    discounts = np.array(estimate_discounts(counts), np.float32)[np.minimum(counts, 3)]
    totals = sum_by_context(counts)
    backoffs = np.divide(sum_by_context(discounts), totals, out=np.ones_like(totals), where=totals > 0)
    probabilities = counts.astype(np.float32)
    probabilities -= discounts
    probabilities /= totals[ngrams.context]
    probabilities += backoffs[ngrams.context] * lower[ngrams.suffix]
    return probabilities, backoffs
