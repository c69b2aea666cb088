"""What every dictionary reader yields."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.names import part_of_speech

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

# The feature of a verb that keeps the reflexive pronoun which stood before it.
CITED_WITH = "CitedWith"

EMPTY_SIDE = "one side is empty"
SWAPPED = "markup in the headword, as if the columns were swapped"
UNKNOWN_TAG = "an unknown part of speech (the entry is kept without it)"


def tidy(text: str) -> str:
    """A lemma as it is stored: composed, with single inner spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_TYPESETTING))
    return " ".join(text.split())


def sense_weight(earlier_senses: int) -> float:
    """It falls slowly with the rank: printed dictionaries tend to put the usual sense first, but not reliably."""
    return 1 / (1 + _SENSE_DECAY * earlier_senses)


class Form(NamedTuple):
    """A written form of a lemma. An affix, such as `-ler` or `di-`, is listed as a form of itself."""

    text: str
    lemma: Word


@dataclass
class Extras:
    """What a dictionary holds besides translations. `codes` name the languages of its headwords and its glosses."""

    codes: tuple[Sequence[str], Sequence[str]] = ((), ())
    forms: list[Form] = field(default_factory=list)
    examples: list[tuple[int, str, str]] = field(default_factory=list)  # line, sentence, translation
    changed: Counter[str] = field(default_factory=Counter)  # how often a text was cleaned, by what was done
    unknown_tags: Counter[str] = field(default_factory=Counter)

    def tag_of(self, label: str) -> str:
        """A part of speech that is not understood is remembered, for the build's report."""
        tag = part_of_speech(label)
        if not tag and label.strip("-_?* "):
            self.unknown_tags[tidy(label)] += 1
        return tag

    def add_forms(self, lemma: Word, texts: Iterable[str]) -> None:
        own = [lemma.lemma] if lemma.is_affix else filter(lemma.lemma.__ne__, map(headword, texts))
        self.forms += [Form(text, lemma) for text in own if text and " " not in text]


def headword(text: str) -> str:
    """A clitic, which field linguists join with `=`, is an affix like any other."""
    text = tidy(text)
    return re.sub(r"^=(?=\w)|(?<=\w)=$", "-", text) if "=" in text else text
