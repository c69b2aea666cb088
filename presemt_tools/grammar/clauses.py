"""Clauses, questions and negation in a list of words."""

from collections.abc import Iterator, Sequence

from presemt_tools.stream import tags
from presemt_tools.stream.model import Word

# The feature in which a source verb holds the negator that it has taken in, as that was written.
NEGATOR = "Negator"
_FINAL_MARKS = frozenset(".!?:;…")


def clauses(words: Sequence[Word]) -> Iterator[range]:
    """Stretches between punctuation marks and conjunctions. A subordinating word stays with its clause."""
    start = 0
    for at, word in enumerate(words):
        if word.tag in ("PUNCT", "CCONJ") and word.lemma != "-" and "PunctType=Quot" not in word.features:
            yield range(start, at)
            start = at + 1
        elif opens_subordinate_clause(word):
            yield range(start, at)
            start = at
    yield range(start, len(words))


def opens_subordinate_clause(word: Word) -> bool:
    return word.tag == "SCONJ" or "PronType=Rel" in word.features


def questions(words: Sequence[Word]) -> Iterator[range]:
    """Each stretch that ends in a question mark, without it."""
    start = 0
    for at, word in enumerate(words):
        if word.tag == "PUNCT" and (word.lemma[:1] in _FINAL_MARKS or "PunctSide=Ini" in word.features):
            if word.lemma[:1] == "?" and start < at:
                yield range(start, at)
            start = at + 1


def is_question(words: Sequence[Word]) -> bool:
    return any(word.lemma == "?" for word in words[-2:])


def is_finite(word: Word) -> bool:
    return "VerbForm=Fin" in word.features


def is_negator(word: Word) -> bool:
    """A word that may do nothing but deny."""
    return word.tag in ("ADV", "PART") and tags.NEGATION in word.features


def with_features(word: Word, *features: str) -> Word:
    """These replace any of the same name, and `Name=` removes one."""
    values = dict(each.partition("=")[::2] for each in (*word.features, *features))
    return word._replace(features=tuple([f"{name}={value}" for name, value in sorted(values.items()) if value]))


def is_main_verb(word: Word) -> bool:
    return word.tag == "VERB" or (word.tag == "AUX" and not is_finite(word))
