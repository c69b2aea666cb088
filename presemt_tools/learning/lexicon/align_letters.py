"""Finding, without examples, which dictionary entries are one word spelled twice, and how their letters match.

Each source letter is written as a piece of up to three target letters. EM weighs this account of an entry against
a letter-pair model that knows nothing of the source, so it needs no letter in common between the two scripts.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.lexicon.respelling import EDGE

Pair = tuple[str, str]
Floats = NDArray[np.float64]

# The prior of a piece by its length, which keeps alignments close to letter for letter.
_LENGTH_PRIOR = np.array([0.1, 1.0, 0.1, 0.01])
_SIZES = range(len(_LENGTH_PRIOR))
_ROUNDS = 12
_SAMPLE = 25_000
# Log odds over chance at which an entry is as likely respelled as not.
_DOUBT = 5.0
_MOST_LETTERS = 250
_MOST_PIECES = 20_000


class _Batch:
    """Pairs of the same two lengths, as arrays."""

    def __init__(self, pairs: list[Pair], letters: dict[str, int], pieces: dict[str, int], chance: Floats) -> None:
        self.pairs, self.chance = pairs, chance
        self.width = len(pairs[0][1])
        # Axes: source position, target position, pair. Whatever has no number of its own shares number 0.
        self.rows = np.array([[letters.get(c, 0) for c in source + EDGE] for source, _ in pairs]).T[:, None, :]
        self.columns = [
            np.array([[pieces.get(t[at : at + size], 0) for _, t in pairs] for at in range(self.width + 1 - size)])
            for size in _SIZES
            if size <= self.width
        ]

    def _forward(self, steps: list[Floats], combine: np.ufunc) -> Floats:
        paths = np.zeros((len(self.rows) + 1, self.width + 1, len(self.pairs)))
        paths[0, 0] = 1
        for at in range(len(self.rows)):
            for size, step in enumerate(steps):
                reached = paths[at + 1, size:]
                combine(reached, paths[at, : self.width + 1 - size] * step[at], out=reached)
        return paths

    def _odds(self, likelihood: Floats) -> Floats:
        return np.log(likelihood + 1e-300) - self.chance - _DOUBT

    def count(self, table: Floats, counts: Floats) -> None:
        """Add how often each letter is expected to be written as each piece."""
        cells = [self.rows * table.shape[1] + columns for columns in self.columns]
        steps = [table.take(each) for each in cells]
        before = self._forward(steps, np.add)
        likelihood = before[-1, -1]
        after = np.zeros_like(before)
        after[-1, -1] = 1 / (1 + np.exp(-self._odds(likelihood).clip(-50, 50))) / (likelihood + 1e-300)
        for at in reversed(range(len(self.rows))):
            for size, step in enumerate(steps):
                after[at, : self.width + 1 - size] += step[at] * after[at + 1, size:]
        for size, step in enumerate(steps):
            expected = before[:-1, : self.width + 1 - size] * step * after[1:, size:]
            np.add.at(counts.reshape(-1), cells[size].ravel(), expected.ravel())

    def align(self, table: Floats) -> Iterator[tuple[Pair, list[str]]]:
        steps = [table[self.rows, columns] for columns in self.columns]
        best = self._forward(steps, np.maximum)
        for index in np.flatnonzero(self._odds(best[-1, -1]) > -_DOUBT / 2).tolist():
            end, pieces = self.width, []
            for at in reversed(range(len(self.rows))):
                _, start = max(
                    (best[at, end - size, index] * step[at, end - size, index], end - size)
                    for size, step in enumerate(steps[: end + 1])
                )
                pieces.append(self.pairs[index][1][start:end])
                end = start
            yield self.pairs[index], pieces[::-1]


def _batches(pairs: Sequence[Pair], letters: dict[str, int], pieces: dict[str, int]) -> Iterator[_Batch]:
    neighbours = Counter(two for _, target in pairs for two in pairwise(EDGE + target + EDGE))
    firsts = Counter(letter for _, target in pairs for letter in EDGE + target)
    chance = {two: log(count / (firsts[two[0]] + len(firsts))) for two, count in neighbours.items()}
    by_lengths = defaultdict(list)
    for source, target in pairs:
        by_lengths[len(source), len(target)].append((source, target))
    for alike in by_lengths.values():
        chances = [sum(map(chance.__getitem__, pairwise(EDGE + target + EDGE))) for _, target in alike]
        yield _Batch(alike, letters, pieces, np.array(chances))


def _first_table(pairs: Sequence[Pair], letters: dict[str, int], pieces: dict[str, int]) -> Floats:
    """Favour the letters that stand at the same place in an entry more often than chance has it, and equal ones."""
    together = np.full((len(letters) + 1, len(pieces) + 1), 1e-9)
    for (letter, piece), count in Counter(two for pair in pairs for two in zip(*pair, strict=False)).items():
        together[letters.get(letter, 0), pieces.get(piece, 0)] += count
    expected = np.outer(together.sum(1), together.sum(0)) / together.sum()
    single = (together - expected - np.sqrt(expected)).clip(0) + 0.02 * expected
    for letter in letters.keys() & pieces.keys():
        single[letters[letter], pieces[letter]] += 3
    single /= single.sum(1, keepdims=True)
    shares = together.sum(0) / together.sum()
    table: Floats = np.zeros_like(single)
    for piece, column in pieces.items():
        parts = [pieces.get(letter, 0) for letter in piece]
        likeness = (single[:, parts] / shares[parts]).mean(1) if piece else 1.0
        table[:, column] = _LENGTH_PRIOR[len(piece)] * shares[parts].prod() * likeness
    table[letters[EDGE], pieces[""]] = 2
    table /= table.sum(1, keepdims=True)
    return table


def _numbered(counts: Counter[str], most: int) -> dict[str, int]:
    return {key: number for number, (key, _) in enumerate(counts.most_common(most), 1)}


def align_respelled(pairs: Sequence[Pair]) -> Iterator[tuple[Pair, list[str]]]:
    """The pairs that are respellings, each with a piece for every source letter and one for the word's end.

    The first pairs train the model, so they should be a fair sample.
    """
    sample = pairs[:_SAMPLE]
    if not sample:
        return
    letters = _numbered(Counter(letter for source, _ in sample for letter in EDGE + source), _MOST_LETTERS)
    seen = Counter(t[at : at + size] for _, t in sample for size in _SIZES for at in range(len(t) + 1 - size))
    pieces = _numbered(seen, _MOST_PIECES)
    table = first = _first_table(sample, letters, pieces)
    # Without a steady bias, long pieces would learn to account for unrelated words.
    bias = np.array([0, *(_LENGTH_PRIOR[len(piece)] ** 0.3 for piece in pieces)])
    batches = list(_batches(sample, letters, pieces))
    for _ in range(_ROUNDS):
        counts = first.copy()
        for batch in batches:
            batch.count(table, counts)
        table = counts * bias
        table /= table.sum(1, keepdims=True)
    for batch in _batches(pairs, letters, pieces):
        yield from batch.align(table)
