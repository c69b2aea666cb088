"""The parts of the stream. Nothing changes one once it is made, so stages share and cache them freely.

An edge is a Reading, an Order or a Construction: one way to say some source words, with its cost.
"""

from __future__ import annotations

import sys
from collections.abc import Mapping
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

    def __lt__(self, other: Value) -> bool:
        return self.arguments() < other.arguments()

    def __hash__(self) -> int:
        return hash(self.arguments())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.arguments()

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self.arguments()!r}"


class _Grammar:
    """What all words with one tag and the same features share."""

    def __init__(self, tag: str, features: tuple[str, ...]) -> None:
        self.tag, self.features, self.hash = sys.intern(tag), frozenset(features), hash((tag, features)) >> 8
        self.values = {sys.intern(name): sys.intern(own) for name, _, own in [each.partition("=") for each in features]}
        self.is_verbal, self.is_nominal = tag in tags.VERBAL, tag in tags.NOMINAL
        self.is_content, self.is_function = tag in tags.CONTENT, tag in tags.FUNCTION
        self.is_finite = "VerbForm=Fin" in features
        self.is_personal = tag in ("PRON", "DET") and "Person" in self.values and "PronType" not in self.values


_grammar_of = lru_cache(1 << 14)(_Grammar)


class Word(Value):
    """An affix has a hyphen where the stem goes, as in `-ler` or `di-`. `small` is the lemma in small letters."""

    def __init__(self, lemma: str, tag: str, features: tuple[str, ...] = (), mark: str = "") -> None:
        grammar: _Grammar = _grammar_of(tag, features)
        self.lemma, self.tag, self.features, self.mark = lemma, grammar.tag, features, mark
        self.small, self._grammar = lemma if lemma.islower() else lemma.lower(), grammar
        self._hash = hash(lemma) ^ grammar.hash
        self.is_verbal, self.is_nominal = grammar.is_verbal, grammar.is_nominal
        self.is_content, self.is_function = grammar.is_content, grammar.is_function
        self.is_finite, self.is_personal = grammar.is_finite, grammar.is_personal
        has_hyphen = len(lemma) > 1 and lemma.startswith("-") != lemma.endswith("-")
        self.is_affix = has_hyphen and tag not in ("PUNCT", "SYM", "X", "NUM")

    def has(self, feature: str) -> bool:
        """A feature with its value, like `Number=Plur`."""
        return feature in self._grammar.features

    def feature(self, name: str) -> str:
        """Its value, or the empty string."""
        return self._grammar.values.get(name, "")

    def arguments(self) -> tuple[Any, ...]:
        return self.lemma, self.tag, self.features, self.mark

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Word):
            return False
        word: Word = other
        is_alike = self.lemma == word.lemma and self.tag == word.tag and self.mark == word.mark
        return is_alike and (self._grammar is word._grammar or self.features == word.features)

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
    ) -> Word:
        return Word(
            self.lemma if lemma is None else lemma,
            tag or self.tag,
            self.features if features is None else features,
            self.mark if mark is None else mark,
        )


NO_WORD = Word("", "")


class Option(Value):
    """One of several ways to say something. `plain` is its cost as a bare number, which compares fast."""

    def __init__(self, choice: tuple[Any, ...], cost: Cost = 0.0) -> None:
        self.choice, self.cost, self.plain = choice, cost, cost

    def arguments(self) -> tuple[Any, ...]:
        return self.choice, self.cost


class Reading(Option):
    """One way to analyse or translate a unit: any number of words."""

    def __init__(self, words: tuple[Word, ...], cost: Cost = 0.0) -> None:
        self.words, self.choice, self.cost, self.plain = words, words, cost, cost


class Order(Option):
    """One way to say a phrase: positions of its units. Units that it does not name are left out."""

    def __init__(self, positions: tuple[int, ...], cost: Cost = 0.0) -> None:
        self.positions, self.choice, self.cost, self.plain = positions, positions, cost, cost


class Item(Value):
    """A unit or a phrase, with its main word and its size in units. A unit is its own head, and has no type."""

    def __init__(self, word: Word, type: str, head: int, orders: tuple[Order, ...], size: int) -> None:
        self.word, self.type, self.head, self.orders, self.size = word, type, head, orders, size


class Unit(Item):
    """A source word as it was written, with its readings. An inserted word has no surface.

    Its main word is the last of the first reading that has any. `markup` has its wordbound blanks, outermost first.
    """

    def __init__(self, surface: str, readings: tuple[Reading, ...], markup: tuple[str, ...] = ()) -> None:
        self.surface, self.readings, self.markup = surface, readings, markup
        self.word, self.type, self.head, self.orders, self.size = NO_WORD, "", 0, (), 1
        self.text = ""  # as the stream has it, once it has been written
        for reading in readings:
            if reading.words:
                self.word = reading.words[-1]
                break

    def with_readings(self, readings: tuple[Reading, ...]) -> Unit:
        return Unit(self.surface, readings, self.markup)

    def with_word(self, word: Word) -> Unit:
        return Unit(self.surface, (Reading((word,)),), self.markup)

    def with_markup(self, markup: tuple[str, ...]) -> Unit:
        return Unit(self.surface, self.readings, markup)

    def with_surface(self, surface: str) -> Unit:
        return Unit(surface, self.readings, self.markup)

    def arguments(self) -> tuple[Any, ...]:
        return self.surface, self.readings, self.markup


class Phrase(Item):
    def __init__(self, type: str, units: tuple[Unit, ...], head: int = 0, orders: tuple[Order, ...] = ()) -> None:
        self.type, self.units, self.head, self.orders = type, units, head, orders
        self.word, self.size = units[head].word, len(units)

    def with_units(self, units: tuple[Unit, ...]) -> Phrase:
        return Phrase(self.type, units, self.head, self.orders)

    def arguments(self) -> tuple[Any, ...]:
        return self.type, self.units, self.head, self.orders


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
        return [unit for item in self.items for unit in units_of(item)]

    def words(self) -> list[Word]:
        """The main word of each unit."""
        return [unit.word for item in self.items for unit in units_of(item)]

    def with_items(self, items: tuple[Item, ...]) -> Sentence:
        return Sentence(items, self.blanks, self.constructions, self.jumps)

    def with_constructions(self, constructions: tuple[Construction, ...]) -> Sentence:
        return Sentence(self.items, self.blanks, constructions, self.jumps)

    def arguments(self) -> tuple[Any, ...]:
        return self.items, self.blanks, self.constructions, self.jumps


def unit_of(surface: str, word: Word) -> Unit:
    return Unit(surface, (Reading((word,)),))


def units_of(item: Item) -> tuple[Unit, ...]:
    if isinstance(item, Phrase):
        phrase: Phrase = item
        return phrase.units
    assert isinstance(item, Unit)
    return (item,)


@lru_cache(1 << 6)
def _as_they_stand(size: int) -> tuple[Order, ...]:
    return (Order(tuple(range(size))),)


def orders_of(item: Item) -> tuple[Order, ...]:
    """The orders of an item; where it lists none, its units as they stand."""
    return item.orders or _as_they_stand(item.size)


def word_places(item: Item) -> list[int]:
    """The positions of the units that stand for one source word each, which is what constructions count."""
    units = units_of(item)
    fullest: list[int] = []
    for order in orders_of(item):
        places = [at for at in order.positions if units[at].surface]
        fullest = places if len(places) > len(fullest) else fullest
    fullest.sort()
    return fullest or [0]


def is_bare_noun_phrase(item: Item) -> bool:
    return item.type == "PC" and units_of(item)[0].word.tag != "ADP"
