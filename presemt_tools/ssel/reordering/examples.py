"""Structure by example: the phrases take the order of the most similar whole sentence among the sentence pairs."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.settings.weights import Weights
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.templates import describe

KIND = "examples"
UNLINKED = "-"
# A perfect match of two phrases scores 1.
_GAP = _MISMATCH = 0.5
_PADDING = -1


class ExampleSentence(NamedTuple):
    line: int
    phrases: tuple[str, ...]
    ranks: tuple[int | None, ...]  # of each phrase's translation in the target sentence


class ExampleMatch(NamedTuple):
    example: ExampleSentence
    quality: float
    pairs: list[tuple[int, int]]  # of positions in the input and in the example


def read_examples(path: Path) -> list[ExampleSentence]:
    def parse(line: str, phrases: str, ranks: str) -> ExampleSentence:
        pairs = list(zip(phrases.split(), ranks.split(), strict=True))
        places = tuple(None if rank == UNLINKED else int(rank) for _, rank in pairs)
        return ExampleSentence(int(line), tuple(phrase for phrase, _ in pairs), places)

    return list(read_table(path, KIND, parse))


class ExampleFollower:
    """Smith-Waterman alignment over phrase type, head tag and case, against all examples at once."""

    def __init__(self, examples: Iterable[ExampleSentence], weights: Weights) -> None:
        self._examples = list(examples)
        self._least_match = weights.example_threshold
        shares = np.array([weights.example_type, weights.example_tag, weights.example_case])
        self._shares = shares / (shares.sum() or 1.0)
        self._numbers: dict[str, int] = {}
        self._lengths = np.array([len(example.phrases) for example in self._examples], dtype=int)
        self._traits = np.full((len(self._examples), self._lengths.max(initial=0), 3), _PADDING)
        for row, example in zip(self._traits, self._examples, strict=True):
            for at, key in enumerate(example.phrases):
                row[at] = [self._numbers.setdefault(trait, len(self._numbers)) for trait in _traits(key)]

    def __call__(self, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Block]:
        result = list(blocks)
        if not (found := self.nearest(blocks)):
            return result
        ranks = {at: rank for at, to in found.pairs if (rank := found.example.ranks[to]) is not None}
        moves = [
            pair for pair in zip(sorted(ranks), sorted(ranks, key=ranks.__getitem__), strict=True) if pair[0] != pair[1]
        ]
        if moves and all(blank == " " for blank in blanks[moves[0][0] + 1 : moves[-1][0] + 1]):
            for place, origin in moves:
                result[place] = blocks[origin]
        return result

    def nearest(self, blocks: Sequence[Block]) -> ExampleMatch | None:
        # No example could match enough of a sentence that is so much longer than them all.
        if not self._examples or not 1 < len(blocks) <= 2 * self._traits.shape[1]:
            return None
        gains = np.stack([self._gains(describe(block.main)) for block in blocks], axis=1)
        table = _local_alignments(gains)
        quality = table.max(axis=(1, 2)) / np.maximum(self._lengths, len(blocks))
        best = int(quality.argmax())
        if quality[best] < self._least_match:
            return None
        return ExampleMatch(self._examples[best], float(quality[best]), _trace(table[best], gains[best]))

    def _gains(self, key: str) -> NDArray[np.float64]:
        """What matching this phrase is worth, for each phrase of each example."""
        same = self._traits == [self._numbers.get(trait, _PADDING - 1) for trait in _traits(key)]
        return np.where(same[..., 0], same @ self._shares, -_MISMATCH)


def _traits(key: str) -> list[str]:
    return [*key.split(":"), "", ""][:3]


def _local_alignments(gains: NDArray[np.float64]) -> NDArray[np.float64]:
    """The Smith-Waterman table of each example. A running maximum stands in for the loop along a row."""
    examples, rows, columns = gains.shape
    table = np.zeros((examples, rows + 1, columns + 1))
    slope = _GAP * np.arange(columns + 1)
    for row in range(rows):
        above, current = table[:, row], table[:, row + 1]
        current[:, 1:] = np.maximum(np.maximum(above[:, :-1] + gains[:, row], above[:, 1:] - _GAP), 0.0)
        current[:] = np.maximum.accumulate(current + slope, axis=1) - slope
    return table


def _trace(table: NDArray[np.float64], gains: NDArray[np.float64]) -> list[tuple[int, int]]:
    """The positions, in the input and in the example, of the phrases of one type that the best alignment pairs."""
    row, column = divmod(int(table.argmax()), table.shape[1])
    pairs = []
    while row and column and table[row, column] > 1e-9:
        if np.isclose(table[row, column], table[row - 1, column - 1] + gains[row - 1, column - 1]):
            row, column = row - 1, column - 1
            if gains[row, column] >= 0:
                pairs.append((row, column))
        elif np.isclose(table[row, column], table[row - 1, column] - _GAP):
            row -= 1
        else:
            column -= 1
    return pairs
