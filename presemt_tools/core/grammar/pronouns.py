"""A word's person, and the target's pronouns and negative words, so that what is learned of one holds for all."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.reader import parse_words

KIND = "pronouns"
# In learned tables: the subject pronoun of a verb's own person.
OWN_PRONOUN = Word("_", "PRON", ("Case=Nom",))
# Likewise that of the next verb's person, as for a `must` that has none.
NEXT_PRONOUN = Word("_", "PRON", ("Case=Nom", "Next=Yes"))
# The person of a pronoun for the hearer whose verb is in the third.
POLITE = "2,3"
_ROLE = ("Case", "Poss", "Reflex")
_CLAUSE_ENDS = ("PUNCT", "CCONJ", "SCONJ")


class Persona(NamedTuple):
    """Who a word stands for. What it leaves open is empty; a value may list several."""

    person: str
    number: str
    gender: str

    def fits(self, other: "Persona") -> bool:
        is_alike = may_agree(self.person, other.person) and may_agree(self.number, other.number)
        return is_alike and may_agree(self.gender, other.gender)

    def of_any_gender(self) -> "Persona":
        return Persona(self.person, self.number, "")


ANYONE = Persona("", "", "")


def may_agree(first: str, second: str) -> bool:
    """Of two values of a feature."""
    if first == second or not first or not second:
        return True
    return ("," in first or "," in second) and not set(first.split(",")).isdisjoint(second.split(","))


def agrees(nominal: Word, verb: Word) -> bool:
    own = persona(verb)
    return may_agree(nominal.feature("Person") or "3", own.person) and may_agree(nominal.feature("Number"), own.number)


@lru_cache(1 << 14)
def persona(word: Word) -> Persona:
    """A possessive determiner's own number and gender are those of its noun."""
    if word.tag == "DET":
        return Persona(word.feature("Person"), word.feature("PossNumber"), word.feature("PossGender"))
    return Persona(word.feature("Person"), word.feature("Number"), word.feature("Gender"))


def lexeme(word: Word) -> str:
    """A lemma in small letters. Some taggers give all personal pronouns one lemma, so theirs also says who is meant."""
    if not word.is_personal:
        return word.lemma if word.has(tags.POSSESSIVE) else word.small  # With a capital it is the hearer's.
    own = persona(word)
    gender = own.gender if own.person == "3" and own.number != "Plur" else ""
    return f"{word.small}.{own.person}{own.number}{gender}{word.feature('Poss')}"


def may_translate(source: Word, target: Word) -> bool:
    """Of two personal words. The hearer may be addressed in any person, and any gender may be a thing's."""
    own, said = persona(source), persona(target)
    if said.person == "2":
        return "2" in own.person or (own.person == "3" and not (own.gender and own.number == "Sing"))
    if own.person == POLITE:
        return False
    is_sexed = own.person == "3" and {own.gender, said.gender} == {"Masc", "Fem"}
    return own.of_any_gender().fits(said) and not is_sexed


def role(word: Word) -> tuple[str, ...]:
    return tuple([each for each in word.features if each.partition("=")[0] in _ROLE])


def may_be_subject(word: Word) -> bool:
    return word.tag == "PRON" and word.is_personal and role(word) in ((), ("Case=Nom",))


def is_reflexive(words: Sequence[Word], at: int) -> bool:
    """Where a language has no reflexive of the first and second person, it takes the object pronoun."""
    word = words[at]
    if word.feature("Reflex"):
        return True
    if word.feature("Person") == "3" or word.feature("Case") in ("", "Nom"):
        return False
    verb = _near_verb(words, at, 1) or _near_verb(words, at, -1)
    return verb is not None and persona(word).of_any_gender() == persona(verb).of_any_gender()


def _near_verb(words: Sequence[Word], at: int, step: int) -> Word | None:
    for place in (at + step, at + 2 * step):
        if not 0 <= place < len(words) or words[place].tag in _CLAUSE_ENDS:
            break
        if words[place].is_finite:
            return words[place]
    return None


def read_pronouns(path: Path) -> Iterable[tuple[Word, float]]:
    return read_table(path, KIND, lambda word, count: (parse_words(word)[0], max(float(count), 1.0)))


class Pronouns:
    def __init__(self, counted: Iterable[tuple[Word, float]]) -> None:
        ranked = sorted(counted, key=lambda each: -each[1])
        self._counted = [(word, count) for word, count in ranked if word.is_personal]
        self.negative = frozenset(word.lemma for word, _ in ranked if word.has(tags.NEGATION))
        self.personas = {word.lemma: persona(word) for word, _ in reversed(self._counted)}
        self._constant: dict[tuple[str, str], set[str]] = {}
        for word, _ in self._counted:
            self._constant.setdefault(word.entry(), set(word.features)).intersection_update(word.features)
        self.fitting, self._described = lru_cache(1 << 10)(self._fitting), lru_cache(1 << 10)(self._describe)

    def described(self, word: Word) -> Word:
        """A pronoun from the dictionary, with the features that all its forms have."""
        if word.tag == "PART" and word.lemma in self.negative:
            return with_features(word, tags.NEGATION)
        return self._described(word) if word.tag == "PRON" else word

    def _describe(self, word: Word) -> Word:
        constant = self._constant.get(word.entry())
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
