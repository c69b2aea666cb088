"""Counting and scoring the phrase pairs, and writing the table that ssel reads."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.lm.pieces import GOES_ON, is_unfinished
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.tags import NEGATION
from presemt_tools.core.stream.writer import format_words
from presemt_tools.learning.alignment.grid import Floats, Numbers
from presemt_tools.learning.phrase_pairs.evidence import Evidence, Flags, of_tokens
from presemt_tools.learning.phrase_pairs.extraction import Spans, extract, ngram_numbers
from presemt_tools.learning.phrase_pairs.lexical import LexicalFeatures
from presemt_tools.learning.phrase_pairs.links import alignments, digits, numbered
from presemt_tools.ssel.phrase_pairs.table import (
    CAPITALS,
    FEATURES,
    KIND,
    LEMMA,
    LONGEST_SOURCE,
    NEGATORS,
    SLOT,
    TRIGRAM,
    UNSEEN,
    USAGE,
    trigrams,
)
from presemt_tools.ssel.phrase_pairs.words import LITERAL, NAME, WORD

Groups = dict[str, list[Sequence[object]]]
# In source words: a translation is at most as long as that of so many usually is.
_LONGEST_TARGET = 6.5
# An entry of the dictionary is often an idiom, so its parts count this much.
_PART_OF_ENTRY = 0.3
# A pair that loses or adds so much of a content word must have been seen so often.
_LOOSE, _CONFIRMED = 0.7, 1.5
# Translations that are kept of a single word, of a longer source side, and of a long one that was seen once.
_MOST_OF_WORD, _MOST_OF_PHRASE, _MOST_OF_SINGLETON = 16, 8, 2
_UNRANKED = "pair_letters", "pair_fragment", "pair_of_name"  # These depend on the sentence or on the models.
# A trigram that more words have says too little of them.
_MOST_WITH_TRIGRAM = 200
_NEGATORS = 2


def write_phrase_pairs(evidence: Evidence, lines: Sequence[int], wanted: Flags | None, path: Path) -> None:
    """With `wanted`, only what those source tokens need is written, which is all that a fold is asked for."""
    links, longest = (
        evidence.links,
        max(round(_LONGEST_TARGET * len(evidence.target.words) / len(evidence.source.words)), LONGEST_SOURCE),
    )
    own = [(links.source[kept], links.target[kept]) for kept in alignments(links)]
    spans = extract(evidence.source, evidence.target, own, longest)
    spans = spans.only(evidence.weights[0][spans.source] > 0)
    slots = [spans.total(side, evidence.slots[side] > 0) for side in (0, 1)]
    with_slots = spans.only((slots[0] > 0) & (slots[0] == slots[1]) & (spans.source_size > 1))
    lexical = LexicalFeatures(evidence)
    groups = _Scorer(evidence, lexical, spans, lines, False).rows(wanted)
    groups |= _Scorer(evidence, lexical, with_slots, lines, True).rows(wanted)
    write_trie(path, KIND, chain(groups.items(), _usage(evidence).items(), _lenders(evidence, groups).items()))


def _first_of_each(groups: Numbers, order: NDArray[Any]) -> Numbers:
    """The position of each group's member that is lowest in `order`."""
    ranked = np.lexsort((order, groups))
    return ranked[np.flatnonzero(np.diff(groups[ranked], prepend=-1))]


