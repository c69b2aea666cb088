"""The parts of the stream. Nothing changes one once it is made, so stages share and cache them freely."""

import sys
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from presemt_tools.core.stream import tags

UNANALYSED = "*"
UNTRANSLATED = "@"
# The feature that gives a word's form, where tgen could not make it from the others.
WRITTEN = "Form"

# Lower is better. In tuning it is a float that knows its features.
Cost = float


class Value:
    """Compared, sorted and pickled by the arguments that would make it again."""

    def arguments(self) -> tuple[Any, ...]:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Value) and type(other) is type(self) and self.arguments() == other.arguments()

    def __lt__(self, other: "Value") -> bool:
        return self.arguments() < other.arguments()

    def __hash__(self) -> int:
        return hash(self.arguments())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.arguments()

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self.arguments()!r}"


@lru_cache(1 << 14)
def _grammar(tag: str, features: tuple[str, ...]) -> dict[str, Any]:
    """The attributes that all words with this tag and these features share."""
    values = defaultdict(str, (feature.partition("=")[::2] for feature in features))
    return {
        "tag": sys.intern(tag),
        "features": features,
        "has": frozenset(features).__contains__,
        "feature": values.__getitem__,
        "is_verbal": tag in tags.VERBAL,
        "is_nominal": tag in tags.NOMINAL,
        "is_content": tag in tags.CONTENT,
        "is_function": tag in tags.FUNCTION,
    }


class Word(Value):
    tag: str
    features: tuple[str, ...]
    has: Callable[[str], bool]  # a feature with its value, like `Number=Plur`
    feature: Callable[[str], str]  # the value of a feature, or the empty string
    is_verbal: bool
    is_nominal: bool
    is_content: bool
    is_function: bool

    def __init__(self, lemma: str, tag: str, features: tuple[str, ...] = (), mark: str = "") -> None:
        self.__dict__ = _grammar(tag, features).copy()
        self.lemma, self.mark, self.small = lemma, mark, lemma.lower()
        self._arguments = lemma, tag, features, mark
        self._hash = hash(self._arguments)

    def arguments(self) -> tuple[Any, ...]:
        return self._arguments

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Word) and self._arguments == other._arguments

    def __hash__(self) -> int:
        return self._hash

    def entry(self) -> tuple[str, str]:
        """What stays the same when it is inflected."""
        return self.lemma, self.tag

    def _replace(
        self,
        *,
        lemma: str | None = None,
        tag: str = "",
        features: tuple[str, ...] | None = None,
        mark: str | None = None,
    ) -> "Word":
        return Word(
            self.lemma if lemma is None else lemma,
            tag or self.tag,
            self.features if features is None else features,
            self.mark if mark is None else mark,
        )


NO_WORD = Word("", "")


class Option(Value):
    """One of several ways to say something."""

    choice: tuple[Any, ...]
    cost: Cost
    plain: float  # the cost as a bare number, which compares fast

    def arguments(self) -> tuple[Any, ...]:
        return self.choice, self.cost


class Reading(Option):
    """One way to analyse or translate a unit: any number of words."""

    def __init__(self, words: tuple[Word, ...], cost: Cost = 0.0) -> None:
        self.words = self.choice = words
        self.cost = self.plain = cost


class Order(Option):
    """One way to say a phrase: positions of its units. Units that it does not name are left out."""

    def __init__(self, positions: tuple[int, ...], cost: Cost = 0.0) -> None:
        self.positions = self.choice = positions
        self.cost = self.plain = cost


class Constituent(Value):
    """What units and phrases have in common. A unit is its own head, and has no type and no orders."""

    word: Word  # the main word
    type: str
    head: int
    orders: tuple[Order, ...]
    size: int  # in units


class Unit(Constituent):
    """A source word as it was written, with its readings. An inserted word has no surface.

    Its main word is the last of the first reading that has any. `markup` has its wordbound blanks, outermost first.
    """

    def __init__(self, surface: str, readings: tuple[Reading, ...], markup: tuple[str, ...] = ()) -> None:
        self.surface, self.readings, self.markup = surface, readings, markup
        self.type, self.head, self.orders, self.size = "", 0, (), 1
        self.text: str = ""  # as the stream has it, once it has been written
        for reading in readings:
            if reading.words:
                self.word = reading.words[-1]
                return
        self.word = NO_WORD

    def with_readings(self, readings: tuple[Reading, ...]) -> "Unit":
        return Unit(self.surface, readings, self.markup)

    def with_word(self, word: Word) -> "Unit":
        return Unit(self.surface, (Reading((word,)),), self.markup)

    def with_markup(self, markup: tuple[str, ...]) -> "Unit":
        return Unit(self.surface, self.readings, markup)

    def with_surface(self, surface: str) -> "Unit":
        return Unit(surface, self.readings, self.markup)

    def arguments(self) -> tuple[Any, ...]:
        return self.surface, self.readings, self.markup

    def __hash__(self) -> int:
        return hash(self.surface) ^ self.word._hash >> 1

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Unit):
            return False
        unit: Unit = other
        return self.surface == unit.surface and self.readings == unit.readings and self.markup == unit.markup


