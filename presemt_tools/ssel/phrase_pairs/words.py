"""The words of a source sentence as they were written, whatever units the tagger made of them.

^a pesar de/a pesar de<ADP>$ is three words. A stem with its affixes is one, and the parts of a contraction, as in
^del/de<ADP>$ ^del/el<DET>$, go by their lemmas.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word
from presemt_tools.core.writing.signs import key

# The kinds of word. Those of the first two stand for any other of their kind where they were copied.
NAME, LITERAL, MARK, WORD = "<name>", "<literal>", "<mark>", "<word>"
# A number that hyphens join to words, as in `12-storey`.
_MEASURE = re.compile(r"\d+(?:-[^\W\d]{3,})+")


class SourceWord(NamedTuple):
    text: str
    key: str  # under which it is looked up
    lemma: str
    tag: str
    kind: str
    negates: bool


def source_words(units: Sequence[Unit]) -> Iterator[tuple[SourceWord, range]]:
    """Each with the units that it is made of, or is a part of."""
    start, is_first = 0, True
    for end in range(1, len(units) + 1):
        if end < len(units) and _continues(units[end - 1], units[end]):
            continue
        word = main_word(units[start:end])
        surface, negates = units[start].surface, any(unit.word.has(tags.NEGATION) for unit in units[start:end])
        is_part = (start > 0 and _repeats(units[start - 1], units[start])) or (
            end < len(units) and _repeats(units[end - 1], units[end])
        )
        texts = [surface] if is_part else _texts(surface, word)
        for text in texts:
            kind, lemma = _kind(text, word, is_first, len(texts) > 1), word.lemma if len(texts) == 1 else text
            own, name = negates and text is texts[-1], "_".join(key(lemma if is_part else text).split())
            yield SourceWord(text, name, key(lemma), word.tag, kind, own), range(start, end)
            is_first = is_first and kind == MARK
        start = end


def _texts(surface: str, word: Word) -> list[str]:
    if is_literal(word):
        return surface.split("-") if _MEASURE.fullmatch(surface) and surface.islower() else [surface]
    return surface.split() or [surface]


def _continues(before: Unit, unit: Unit) -> bool:
    return _repeats(before, unit) and (before.word.is_affix or unit.word.is_affix)


def _repeats(before: Unit, unit: Unit) -> bool:
    """The units of one word repeat its surface."""
    return unit.surface == before.surface and unit.word.lemma != before.word.lemma and unit.word.tag != "PUNCT"


def main_word(units: Sequence[Unit]) -> Word:
    return next((unit.word for unit in units if not unit.word.is_affix), units[0].word)


def is_literal(word: Word) -> bool:
    """It is written alike in every language, like an address, a placeholder or digits."""
    return word.tag == "X" or (word.tag == "NUM" and word.lemma[:1].isdecimal())


def _is_spelled(text: str, word: Word) -> bool:
    """In some alphabets a digit is a letter, so a known word may start with one."""
    is_known = word.tag in tags.CONTENT and not (word.mark or word.tag == "NUM" or word.feature("NumType"))
    return is_known and not text[1:2].isdecimal() and sum(map(str.isalpha, text)) > 2


def _kind(text: str, word: Word, is_first: bool, is_one_of_several: bool) -> str:
    if (is_literal(word) and not is_one_of_several) or (text[:1].isdecimal() and not _is_spelled(text, word)):
        return LITERAL
    if word.tag in ("PUNCT", "SYM"):
        return MARK
    is_name = word.tag == "PROPN" or bool(word.mark) if is_first else not word.is_function
    return NAME if text[:1].isupper() and is_name else WORD
