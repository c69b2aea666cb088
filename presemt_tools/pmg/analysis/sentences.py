"""Sentence borders, the side of each quotation mark, and which capitals belong to their words."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.grammar.pronouns import POLITE
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.markup import SHOUTED
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word
from presemt_tools.core.writing.capitals import has_case, starts_with_capital
from presemt_tools.core.writing.marks import DOUBLE_QUOTES, SINGLE_QUOTES, Marks
from presemt_tools.core.writing.model import Writing

OPENING_QUOTE = ("PunctSide=Ini", "PunctType=Quot")
CLOSING_QUOTE = ("PunctSide=Fin", "PunctType=Quot")
_CLOSERS = frozenset(")]’'）")
# Some marks open, or close, in every language. So do those that people type for « and ».
_OPENS = {"„": True, "「": True, "『": True, "<<": True, "」": False, "』": False, ">>": False}
_TYPED = {"<<": "«", ">>": "»"}
_KEEP_SENTENCE_GOING = frozenset(",;)/&-")


def mark_quotes(units: list[Unit], blanks: list[str], writing: Writing) -> None:
    """The same sign opens in one language and closes in another, so spacing decides, then habit, then parity."""
    is_open = False
    single = _single_quotes(units, blanks)
    for at, unit in enumerate(units):
        if (sign := unit.surface) in DOUBLE_QUOTES or sign in _OPENS or at in single:
            free_before = at == 0 or bool(blanks[at]) or units[at - 1].surface in "([¿¡"
            free_after = at == len(units) - 1 or bool(blanks[at + 1]) or units[at + 1].surface in ".,;:)]?!"
            usual = free_before if free_before != free_after else _usually_opens(sign, writing.marks, not is_open)
            is_open = single.get(at, _OPENS.get(sign, usual))
            units[at] = unit.with_word(
                Word(_TYPED.get(sign, sign), "PUNCT", OPENING_QUOTE if is_open else CLOSING_QUOTE)
            )


def _usually_opens(sign: str, marks: Marks, default: bool) -> bool:
    return marks.quotes.index(sign) % 2 == 0 if marks.quotes.count(sign) == 1 else default


def _single_quotes(units: Sequence[Unit], blanks: Sequence[str]) -> dict[int, bool]:
    """Whether each opens. One that has no partner may be an apostrophe."""
    found: dict[int, bool] = {}
    start = None
    for at, unit in enumerate(units):
        if unit.surface in SINGLE_QUOTES:
            word_before = at > 0 and not blanks[at] and units[at - 1].word.tag != "PUNCT"
            word_after = at + 1 < len(units) and not blanks[at + 1] and units[at + 1].word.tag != "PUNCT"
            if word_after and not word_before:
                start = at
            elif start is not None and not word_after and not blanks[at]:
                found |= {start: True, at: False}
                start = None
    return found


def space_marks(units: Sequence[Unit], blanks: list[str]) -> None:
    """For a language that has no spaces: put them where those that have them would. The target takes them out again."""
    for at in range(1, len(units)):
        before, word = units[at - 1].word, units[at].word
        ends = before.tag != "PUNCT" or before.lemma in ".?!,;:" or before.features == CLOSING_QUOTE
        if (
            not blanks[at]
            and ends
            and (word.features == OPENING_QUOTE or word.tag != "PUNCT" and before.tag == "PUNCT")
        ):
            blanks[at] = " "


def split_sentences(units: list[Unit], blanks: list[str], language: Writing) -> Iterator[Sentence]:
    """A sentence ends at a final mark and its closing quotes, unless a small letter follows."""
    start = 0
    ended = False
    for at, unit in enumerate(units):
        if not ended and unit.word.tag != "PUNCT":
            continue
        surface = unit.surface
        closes = ended and (unit.word.features == CLOSING_QUOTE or (surface in _CLOSERS and not blanks[at]))
        if (
            ended
            and not closes
            and blanks[at]
            and (starts_with_capital(surface) or not has_case(surface[:2]))
            and unit.word.lemma not in _KEEP_SENTENCE_GOING
        ):
            yield Sentence(tuple(units[start:at]), (*blanks[start:at], ""))
            start = at
        after_initial = at > 0 and len(units[at - 1].surface) == 1 and units[at - 1].surface.isupper()
        ended = closes or (
            unit.word.tag == "PUNCT"
            and unit.word.lemma[0] in language.marks.sentence_ends
            and not (after_initial and surface == ".")
        )
    yield Sentence(tuple(units[start:]), tuple(blanks[start:]))


def is_shouted(surfaces: Iterable[str]) -> bool:
    """Whether a sentence is all in capitals, as opposed to holding an acronym or two."""
    text = " ".join(surfaces)
    # In a script that has no capitals, a borrowed acronym is all that has a case.
    return text.isupper() and sum(map(str.isupper, text)) > max(4, sum(map(str.isalpha, text)) // 2)


def with_shouting(sentence: Sentence) -> Sentence:
    """Common words that are in capitals for stress get markup, so that their translations are too."""
    units = sentence.units()
    if not any(unit.surface.isupper() for unit in units):
        return sentence
    changes: dict[int, Unit | None] = {}
    for is_upper, group in groupby(enumerate(units), lambda each: _is_common_in_capitals(each[1])):
        run = list(group)
        surfaces = dict.fromkeys(unit.surface for _, unit in run)
        # An acronym stands alone, and has no features.
        if is_upper and is_shouted(surfaces) and (len(surfaces) > 1 or run[0][1].word.feature("Number")):
            changes |= {at: unit.with_markup((*unit.markup, SHOUTED)) for at, unit in run}
    return with_units(sentence, changes) if changes and not is_shouted(unit.surface for unit in units) else sentence


def _is_common_in_capitals(unit: Unit) -> bool:
    word = unit.word
    is_common = not word.mark and word.tag not in ("PROPN", "X", "NUM") and not _is_acronym(word)
    return unit.surface.isupper() and is_common


def _is_acronym(word: Word) -> bool:
    return word.lemma[1:] != word.lemma[1:].lower() or word.has("Abbr=Yes")


def may_start_sentence(units: Sequence[Unit], at: int) -> bool:
    """Whether its place explains a word's capital."""
    if at and units[at - 1].word.tag not in ("PUNCT", "SYM"):
        return False
    return (
        not at
        or units[at - 1].word.lemma not in _KEEP_SENTENCE_GOING
        or may_start_sentence(units[max(at - 9, 0) :], min(at, 9) - 1)
    )