class _Scorer:
    """With `has_slots`, all names that are copied count as one word, and so do all literals."""

    def __init__(
        self, evidence: Evidence, lexical: LexicalFeatures, spans: Spans, lines: Sequence[int], has_slots: bool
    ) -> None:
        self._evidence, self._lexical, self._spans, self._lines = evidence, lexical, spans, lines
        self._slots = [each * has_slots for each in evidence.slots]
        self._symbols = [
            np.where(slots, slots - 1, keys + 2) for slots, keys in zip(self._slots, evidence.keys, strict=True)
        ]
        self._ngrams = ngram_numbers(self._symbols[0], LONGEST_SOURCE)

    def rows(self, wanted: Flags | None) -> Groups:
        evidence, spans = self._evidence, self._spans
        if not len(spans.votes):
            return {}
        sources = self._ngrams[spans.source_size, spans.source]
        targets = ngram_numbers(self._symbols[1], spans.target_size.max())[spans.target_size, spans.target]
        is_listed, pair = ~evidence.in_sentences[0][spans.source], evidence.source.pair_of[spans.source]
        is_entry = (
            is_listed
            & (spans.source_size == evidence.source.lengths[pair])
            & (spans.target_size == evidence.target.lengths[pair])
        )
        counts = spans.votes * evidence.weights[0][spans.source] * np.where(is_listed & ~is_entry, _PART_OF_ENTRY, 1)
        _, pair_of = np.unique(sources * (targets.max() + 1) + targets, return_inverse=True)
        examples = _first_of_each(pair_of, -counts - evidence.in_sentences[0][spans.source])
        together, seen = np.bincount(pair_of, counts), np.bincount(pair_of)
        is_usual = together > np.bincount(sources, counts)[sources[examples]] / 2
        kept = self._is_faithful(spans.only(examples), seen, is_usual)
        if wanted is not None:
            kept &= np.isin(sources[examples], self._ngrams[1:, wanted]) | (spans.source_size[examples] == 1)
        if not len(pairs := np.flatnonzero(kept)):
            return {}
        examples, together = examples[pairs], together[pairs]
        own, source_of = spans.only(examples), sources[examples]
        of_source = np.bincount(sources, counts)[source_of]
        names = spans.total(0, of_tokens(evidence.source, lambda word: word.kind == NAME))
        is_open = of_tokens(evidence.target, lambda word: is_unfinished(word.text))
        letters = of_tokens(evidence.target, lambda word: len(word.text.rstrip(GOES_ON))) * (self._slots[1] == 0)
        named = self._lexical(own) | {
            "pair_forward": np.log((of_source + UNSEEN) / together),
            "pair_backward": np.log((np.bincount(targets, counts)[targets[examples]] + UNSEEN) / together),
            "pair_rarity": np.exp(-together),
            "pair_capitals": np.abs(names[examples] - own.total(1, self._capitals)),
            "pair_fragment": is_open[own.target + own.target_size - 1],
            "pair_of_name": np.bincount(pair_of, counts * (names > 0))[pairs] / together,
            "polarity": evidence.changes_polarity(own),
            "pair_letters": own.total(1, letters),
        }
        features = np.array([named[name] for name in FEATURES])
        is_loose = np.maximum(named["pair_lost"], named["pair_added"]) > _LOOSE
        occurrences = np.bincount(self._ngrams[1:].ravel())[source_of]
        best = _best(source_of, features, own, occurrences, ~is_loose | (together > _CONFIRMED))
        plain, titled = (each[pairs[best]] for each in self._spellings(pair_of, counts, names > 0))
        return self._written(own.only(best), spans.only(plain), spans.only(titled), features[:, best])

    @property
    def _capitals(self) -> Flags:
        return of_tokens(self._evidence.target, lambda word: word.text[0].isupper())

    def _is_faithful(self, spans: Spans, seen: Numbers, is_usual: Flags) -> Flags:
        """It neither loses nor invents a number or a name. A word may become a name again, or digits as a rule."""
        evidence = self._evidence
        texts = [word.text * (word.kind == LITERAL) for word in evidence.source.types]
        numbers = numbered(["", *map(digits, texts), *(digits(word.text) for word in evidence.target.types)])[1:]
        codes = np.random.default_rng(0).integers(1 << 30, size=numbers.max() + 1)[numbers] * (numbers > 0)
        given = spans.total(0, codes[evidence.source.words])
        said = spans.total(1, codes[len(evidence.source.types) :][evidence.target.words])
        is_literal = of_tokens(evidence.source, lambda word: word.kind == LITERAL and not digits(word.text))
        keeps_literals = spans.total(0, is_literal) == spans.total(
            1, (evidence.copy_of >= 0) & is_literal[evidence.copy_of]
        )
        is_name = self._capitals & (evidence.by_type(1, evidence.slots[1] == 1) > evidence.by_type(1) / 2)
        keeps_names = spans.total(1, is_name) <= spans.total(
            0, of_tokens(evidence.source, lambda word: word.text[0].isupper())
        )
        is_word = (spans.source_size == 1) & (seen > 1)
        return keeps_literals & (keeps_names | is_word) & ((given == said) | (is_word & is_usual & (given == 0)))  # type: ignore[no-any-return]

    def _spellings(self, pair_of: Numbers, counts: Floats, is_titled: Flags) -> Iterator[Numbers]:
        """For each pair, an occurrence with its commonest capitals: where the source has no name, and where it has."""
        pattern = self._spans.total(1, self._capitals)
        _, spelling_of = np.unique((pair_of * 2 + is_titled) * (pattern.max() + 1) + pattern, return_inverse=True)
        frequency = np.bincount(spelling_of, counts)[spelling_of]
        for wanted in (False, True):
            yield _first_of_each(pair_of, -frequency - frequency.max() * (is_titled == wanted))

    def _written(self, spans: Spans, plain: Spans, titled: Spans, features: Floats) -> Groups:
        source, target = self._evidence.source, self._evidence.target
        keys = np.where(
            self._slots[0],
            np.array(["", NAME, LITERAL], object)[self._slots[0]],
            np.array([word.key for word in source.types], object)[source.words],
        ).tolist()
        texts = np.array([format_words((word.word,)) for word in target.types], object)[target.words].tolist()
        negating = texts.copy()
        for at in np.flatnonzero(self._evidence.negativity).tolist():
            word = with_features(target.types[target.words[at]].word, NEGATION)
            negating[at] = format_words((word._replace(tag="PART"),))
        negates = (spans.total(0, self._evidence.source_negates) > 0).tolist()
        copy_of = np.where(self._slots[1], self._evidence.copy_of, -1).tolist() if self._slots[1].any() else None

        def text(first: int, start: int, size: int, is_negated: bool) -> str:
            own = negating if is_negated else texts
            if copy_of is None:
                return "+".join(own[start : start + size])
            return "+".join(
                own[at] if copy_of[at] < 0 else f"{copy_of[at] - first + 1}<{SLOT}>"
                for at in range(start, start + size)
            )

        spellings = (
            map(text, each.source.tolist(), each.target.tolist(), each.target_size.tolist(), negates)
            for each in (plain, titled)
        )
        lines = np.append(self._lines, 0)[np.minimum(source.pair_of[spans.source], len(self._lines))]
        distinct, places = np.unique(features.T.round(1), return_inverse=True)
        values = np.array([f"{each + 0:g}" for each in distinct], object)[places.reshape(-1, len(FEATURES))].tolist()
        groups: Groups = defaultdict(list)
        for first, size, usual, other, line, own in zip(
            spans.source.tolist(), spans.source_size.tolist(), *spellings, lines.tolist(), values, strict=True
        ):
            groups[" ".join(keys[first : first + size])].append(
                [f"{usual}\t{other * (other != usual)}\t{line}", "\t".join(own)]
            )
        return groups


