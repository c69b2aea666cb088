"""Clauses, questions and negation in a list of words."""

from collections.abc import Sequence
from functools import lru_cache

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word

# The feature in which a source verb holds the negator that it has taken in, as that was written.
NEGATOR = "Negator"
_FINAL_MARKS = frozenset(".!?:;…")


def clauses(words: Sequence[Word]) -> list[range]:
    """Stretches between punctuation marks and conjunctions. A subordinating word stays with its clause."""
    found, start = [], 0
    for at, word in enumerate(words):
        if word.tag in ("PUNCT", "CCONJ") and word.lemma != "-" and not word.has("PunctType=Quot"):
            found.append(range(start, at))
            start = at + 1
        elif opens_subordinate_clause(word):
            found.append(range(start, at))
            start = at
    found.append(range(start, len(words)))
    return found


def opens_subordinate_clause(word: Word) -> bool:
    return word.tag == "SCONJ" or word.has("PronType=Rel")


def questions(words: Sequence[Word]) -> list[range]:
    """Each stretch that ends in a question mark, without it."""
    found, start = [], 0
    for at, word in enumerate(words):
        if word.tag == "PUNCT" and (word.lemma[:1] in _FINAL_MARKS or word.has("PunctSide=Ini")):
            if word.lemma[:1] == "?" and start < at:
                found.append(range(start, at))
            start = at + 1
    return found


def is_question(words: Sequence[Word]) -> bool:
    return "?" in [word.lemma for word in words[-2:]]


def is_negator(word: Word) -> bool:
    """A word that may do nothing but negate."""
    return word.tag in ("ADV", "PART") and word.has(tags.NEGATION)


def with_features(word: Word, *features: str) -> Word:
    """These replace any of the same name, and `Name=` removes one."""
    return Word(word.lemma, word.tag, _merged(word.features, features), word.mark)


@lru_cache(1 << 12)
def _merged(old: tuple[str, ...], new: tuple[str, ...]) -> tuple[str, ...]:
    values = dict([each.partition("=")[::2] for each in old + new])
    return tuple([f"{name}={value}" for name, value in sorted(values.items()) if value])


def is_main_verb(word: Word) -> bool:
    return word.tag == "VERB" or (word.tag == "AUX" and not word.is_finite)
