"""What the links show of single tokens: how words translate, which are copied, and which negate."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.writing.signs import key
from presemt_tools.learning.alignment.grid import Floats, Numbers, Text
from presemt_tools.learning.phrase_pairs.bitext import Bitext
from presemt_tools.learning.phrase_pairs.extraction import Spans, ngram_numbers
from presemt_tools.learning.phrase_pairs.links import Aligned, alignments, content_of, digits, numbered
from presemt_tools.ssel.phrase_pairs.words import LITERAL, NAME

Flags = NDArray[np.bool_]
# The share of a word's occurrences that negated sources account for, from which it may negate, and surely does.
_MAY_NEGATE, _NEGATES = 0.08, 0.6
# Two words negate together from this share on, which takes two occurrences.
_NEGATE_TOGETHER = 0.45
# It stands for a negator if it negates this much as surely as the usual translations of negators do.
_AS_SURELY = 0.6
# A negator has at least this share of the links of the source's negators.
_LEAST_NEGATIONS = 0.02


def of_tokens(text: Text[Any], value: Callable[[Any], Any]) -> NDArray[Any]:
    return np.array([value(each) for each in text.types])[text.words]


class Evidence:
    """`weights` says how much each pair counts, and is 0 for those that are held out. Arrays are by token."""

    def __init__(self, bitext: Bitext, aligned: Aligned, weights: Floats, in_pieces: bool) -> None:
        self.source, self.target = bitext.source, bitext.in_pieces if in_pieces else bitext.target
        self.sides: tuple[Text[Any], Text[Any]] = self.source, self.target
        self.links = aligned.to_pieces if in_pieces else aligned.to_words
        self.weights = weights[self.source.pair_of], weights[self.target.pair_of]
        self.in_sentences = self.source.pair_of < len(bitext.lines), self.target.pair_of < len(bitext.lines)
        self.keys = (
            numbered(word.key for word in self.source.types)[self.source.words],
            numbered((key(word.text), word.joins) for word in self.target.types)[self.target.words],
        )
        self.strength = self.links.strengths.mean(axis=0)
        *_, self.voted = alignments(self.links)
        self.source_negates: Flags = of_tokens(self.source, lambda word: word.negates)

    def linked(self, side: int) -> Floats:
        """From 0 to 1."""
        return np.minimum(np.bincount(self.links[side], self.strength, len(self.keys[side])), 1)

    def by_type(self, side: int, values: Any = 1) -> Floats:
        """For each token, the weighted sum of a value over all tokens with its key."""
        return np.bincount(self.keys[side], self.weights[side] * values)[self.keys[side]]

    def content(self, side: int) -> Floats:
        """From 0 for a function word to 1 for a rare one."""
        return content_of(self.keys[side], self.weights[side])

    @cached_property
    def copy_of(self) -> Numbers:
        """For each target token, the source token that it repeats, or -1."""
        numbers: dict[str, int] = {}
        source, target = (
            of_tokens(side, lambda word: numbers.setdefault(digits(word.text) or key(word.text), len(numbers)))
            for side in (self.source, self.target)
        )
        same = np.flatnonzero((source[self.links.source] == target[self.links.target]) & (self.strength > 0.2))
        copy_of = np.full(len(target), -1)
        same = same[np.argsort(self.strength[same], kind="stable")]
        copy_of[self.links.target[same]] = self.links.source[same]
        return copy_of

    @cached_property
    def is_copied(self) -> Flags:
        return np.isin(np.arange(len(self.source.words)), self.copy_of)

    @cached_property
    def slots(self) -> tuple[Numbers, Numbers]:
        """1 for a name that is copied, 2 for a literal, and else 0."""
        source = of_tokens(self.source, lambda word: {NAME: 1, LITERAL: 2}.get(word.kind, 0)) * self.is_copied
        return source, np.where(self.copy_of >= 0, source[self.copy_of], 0)

    def _excess(self, ngrams: Numbers, unseen: float) -> Floats:
        """For each target token: the share of its n-gram's occurrences that negated sources account for."""
        is_negative = np.bincount(self.source.pair_of, self.source_negates)[self.target.pair_of] > 0
        usual = np.average(is_negative, weights=self.weights[1] + 1e-9)
        negated, counts = (np.bincount(ngrams, self.weights[1] * each)[ngrams] for each in (is_negative, 1))
        excess: Floats = (negated - usual * counts) / ((1 - usual) * counts + unseen)
        return excess

    @cached_property
    def negativity(self) -> Floats:
        """For each target token: how surely its type negates, or 0 if it cannot stand for a negator of the source."""
        counts, excess = self.by_type(1), self._excess(self.keys[1], 1)
        to_negators = np.bincount(
            self.links.target, self.strength * self.source_negates[self.links.source], len(counts)
        )
        share = self.by_type(1, to_negators)
        is_linked = (share >= _LEAST_NEGATIONS * (to_negators @ self.weights[1])) | (share > 0.3 * (counts + 1))
        return np.where(is_linked & (excess > _MAY_NEGATE), excess, 0)

    def negating_neighbours(self, edge: str) -> list[tuple[str, str]]:
        """The bigrams that negate, of words that alone do not. `edge` stands before a sentence's first word."""
        own, alone, is_inner = self.keys[1], self.negativity, self.target.places > 0
        before, most = np.roll(own + 1, 1) * is_inner, np.maximum(alone, np.roll(alone, 1) * is_inner)
        _, bigrams = np.unique(before * (own.max() + 1) + own, return_inverse=True)
        places = np.flatnonzero((self._excess(bigrams, 2) > _NEGATE_TOGETHER) & (most > 0) & (most <= _NEGATES))
        texts = of_tokens(self.target, lambda word: word.text.lower()).tolist()
        return sorted({(texts[at - 1] if is_inner[at] else edge, texts[at]) for at in places.tolist()})

    def changes_polarity(self, spans: Spans) -> Flags:
        """A word that negates only in some company, and is else a possessive or the like, must bring that company."""
        alone = self.negativity
        with_next = self._excess(ngram_numbers(self.keys[1], 2)[2], 2) * (alone + np.roll(alone, -1) > 0)
        # A word like `any` comes with negation too, but far less surely than those that negators mostly become.
        of_negators = self.links.target[self.voted & self.source_negates[self.links.source]]
        surest = np.max([alone, with_next, np.roll(with_next, 1)], axis=0)[of_negators[alone[of_negators] > 0]]
        bigrams = spans._replace(target_size=spans.target_size - 1)
        may, must = (
            spans.total(1, alone > least) + bigrams.total(1, with_next > least) > 0
            for least in (_AS_SURELY * np.median(surest) if len(surest) else 0, _NEGATES)
        )
        changes: Flags = np.where(spans.total(0, self.source_negates) > 0, ~may, must)
        return changes
