"""Sentence borders, the side of each quotation mark, and which capitals belong to their words."""

from collections.abc import Iterable, Iterator, Sequence

from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.grammar.pronouns import POLITE, is_personal
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word
from presemt_tools.pmg.analysis.settings import TextSettings

DOUBLE_QUOTES = frozenset('"“”„«»')
OPENING_QUOTE = ("PunctSide=Ini", "PunctType=Quot")
CLOSING_QUOTE = ("PunctSide=Fin", "PunctType=Quot")
_CLOSERS = frozenset(")]’'")
_KEEP_SENTENCE_GOING = frozenset(",;)/&-")


def mark_quotes(units: list[Unit], blanks: list[str]) -> None:
    """The same sign opens in one language and closes in another, so spacing decides, and then parity."""
    is_open = False
    for at in range(len(units)):
        unit = units[at]
        if unit.surface in DOUBLE_QUOTES:
            free_before = at == 0 or bool(blanks[at]) or units[at - 1].surface in "([¿¡"
            free_after = at == len(units) - 1 or bool(blanks[at + 1]) or units[at + 1].surface in ".,;:)]?!"
            is_open = not is_open if free_before == free_after else free_before
            features = OPENING_QUOTE if is_open else CLOSING_QUOTE
            units[at] = unit.with_word(unit.word._replace(tag="PUNCT", features=features))


def split_sentences(units: list[Unit], blanks: list[str], language: TextSettings) -> Iterator[Sentence]:
    """A sentence ends at a final mark and its closing quotes, unless a small letter follows."""
    start = 0
    ended = False
    for at in range(len(units)):
        unit, surface = units[at], units[at].surface
        closes = ended and (unit.word.features == CLOSING_QUOTE or (surface in _CLOSERS and not blanks[at]))
        if (
            ended
            and not closes
            and blanks[at]
            and not surface[0].islower()
            and unit.word.lemma not in _KEEP_SENTENCE_GOING
        ):
            yield Sentence(tuple(units[start:at]), (*blanks[start:at], ""))
            start = at
        after_initial = at > 0 and len(units[at - 1].surface) == 1 and units[at - 1].surface.isupper()
        ended = closes or (
            unit.word.tag == "PUNCT"
            and unit.word.lemma[0] in language.sentence_ends
            and not (after_initial and surface == ".")
        )
    yield Sentence(tuple(units[start:]), tuple(blanks[start:]))


def is_shouted(surfaces: Iterable[str]) -> bool:
    """Whether a sentence is all in capitals, as opposed to holding an acronym or two."""
    text = " ".join(surfaces)
    return text.isupper() and sum(map(str.isalpha, text)) > 4


def may_start_sentence(units: Sequence[Unit], at: int) -> bool:
    """Whether its place explains a word's capital."""
    if at and units[at - 1].word.tag not in ("PUNCT", "SYM"):
        return False
    return (
        not at
        or units[at - 1].word.lemma not in _KEEP_SENTENCE_GOING
        or may_start_sentence(units[max(at - 9, 0) :], min(at, 9) - 1)
    )


def keep_capitals(sentence: Sentence, language: TextSettings) -> Sentence:
    """Leave a common word's lemma with a capital only where neither position nor the language explains it."""
    units: list[Unit] = sentence.units()
    shouted = is_shouted([unit.surface for unit in units])
    for at in range(len(units)):
        unit = units[at]
        if unit.surface[0].isupper():
            repeats = at > 0 and units[at - 1].surface == unit.surface  # the second word of a contraction
            is_marked = not (shouted or repeats or may_start_sentence(units, at))
            readings = [
                Reading(tuple([_cased(word, is_marked, language) for word in each.words]), each.cost)
                for each in unit.readings
            ]
            units[at] = unit.with_readings(tuple(readings))
    return Sentence(tuple(units), sentence.blanks)


def _cased(word: Word, is_marked: bool, language: TextSettings) -> Word:
    is_acronym = word.lemma[1:] != word.lemma[1:].lower() or word.has("Abbr=Yes")
    if word.mark or word.tag in ("PROPN", "X") or is_acronym:
        return word
    is_title = is_marked and word.tag not in language.capitalised_tags
    if is_title and word.tag == "PRON" and is_personal(word) and word.has("Person=3"):
        word = with_features(word, f"Person={POLITE}", "Number=", "Gender=")  # The capital is a courtesy.
    initial = word.lemma[:1].upper() if is_title else word.lemma[:1].lower()
    return word if initial == word.lemma[:1] else Word(initial + word.lemma[1:], word.tag, word.features)
