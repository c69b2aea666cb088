"""What every dictionary reader yields."""

from collections import Counter
from typing import NamedTuple

from presemt_tools.stream.model import Word


class Entry(NamedTuple):
    """One translation. A tag is empty where the dictionary gives none; `weight` ranks a word's senses."""

    source: Word
    target: Word
    weight: float = 1.0

    def reversed(self) -> "Entry":
        return Entry(self.target, self.source, self.weight)


# How many entries a reader left out, by reason. The build reports it.
Skipped = Counter[str]
