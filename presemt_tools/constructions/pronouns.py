"""The target language's personal pronouns and possessives, so that what one of them shows holds for all."""

import math
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.files.tables import read_table
from presemt_tools.stream import tags
from presemt_tools.stream.model import Word
from presemt_tools.stream.reader import parse_words

KIND = "pronouns"
_ROLE = ("Case", "Poss", "Reflex")


class Persona(NamedTuple):
    """Who a word stands for. What it leaves open is empty; a value may list several."""

    person: str
    number: str
    gender: str

    def fits(self, other: "Persona") -> bool:
        return all(
            not (a and b) or not set(a.split(",")).isdisjoint(b.split(",")) for a, b in zip(self, other, strict=True)
        )


def is_personal(word: Word) -> bool:
    return word.tag in ("PRON", "DET") and bool(word.feature("Person")) and not word.feature("PronType")


def persona(word: Word) -> Persona:
    """A possessive determiner's own number and gender are those of its noun."""
    prefix = "Poss" if word.tag == "DET" else ""
    return Persona(word.feature("Person"), word.feature(f"{prefix}Number"), word.feature(f"{prefix}Gender"))


def role(word: Word) -> tuple[str, ...]:
    return tuple(each for each in word.features if each.partition("=")[0] in _ROLE)


def may_be_subject(word: Word) -> bool:
    return word.tag == "PRON" and is_personal(word) and role(word) in ((), ("Case=Nom",))


def read_pronouns(path: Path) -> Iterable[tuple[Word, float]]:
    return read_table(path, KIND, lambda word, count: (parse_words(word)[0], max(float(count), 1.0)))


class Pronouns:
    def __init__(self, counted: Iterable[tuple[Word, float]]) -> None:
        self._counted = sorted(counted, key=lambda each: -each[1])
        self._personas = {word.lemma: persona(word) for word, _ in reversed(self._counted)}
        self.fitting = cache(self._fitting)

    def persona_of(self, lemma: str) -> Persona | None:
        return self._personas.get(lemma)

    def _fitting(self, model: Word, wanted: Persona) -> list[tuple[Word, float]]:
        """The words in the role of `model` that can stand for `wanted`, each with its improbability."""
        found = [
            (word, count)
            for word, count in self._counted
            if word.tag == model.tag
            and all((each in word.features) == (each in model.features) for each in (tags.POSSESSIVE, "Reflex=Yes"))
            and len({word.feature("Case"), model.feature("Case")} - {""}) < 2
            and persona(word).fits(wanted)
        ]
        return [(word, math.log(found[0][1] / count)) for word, count in found]
