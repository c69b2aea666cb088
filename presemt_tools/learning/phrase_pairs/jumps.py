"""Learning the jumps between source words from the order of their translations, by a softmax over the open words."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from presemt_tools.core.files.tables import write_table
from presemt_tools.learning.alignment.grid import Floats, Numbers
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.ssel.phrase_pairs.jumps import (
    FARTHEST,
    FIRST_VALUES,
    KIND,
    MOST_VALUES,
    SHIFTS,
    TEMPLATES,
    UNKNOWN,
    described,
    feature_keys,
)
from presemt_tools.ssel.phrase_pairs.words import SourceWord

_MOST_STEPS = 80_000
# A pair that aligns worse than this says nothing of order.
_LEAST_QUALITY = 0.6
_NEAR = range(-1, 3)
_PULL = 2.0
_LEAST_COUNT, _LEAST_WEIGHT = 4, 0.04


def _ranks(evidence: Evidence) -> Numbers:
    """When each source token is said. One with no link goes with the next that has one."""
    links, source = evidence.links, evidence.source
    strength = evidence.strength * evidence.voted
    strongest = np.zeros(len(source.words))
    np.maximum.at(strongest, links.source, strength)
    places = np.full(len(source.words), -1)
    is_main = (strength > 0) & (strength == strongest[links.source])
    places[links.source[is_main]] = evidence.target.places[links.target[is_main]]
    last = source.starts + source.lengths - 1
    places[last] = np.where(places[last] < 0, evidence.target.lengths, places[last])
    tokens = np.arange(len(places))
    linked = np.minimum.accumulate(np.where(places >= 0, tokens, len(places))[::-1])[::-1]
    ranks = np.empty(len(places), np.intp)
    ranks[np.lexsort((tokens, places[linked], source.pair_of))] = tokens
    return ranks


def _choices(evidence: Evidence) -> tuple[Numbers, Numbers, Numbers, Numbers]:
    """For each open word at each step: the step's right word, its sentence, the last word's end, and this word."""
    source, ranks = evidence.source, _ranks(evidence)
    order = np.argsort(ranks)
    pairs = source.pair_of[order]
    ends = np.where(ranks[order] == source.starts[pairs], source.starts[pairs], np.roll(order, 1) + 1)
    limits = (source.starts + source.lengths)[pairs]
    # Where the word that follows has been said already, the search passes over it at no cost.
    is_choice = (ends == limits) | (ranks[np.minimum(ends, len(ranks) - 1)] >= ranks[order])
    is_choice &= (order - ends >= -FARTHEST - 1) & (order - ends < FARTHEST)
    # A content word with no link may have been said anywhere, so the steps near it teach nothing.
    is_lost = evidence.content(0) * (np.bincount(evidence.links.source, evidence.voted, len(ranks)) == 0) > 0.5
    for at in _NEAR:
        is_choice &= ~is_lost[np.clip(ends + at, 0, len(ranks) - 1)]
    steps = np.flatnonzero(is_choice & evidence.in_sentences[0][order] & (evidence.weights[0][order] >= _LEAST_QUALITY))
    steps = steps[-_MOST_STEPS:]
    words = ends[steps, None] + np.arange(-FARTHEST - 1, FARTHEST)
    is_open = (source.starts[pairs[steps], None] <= words) & (words < limits[steps, None])
    is_open &= ranks[np.clip(words, 0, len(ranks) - 1)] >= ranks[order[steps], None]
    step = steps[np.nonzero(is_open)[0]]
    return order[step], pairs[step], ends[step], words[is_open]


def write_jumps(evidence: Evidence, sentences: Sequence[Sequence[SourceWord]], path: Path) -> None:
    right, pairs, ends, words = _choices(evidence)
    numbers = {value: at for at, value in enumerate(FIRST_VALUES)}

    def number(value: str) -> int:
        return numbers.setdefault(value, len(numbers)) if len(numbers) < MOST_VALUES else numbers.get(value, UNKNOWN)

    edges = 2 * (pairs + 1)
    features: list[int] = []
    columns = []
    for own in feature_keys(described(sentences, number), ends + edges, words + edges):
        keys, places, counts = np.unique(own, return_inverse=True, return_counts=True)
        is_common = counts >= _LEAST_COUNT
        columns.append(np.where(is_common, np.cumsum(is_common) - 1 + len(features), -1).astype(np.int32)[places])
        features += keys[is_common].tolist()
    weights = _fit(np.array(columns).T, len(features), right, words) if features else np.zeros(0)
    values, borders = list(numbers), [0, *SHIFTS.tolist(), 63]
    rows = []
    for key, weight in zip(features, weights.tolist(), strict=True):
        if abs(weight) >= _LEAST_WEIGHT:
            template, *parts = (key % (1 << end) >> start for start, end in pairwise(borders))
            rows.append((TEMPLATES[template], " ".join(values[each] for each in parts if each), f"{weight:.2f}"))
    write_table(path, KIND, "template, its values, weight", rows)


def _fit(columns: NDArray[np.int32], size: int, right: Numbers, words: Numbers) -> Floats:
    ends = np.concatenate([[0], np.cumsum((columns >= 0).sum(axis=1))])
    matrix = csr_matrix((np.ones(ends[-1], np.float32), columns[columns >= 0], ends), (len(columns), size))
    starts = np.flatnonzero(np.diff(right, prepend=-1))
    sizes, is_right = np.diff(starts, append=len(right)), right == words
    # Common features would else take all the steps.
    scale = 1 / np.sqrt(0.05 * np.bincount(matrix.indices, minlength=size) + _PULL)

    def loss(point: Floats) -> tuple[float, Floats]:
        weights = point * scale
        scores = matrix @ weights.astype(np.float32)
        odds = np.exp(np.clip(scores, -40, 40))
        totals = np.add.reduceat(odds, starts)
        value = np.log(totals).sum(dtype=float) - scores[is_right].sum(dtype=float) + _PULL * weights @ weights / 2
        return value, (matrix.T @ (odds / np.repeat(totals, sizes) - is_right) + _PULL * weights) * scale

    best: Floats = minimize(loss, np.zeros(size), jac=True, method="L-BFGS-B", options={"maxiter": 30}).x
    return best * scale