class Phrase(Constituent):
    def __init__(self, type: str, units: tuple[Unit, ...], head: int = 0, orders: tuple[Order, ...] = ()) -> None:
        self.type, self.units, self.head, self.orders = type, units, head, orders
        self.word, self.size = units[head].word, len(units)

    def with_units(self, units: tuple[Unit, ...]) -> "Phrase":
        return Phrase(self.type, units, self.head, self.orders)

    def arguments(self) -> tuple[Any, ...]:
        return self.type, self.units, self.head, self.orders


Item = Unit | Phrase


class Construction(Value):
    """Another way to say words `start` to `end` of a sentence: new units, and stretches that are said as ever.

    Its cost is relative to saying the words one by one.
    """

    def __init__(self, start: int, end: int, parts: tuple[Unit | range, ...], cost: Cost = 0.0) -> None:
        self.start, self.end, self.parts, self.cost = start, end, parts, cost

    def units(self) -> list[Unit]:
        return [part for part in self.parts if isinstance(part, Unit)]

    def arguments(self) -> tuple[Any, ...]:
        return self.start, self.end, self.parts, self.cost


# By the number of a word, or 0 at the start: the words that may be said next, counted from 0, and what that costs.
Jumps = Mapping[int, tuple[tuple[int, Cost], ...]]


class Sentence(Value):
    """Items and the blanks around them, one more than the items. Blanks stay put when items move."""

    def __init__(
        self,
        items: tuple[Item, ...],
        blanks: tuple[str, ...],
        constructions: tuple[Construction, ...] = (),
        jumps: Jumps | None = None,
    ) -> None:
        self.items, self.blanks, self.constructions = items, blanks, constructions
        self.jumps: Jumps = jumps or {}

    def units(self) -> list[Unit]:
        units: list[Unit] = []
        for item in self.items:
            if isinstance(item, Phrase):
                phrase: Phrase = item
                for unit in phrase.units:
                    units.append(unit)
            else:
                units.append(item)
        return units

    def with_items(self, items: tuple[Item, ...]) -> "Sentence":
        return Sentence(items, self.blanks, self.constructions, self.jumps)

    def with_constructions(self, constructions: tuple[Construction, ...]) -> "Sentence":
        return Sentence(self.items, self.blanks, constructions, self.jumps)

    def arguments(self) -> tuple[Any, ...]:
        return self.items, self.blanks, self.constructions, self.jumps


def unit_of(surface: str, word: Word) -> Unit:
    return Unit(surface, (Reading((word,)),))


def units_of(item: Item) -> tuple[Unit, ...]:
    if isinstance(item, Phrase):
        phrase: Phrase = item
        return phrase.units
    return (item,)


_AS_THEY_STAND = [(Order(tuple(range(size))),) for size in range(32)]


def orders_of(item: Item) -> tuple[Order, ...]:
    """The orders of an item; where it lists none, its units as they stand."""
    if item.orders:
        return item.orders
    return _AS_THEY_STAND[item.size] if item.size < len(_AS_THEY_STAND) else (Order(tuple(range(item.size))),)


def word_places(item: Item) -> list[int]:
    """The positions of the units that stand for one source word each, which is what constructions count."""
    if item.size == 1:
        return [0]
    units, orders = units_of(item), orders_of(item)
    fullest: Order = orders[0]
    for at in range(1, len(orders)):
        if source_words(units, orders[at]) > source_words(units, fullest):
            fullest = orders[at]
    places = [at for at in fullest.positions if units[at].surface]
    if item.orders:
        places.sort()
    return places or [0]


def source_words(units: tuple[Unit, ...], order: Order) -> int:
    count = 0
    for at in order.positions:
        count += bool(units[at].surface)
    return count


def is_bare_noun_phrase(item: Item) -> bool:
    return item.type == "PC" and units_of(item)[0].word.tag != "ADP"


def is_affix(word: Word) -> bool:
    """Its lemma has a hyphen where the stem goes, as in `-ler` or `di-`."""
    lemma = word.lemma
    return len(lemma) > 1 and (lemma[0] == "-") != (lemma[-1] == "-") and word.tag not in ("PUNCT", "SYM", "X", "NUM")
