"""Whom a word stands for; and the target's pronouns and negative words, so that what one shows holds for all."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from presemt_tools.files.tables import read_table
from presemt_tools.grammar.clauses import with_features
from presemt_tools.stream import tags
from presemt_tools.stream.model import Word
from presemt_tools.stream.reader import parse_words

KIND = "pronouns"
# In learned tables: the subject pronoun of a verb's own person.
OWN_PRONOUN = Word("_", "PRON", ("Case=Nom",))
_ROLE = ("Case", "Poss", "Reflex")
_CLAUSE_ENDS = ("PUNCT", "CCONJ", "SCONJ")


class Persona(NamedTuple):
    """Who a word stands for. What it leaves open is empty; a value may list several."""

    person: str
    number: str
    gender: str

    def fits(self, other: "Persona") -> bool:
        return all(
            not (a and b) or not set(a.split(",")).isdisjoint(b.split(",")) for a, b in zip(self, other, strict=True)
        )


ANYONE = Persona("", "", "")


def is_personal(word: Word) -> bool:
    return word.tag in ("PRON", "DET") and bool(word.feature("Person")) and not word.feature("PronType")


def persona(word: Word) -> Persona:
    """A possessive determiner's own number and gender are those of its noun."""
    prefix = "Poss" if word.tag == "DET" else ""
    return Persona(word.feature("Person"), word.feature(f"{prefix}Number"), word.feature(f"{prefix}Gender"))


def lexeme(word: Word) -> str:
    """A lemma in small letters. Some taggers give all personal pronouns one lemma, so theirs also says who is meant."""
    if not is_personal(word):
        return word.lemma.lower()
    person, number, gender = persona(word)
    return f"{word.lemma.lower()}.{person}{number}{gender * (person == '3' and number != 'Plur')}{word.feature('Poss')}"


def may_translate(source: Word, target: Word) -> bool:
    """Of two personal words. The hearer may be addressed in any person, and any gender may be a thing's."""
    own, said = persona(source), persona(target)
    if said.person == "2":
        return own.person == "2" or (own.person == "3" and not (own.gender and own.number == "Sing"))
    is_sexed = own.person == "3" and {own.gender, said.gender} == {"Masc", "Fem"}
    return own._replace(gender="").fits(said) and not is_sexed


def role(word: Word) -> tuple[str, ...]:
    return tuple(each for each in word.features if each.partition("=")[0] in _ROLE)


def may_be_subject(word: Word) -> bool:
    return word.tag == "PRON" and is_personal(word) and role(word) in ((), ("Case=Nom",))


def is_reflexive(words: Sequence[Word], at: int) -> bool:
    """Where a language has no reflexive of the first and second person, it takes the object pronoun."""
    word = words[at]
    sides = words[at + 1 : at + 3], words[max(at - 2, 0) : at][::-1]
    near = (each for side in sides for each in takewhile(lambda other: other.tag not in _CLAUSE_ENDS, side))
    verb = next((each for each in near if "VerbForm=Fin" in each.features), None)
    repeats = verb and word.feature("Person") != "3" and persona(word)[:2] == persona(verb)[:2]
    return bool(word.feature("Reflex") or (repeats and word.feature("Case") not in ("", "Nom")))


def read_pronouns(path: Path) -> Iterable[tuple[Word, float]]:
    return read_table(path, KIND, lambda word, count: (parse_words(word)[0], max(float(count), 1.0)))


class Pronouns:
    def __init__(self, counted: Iterable[tuple[Word, float]]) -> None:
        ranked = sorted(counted, key=lambda each: -each[1])
        self._counted = [(word, count) for word, count in ranked if is_personal(word)]
        self.negative = frozenset(word.lemma for word, _ in ranked if tags.NEGATION in word.features)
        self.personas = {word.lemma: persona(word) for word, _ in reversed(self._counted)}
        self._constant: dict[tuple[str, str], set[str]] = {}
        for word, _ in self._counted:
            self._constant.setdefault(word[:2], set(word.features)).intersection_update(word.features)
        self.fitting, self.described = cache(self._fitting), cache(self._described)

    def _described(self, word: Word) -> Word:
        """A pronoun from the dictionary, with the features that all its forms have."""
        constant = self._constant.get(word[:2], ()) if word.tag == "PRON" else ()
        return with_features(word, *constant) if constant else word

    def persona_of(self, lemma: str) -> Persona | None:
        return self.personas.get(lemma)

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
