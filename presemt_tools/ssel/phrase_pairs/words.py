"""The words of a source sentence as they were written, whatever units the tagger made of them.

^del/de<ADP>$ ^del/el<DET>$ is one word, and ^a pesar de/a pesar de<ADP>$ is three.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word, is_affix
from presemt_tools.core.writing.signs import key

# The kinds of word. Those of the first two stand for any other of their kind where they were copied.
NAME, LITERAL, MARK, WORD = "<name>", "<literal>", "<mark>", "<word>"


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
        texts = [surface] if is_literal(word) else surface.split() or [surface]
        for text in texts:
            kind, lemma = _kind(text, word, is_first), word.lemma if len(texts) == 1 else text
            own = negates and text is texts[-1]
            yield SourceWord(text, "_".join(key(text).split()), key(lemma), word.tag, kind, own), range(start, end)
            is_first = is_first and kind == MARK
        start = end


def _continues(before: Unit, unit: Unit) -> bool:
    """The units of one word repeat its surface."""
    return unit.surface == before.surface and unit.word.lemma != before.word.lemma and unit.word.tag != "PUNCT"


def main_word(units: Sequence[Unit]) -> Word:
    return next((unit.word for unit in units if not is_affix(unit.word)), units[0].word)


def is_literal(word: Word) -> bool:
    """It is written alike in every language, like an address, a placeholder or digits."""
    return word.tag == "X" or (word.tag == "NUM" and word.lemma[:1].isdecimal())


def _kind(text: str, word: Word, is_first: bool) -> str:
    if is_literal(word) or text[:1].isdecimal():
        return LITERAL
    if word.tag in ("PUNCT", "SYM"):
        return MARK
    is_name = word.tag == "PROPN" or bool(word.mark) if is_first else not word.is_function
    return NAME if text[:1].isupper() and is_name else WORD