def _best(sources: Numbers, features: Floats, spans: Spans, occurrences: Floats, allowed: Flags) -> Numbers:
    """The positions of each source side's best translations under the default weights, in order."""
    costs = np.array([getattr(Weights(), name) * (name not in _UNRANKED) for name in FEATURES]) @ features
    order = np.lexsort((costs, sources))
    order = order[allowed[order]]
    rank = np.arange(len(order)) - np.searchsorted(sources[order], sources[order])
    most = np.where(spans.source_size == 1, _MOST_OF_WORD, _MOST_OF_PHRASE)
    most[(spans.source_size > 2) & (occurrences <= 1)] = _MOST_OF_SINGLETON
    return order[rank < most[order]]


def _usage(evidence: Evidence) -> Groups:
    """Of each word; and of the rare words of each kind and tag, which stand for those that have not been seen."""
    source, weights = evidence.source, evidence.weights[0] * evidence.in_sentences[0]
    voted = np.bincount(evidence.links.source, evidence.voted, len(weights)) > 0
    columns = np.array([np.bincount(source.words, weights * each) for each in (1, ~voted, evidence.is_copied)]).T
    totals: dict[str, Floats] = defaultdict(lambda: np.zeros(3))
    for word, own in zip(source.types, columns, strict=True):
        totals[word.key] += own
    for word, own in zip(source.types, columns, strict=True):
        for name in (word.kind, word.tag) if totals[word.key][0] <= 2 else ():
            totals[name] += own
    links = evidence.links
    of_names = evidence.voted & (weights * of_tokens(source, lambda word: word.kind == NAME) > 0)[links.source]
    is_capital = of_tokens(evidence.target, lambda word: word.text != word.text.lower())[links.target]
    names = np.unique(links.source[of_names]), np.unique(links.source[of_names & is_capital])
    totals[CAPITALS] = np.array([len(names[0]), len(names[0]) - len(names[1]), len(names[1])])
    return {USAGE + name: [[f"{each:.3g}" for each in own]] for name, own in totals.items() if own[0]}


def _lenders(evidence: Evidence, groups: Groups) -> Groups:
    """The words that have translations, by their lemmas and by their trigrams."""
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for word in evidence.source.types:
        if word.kind in (NAME, WORD) and word.key in groups and not word.negates:
            found[LEMMA + word.lemma][word.key] = None
            for gram in sorted(trigrams(word.key)):
                found[TRIGRAM + gram][word.key] = None
    negators = Counter(of_tokens(evidence.source, lambda word: word.key)[evidence.source_negates].tolist())
    found[LEMMA + NEGATORS] = {key: None for key, _ in negators.most_common(_NEGATORS) if key in groups}
    return {
        name: [list(own)]
        for name, own in found.items()
        if 0 < len(own) <= _MOST_WITH_TRIGRAM and list(own) != [name.removeprefix(LEMMA)]
    }
