"""Sentence borders, the side of each quotation mark, and which capitals belong to their words."""

from collections.abc import Iterator

from presemt_tools.language import Language
from presemt_tools.stream.model import Sentence, Unit, unit_of

DOUBLE_QUOTES = frozenset('"“”„«»')
OPENING_QUOTE = ("PunctSide=Ini", "PunctType=Quot")
CLOSING_QUOTE = ("PunctSide=Fin", "PunctType=Quot")
_CLOSERS = frozenset(")]’'")
_KEEP_SENTENCE_GOING = frozenset(",;)/&-")


def mark_quotes(units: list[Unit], blanks: list[str]) -> None:
    """The same sign opens in one language and closes in another, so spacing decides, and then parity."""
    is_open = False
    for at, unit in enumerate(units):
        if unit.surface in DOUBLE_QUOTES:
            free_before = at == 0 or bool(blanks[at]) or units[at - 1].surface in "([¿¡"
            free_after = at == len(units) - 1 or bool(blanks[at + 1]) or units[at + 1].surface in ".,;:)]?!"
            is_open = not is_open if free_before == free_after else free_before
            features = OPENING_QUOTE if is_open else CLOSING_QUOTE
            units[at] = unit_of(unit.surface, unit.word._replace(tag="PUNCT", features=features))


def split_sentences(units: list[Unit], blanks: list[str], language: Language) -> Iterator[Sentence]:
    """A sentence ends at a final mark and its closing quotes, unless a small letter follows."""
    start = 0
    ended = False
    for at, unit in enumerate(units):
        surface = unit.surface
        closes = ended and (unit.word.features == CLOSING_QUOTE or (surface in _CLOSERS and not blanks[at]))
        if ended and not closes and blanks[at] and not surface[0].islower() and surface not in _KEEP_SENTENCE_GOING:
            yield Sentence(tuple(units[start:at]), (*blanks[start:at], ""))
            start = at
        after_initial = at > 0 and len(units[at - 1].surface) == 1 and units[at - 1].surface.isupper()
        ended = closes or (surface[0] in language.sentence_ends and not (after_initial and surface == "."))
    yield Sentence(tuple(units[start:]), tuple(blanks[start:]))


def is_shouted(surfaces: list[str]) -> bool:
    """Whether a sentence is all in capitals, as opposed to holding an acronym or two."""
    text = " ".join(surfaces)
    return text.isupper() and sum(map(str.isalpha, text)) > 4


def keep_capitals(sentence: Sentence, language: Language) -> Sentence:
    """Give a lemma the capital of its surface, where neither position nor the language explains it."""
    units = list(sentence.units())
    if is_shouted([unit.surface for unit in units]):
        return sentence
    for at in range(1, len(units)):
        surface = units[at].surface
        if surface[0].isupper() and (word := units[at].word).lemma[:1].islower():
            previous = units[at - 1]
            may_start = previous.word.tag in ("PUNCT", "SYM") and previous.surface not in _KEEP_SENTENCE_GOING
            if not may_start and word.tag not in language.capitalised_tags and previous.surface != surface:
                units[at] = unit_of(surface, word._replace(lemma=word.lemma[0].upper() + word.lemma[1:]))
    return Sentence(tuple(units), sentence.blanks)
