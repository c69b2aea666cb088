"""What every dictionary reader yields."""

import unicodedata
from collections import Counter
from typing import NamedTuple

from presemt_tools.stream.model import Word

# Typeset hyphens become plain ones; soft hyphens and zero-width spaces go.
_TYPESETTING = {0x2010: "-", 0x2011: "-", 0xAD: None, 0x200B: None, 0xFEFF: None}
_SENSE_DECAY = 0.25


class Entry(NamedTuple):
    """One translation. A tag is empty where the dictionary gives none; `weight` ranks a word's senses."""

    source: Word
    target: Word
    weight: float = 1.0

    def reversed(self) -> "Entry":
        return Entry(self.target, self.source, self.weight)


# How many entries a reader left out, by reason. The build reports it.
Skipped = Counter[str]

EMPTY_SIDE = "one side is empty"
UNKNOWN_TAG = "an unknown part of speech (the entry is kept without it)"


def tidy(text: str) -> str:
    """A lemma as it is stored: composed, with single inner spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_TYPESETTING))
    return " ".join(text.split())


def sense_weight(earlier_senses: int) -> float:
    """Printed dictionaries tend to put the usual sense first, but not reliably."""
    return 1 / (1 + _SENSE_DECAY * earlier_senses)
