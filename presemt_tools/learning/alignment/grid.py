"""Many sentence pairs as flat arrays, so that NumPy can work on all at once.

A cell is one source word with one target word of the same pair. The pairs' tables of cells lie one after another.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from copy import copy
from functools import cached_property
from itertools import chain
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.intp]
Floats = NDArray[Any]  # of 32 or of 64 bits
Type = TypeVar("Type", bound=Hashable)


class Text(Generic[Type]):
    """One side of all pairs. `words` numbers each token by its place in `types`."""

    def __init__(self, sentences: Iterable[Sequence[Type]]) -> None:
        own = list(sentences)
        numbers: dict[Type, int] = {}
        self.words: Numbers = np.array([numbers.setdefault(each, len(numbers)) for each in chain(*own)], np.intp)
        self.types = list(numbers)
        self.lengths: Numbers = np.array(list(map(len, own)), np.intp)
        self.starts: Numbers = np.cumsum(self.lengths) - self.lengths

    def viewed(self, view: Callable[[Type], str]) -> "Text[str]":
        """With what `view` gives in place of each word."""
        other: Text[Any] = copy(self)
        seen = Text([list(map(view, self.types))])
        other.words, other.types = seen.words[self.words], seen.types
        return other

    @cached_property
    def pair_of(self) -> Numbers:
        return np.repeat(np.arange(len(self.lengths)), self.lengths)

    @cached_property
    def places(self) -> Numbers:
        """Of each token in its sentence."""
        return np.arange(len(self.words)) - self.starts[self.pair_of]


class Grid:
    def __init__(self, source: Text[Any], target: Text[Any]) -> None:
        self.sides = source, target
        sizes = source.lengths * target.lengths
        self.starts: Numbers = np.cumsum(sizes) - sizes
        widths = target.lengths[source.pair_of]
        # For each source token, what to add to a target token's number to get that of their cell.
        self.offsets: Numbers = np.cumsum(widths) - widths - target.starts[source.pair_of]
        rows = np.repeat(np.arange(len(widths), dtype=np.int32), widths)
        self.tokens = rows, (np.arange(len(rows)) - self.offsets[rows]).astype(np.int32)

    @cached_property
    def _kinds(self) -> tuple[Numbers, NDArray[np.int32]]:
        source, target = self.sides
        keys = source.words[self.tokens[0]] * len(target.types) + target.words[self.tokens[1]]
        distinct, kinds = np.unique(keys, return_inverse=True)
        return distinct, kinds.astype(np.int32)

    @property
    def kind_of(self) -> NDArray[np.int32]:
        """For each cell, the number of its pair of types."""
        return self._kinds[1]

    @property
    def kinds(self) -> tuple[Numbers, Numbers]:
        """The source and the target type of each such pair."""
        return np.divmod(self._kinds[0], len(self.sides[1].types))

    def sums(self, side: int, values: Floats | NDArray[np.bool_]) -> Floats:
        """Of each token's cells."""
        return np.bincount(self.tokens[side], values, len(self.sides[side].words))

    def table(self, pair: int, values: Floats) -> Floats:
        """One pair's cells, with a row for each source word."""
        rows, columns = (side.lengths[pair] for side in self.sides)
        return values[self.starts[pair] :][: rows * columns].reshape(rows, columns)
