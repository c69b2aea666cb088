"""Word orders learned inside phrases, such as an adjective before its noun or a compound for `of`."""

import math
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.runs import Runs
from presemt_tools.core.files.tables import read_table
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Cost, Unit, Word, unit_of
from presemt_tools.core.stream.reader import parse_words

KIND = "word-orders"


@dataclass(unsafe_hash=True)
class Rewrite:
    """Another way to say words `start` to `end`: some of their positions, and new units."""

    start: int
    end: int
    parts: tuple[int | Unit, ...]
    cost: Cost  # relative to leaving them as they are
    multiword: str = ""  # the dictionary entry that it stands for, if any
    rule: "WordOrder | None" = None


class WordOrder(NamedTuple):
    pattern: tuple[str, ...]
    parts: tuple[int | Word, ...]  # places in the pattern, and inserted words
    frequency: int
    probability: float


@dataclass
class Slot:
    """What one place of a pattern matches: a word, or all the words of a name."""

    key: str
    start: int
    end: int


def slots_of(words: Sequence[Word]) -> list[Slot]:
    slots: list[Slot] = []
    for at, word in enumerate(words):
        if word.tag == "PROPN" and slots and slots[-1].key.startswith("PROPN"):
            slots[-1] = Slot("PROPN", slots[-1].start, at + 1)
        else:
            slots.append(Slot(_key(word), at, at + 1))
    return slots


@lru_cache(1 << 15)
def _key(word: Word) -> str:
    if word.tag in ("ADP", "DET", "CCONJ", "PART", "PUNCT") or word.has(tags.NEGATION) or word.is_affix:
        return word.small.replace(" ", "_")
    if word.tag == "PRON" and word.has(tags.POSSESSIVE):
        return "PRON:Poss"
    if word.tag == "SYM":
        return "SYM:Currency" if unicodedata.category(word.lemma[:1] or " ") == "Sc" else word.lemma
    if word.tag == "ADV" and word.feature("PronType"):
        return f"ADV:{word.feature('PronType')}"
    if word.has("NameType=Geo"):
        return "PROPN:Geo"
    if word.features == tags.LABEL:
        return "NUM:Label"
    if word.tag == "NOUN" and word.lemma[:1].isupper():
        return "Noun"
    return f"VERB:{word.feature('VerbForm')}" if word.tag == "VERB" else word.tag


def read_word_orders(path: Path) -> Iterable[WordOrder]:
    def parse(pattern: str, result: str, count: str, probability: str) -> WordOrder:
        keys = tuple(pattern.split())
        parts = tuple(int(part) - 1 if part.isdecimal() else parse_words(part)[0] for part in result.split())
        places = [part for part in parts if isinstance(part, int)]
        if not 0 < float(probability) <= 1 or min(places) < 0 or max(places) >= len(keys):
            raise ValueError(result)
        return WordOrder(keys, parts, int(count), float(probability))

    return read_table(path, KIND, parse)


class WordOrders:
    def __init__(self, orders: Iterable[WordOrder]) -> None:
        self._by_pattern: dict[tuple[str, ...], list[WordOrder]] = {}
        for order in orders:
            self._by_pattern.setdefault(order.pattern, []).append(order)
        self._cost_of_staying = {
            pattern: -math.log(max(0.01, 1 - sum(order.probability for order in orders)))
            for pattern, orders in self._by_pattern.items()
        }
        self._runs = Runs()
        for pattern, own in self._by_pattern.items():
            self._runs.add(pattern, [(order, -math.log(order.probability) - self._saved(pattern)) for order in own])

    def rewrites(self, words: Sequence[Word]) -> list[Rewrite]:
        found: list[Rewrite] = []
        slots = slots_of(words)
        keys = tuple([slot.key for slot in slots])
        for first in range(len(keys)):
            for last, orders in self._runs.starting(keys, first, None):
                for order, cost in orders:
                    parts: list[int | Unit] = []
                    for part in order.parts:
                        if isinstance(part, int):
                            parts += range(slots[first + part].start, slots[first + part].end)
                        else:
                            parts.append(unit_of("", part))
                    found.append(Rewrite(slots[first].start, slots[last - 1].end, tuple(parts), cost, "", order))
        return found

    def _saved(self, pattern: tuple[str, ...]) -> float:
        """A rewrite settles every shorter pattern inside it, so none of those is charged for staying."""
        stretches = (pattern[start:end] for end in range(len(pattern) + 1) for start in range(end - 1))
        return sum(self._cost_of_staying.get(stretch, 0.0) for stretch in stretches)
