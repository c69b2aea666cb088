"""The parts of the stream. They are immutable, so stages share and cache them freely."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

UNANALYSED = "*"
UNTRANSLATED = "@"
# The feature that gives a word's form, where tgen could not make it from the others.
WRITTEN = "Form"


class Word(NamedTuple):
    lemma: str
    tag: str
    features: tuple[str, ...] = ()
    mark: str = ""

    def feature(self, name: str) -> str:
        """The value of a feature, or the empty string."""
        return _feature_values(self.features).get(name, "")


@lru_cache(maxsize=1 << 14)
def _feature_values(features: tuple[str, ...]) -> dict[str, str]:
    return dict(feature.partition("=")[::2] for feature in features)


class Reading(NamedTuple):
    """One way to analyse or translate a unit: any number of words, and a cost (lower is better)."""

    words: tuple[Word, ...]
    cost: float = 0.0


NO_WORD = Word("", "")


class Unit(NamedTuple):
    """A source word as it was written, with its readings. An inserted word has no surface."""

    surface: str
    readings: tuple[Reading, ...]
    markup: tuple[str, ...] = ()  # its wordbound blanks, outermost first

    def with_readings(self, readings: tuple[Reading, ...]) -> "Unit":
        return Unit(self.surface, readings, self.markup)

    def with_word(self, word: Word) -> "Unit":
        return Unit(self.surface, (Reading((word,)),), self.markup)

    @property
    def word(self) -> Word:
        """The main word, which is the last, of the first reading that has any."""
        for reading in self.readings:
            if reading.words:
                return reading.words[-1]
        return NO_WORD


class Order(NamedTuple):
    """One way to say a phrase: positions of its units. Units that it does not name are left out."""

    positions: tuple[int, ...]
    cost: float = 0.0


class Phrase(NamedTuple):
    type: str
    units: tuple[Unit, ...]
    head: int = 0
    orders: tuple[Order, ...] = ()

    @property
    def word(self) -> Word:
        return self.units[self.head].word


Item = Unit | Phrase


class Construction(NamedTuple):
    """Another way to say words `start` to `end` of a sentence: new units, and stretches that are said as ever.

    Its cost is relative to saying the words one by one.
    """

    start: int
    end: int
    parts: tuple[Unit | range, ...]
    cost: float = 0.0

    def units(self) -> Iterator[Unit]:
        return (part for part in self.parts if isinstance(part, Unit))


class Sentence(NamedTuple):
    """Items and the blanks around them, one more than the items. Blanks stay put when items move."""

    items: tuple[Item, ...]
    blanks: tuple[str, ...]
    constructions: tuple[Construction, ...] = ()

    def units(self) -> Iterator[Unit]:
        for item in self.items:
            yield from units_of(item)


def unit_of(surface: str, word: Word) -> Unit:
    return Unit(surface, (Reading((word,)),))


def units_of(item: Item) -> tuple[Unit, ...]:
    return item.units if isinstance(item, Phrase) else (item,)


def orders_of(item: Item) -> tuple[Order, ...]:
    """The orders of an item; where it lists none, its units as they stand."""
    if isinstance(item, Phrase) and item.orders:
        return item.orders
    return (Order(tuple(range(len(units_of(item))))),)


def word_places(item: Item) -> list[int]:
    """The positions of the units that stand for one source word each, which is what constructions count."""
    units = units_of(item)
    if len(units) == 1:
        return [0]
    sourced = [sorted(at for at in positions if units[at].surface) for positions, _ in orders_of(item)]
    fullest = max(sourced, key=len)
    return fullest or [0]


def is_bare_noun_phrase(item: Item) -> bool:
    return isinstance(item, Phrase) and item.type == "PC" and item.units[0].word.tag != "ADP"


def is_affix(word: Word) -> bool:
    """Its lemma has a hyphen where the stem goes, as in `-ler` or `di-`."""
    lemma = word.lemma
    return len(lemma) > 1 and (lemma[0] == "-") != (lemma[-1] == "-") and word.tag not in ("PUNCT", "SYM", "X", "NUM")
