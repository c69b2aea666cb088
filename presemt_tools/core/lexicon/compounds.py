"""Translating a compound that the dictionary lacks by its parts, of which the last is the head.

küchentüren  ->  küche + n + tür + en  ->  kitchen door
"""

from dataclasses import dataclass
from itertools import product
from math import log

from presemt_tools.core.lexicon.dictionary import Dictionary, Sense

SHORTEST_PART = 3
# The letters that may join two parts, and those that the tagger may have left on a word that it does not know.
_LONGEST_LINK, _LONGEST_ENDING = 2, 3
_MOST_PARTS = 3
_HEAD_SENSES, _FIRST_SENSES = 3, 2
# A part is likelier the commoner its translation is, and far likelier the longer it is.
_LENGTH_POWER = 4.0
# What each letter that belongs to no part, and each further part, takes from the log score.
_SPARE_LETTER, _FURTHER_PART = 0.5, 4.0
_MOST_TRIALS, _LEAST_TRIALS, _LEAST_RIGHT = 1500, 30, 0.25


@dataclass
class _Split:
    score: float  # of its least likely part
    translations: list[tuple[str, float]]


def translate_compound(spellings: list[str], tag: str, dictionary: Dictionary) -> list[tuple[str, float]]:
    """By the best split of any of these spellings, with probabilities. Nothing if there is none."""
    best = _best([_split(text, tag, dictionary, _MOST_PARTS) for text in spellings])
    return [] if best is None else best.translations


def has_compounds(nouns: set[str], dictionary: Dictionary) -> bool:
    """False if many of these listed nouns can be split, and their parts seldom give a word of their translation."""
    tried = right = 0
    for noun in sorted(nouns)[:: len(nouns) // _MOST_TRIALS + 1]:
        listed = {piece for sense in _senses(noun, "NOUN", dictionary) for piece in sense.word.lemma.split()}
        if listed and noun.isalpha() and (guesses := translate_compound([noun], "NOUN", dictionary)):
            tried += 1
            right += not listed.isdisjoint([piece for text, _ in guesses for piece in text.split()])
    return tried < _LEAST_TRIALS or right >= _LEAST_RIGHT * tried


def _best(splits: list[_Split | None]) -> _Split | None:
    best: _Split | None = None
    for split in splits:
        if split is not None and (best is None or split.score > best.score):
            best = split
    return best


def _split(text: str, tag: str, dictionary: Dictionary, parts: int) -> _Split | None:
    found: list[_Split | None] = []
    for cut in range(SHORTEST_PART, len(text) - SHORTEST_PART + 1):
        if (head := _part(text[cut:], tag, _LONGEST_ENDING, dictionary)) is None:
            continue
        first = _part(text[:cut], "", _LONGEST_LINK, dictionary)
        if parts > 2 and (inner := _split(text[:cut], "NOUN", dictionary, parts - 1)) is not None:
            first = _best([first, _Split(inner.score - _FURTHER_PART, inner.translations)])
        if first is not None:
            pairs = product(first.translations[:_FIRST_SENSES], head.translations)
            found.append(_Split(min(first.score, head.score), [(f"{a} {b}", p * q) for (a, p), (b, q) in pairs]))
    return _best(found)


def _part(text: str, tag: str, most_spare: int, dictionary: Dictionary) -> _Split | None:
    """A head has this tag. With none, the part is rather a noun, but may be any content word."""
    found: list[_Split | None] = []
    for spare in range(min(most_spare, max(len(text) - SHORTEST_PART - bool(tag), 0)) + 1):
        stem = text[: len(text) - spare]
        lemmas = [stem] if spare else [stem, *[word.small for word in dictionary.lemmas_of(stem) if word.tag == "NOUN"]]
        for lemma in lemmas:
            if senses := _senses(lemma, tag, dictionary):
                score = log(senses[0].frequency + 1) + _LENGTH_POWER * log(len(stem)) - _SPARE_LETTER * spare
                found.append(_Split(score, [(sense.word.lemma, sense.probability) for sense in senses]))
    return _best(found)


def _senses(lemma: str, tag: str, dictionary: Dictionary) -> list[Sense]:
    if not dictionary.has(lemma):
        return []
    senses: tuple[Sense, ...] = dictionary.senses(lemma, tag or "NOUN")
    return [each for each in senses if (each.word.tag == tag if tag else each.word.is_content)][:_HEAD_SENSES]