def keep_capitals(sentence: Sentence, language: Writing) -> Sentence:
    """Leave a common word's lemma with a capital only where neither position nor the language explains it."""
    units = sentence.units()
    shouted = is_shouted([unit.surface for unit in units])
    for at, unit in enumerate(units):
        if unit.surface[0].isupper():
            repeats = at > 0 and units[at - 1].surface == unit.surface  # the second word of a contraction
            is_marked = not (shouted or repeats or SHOUTED in unit.markup or may_start_sentence(units, at))
            readings = [
                Reading(tuple([_cased(word, is_marked, language) for word in each.words]), each.cost)
                for each in unit.readings
            ]
            units[at] = unit.with_readings(tuple(readings))
    return Sentence(tuple(units), sentence.blanks)


def _cased(word: Word, is_marked: bool, language: Writing) -> Word:
    if word.mark or word.tag in ("PROPN", "X") or _is_acronym(word):
        return word
    is_title = is_marked and word.tag not in language.capitalised_tags
    if is_title and word.tag == "PRON" and word.is_personal and word.has("Person=3"):
        word = with_features(word, f"Person={POLITE}", "Number=", "Gender=")  # The capital is a courtesy.
    initial = word.lemma[:1].upper() if is_title else word.lemma[:1].lower()
    return word if initial == word.lemma[:1] else Word(initial + word.lemma[1:], word.tag, word.features)
