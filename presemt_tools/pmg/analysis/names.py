"""Words that only name something, and so are not translated: people's names, letters, and numbers that label."""

from collections.abc import Callable, Sequence

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.signs import with_digits
from presemt_tools.pmg.analysis.numbers import AMOUNT
from presemt_tools.pmg.analysis.sentences import is_shouted, may_start_sentence

_LONGEST_SYLLABLE = 4


def with_labels(sentence: Sentence) -> Sentence:
    """A number after a noun that counts nothing is a label, like a version's, and stays as it is written.

    So does an amount of money with three decimals, which more likely follows another language's habit.
    """
    units = sentence.units()
    changes: dict[int, Unit | None] = {}
    for at, unit in enumerate(units):
        if (
            unit.word.tag == "NUM"
            and unit.word.features == AMOUNT
            and not unit.surface.isdecimal()
            and " " not in unit.surface
        ):
            before, after = (units[each].word if 0 <= each < len(units) else Word("", "") for each in (at - 1, at + 1))
            counts = after.tag in (*tags.NOMINAL, "SYM", "NUM", "ADJ", "X")
            is_odd_price = (
                "SYM" in (before.tag, after.tag) and after.lemma != "%" and len(unit.word.lemma.partition(".")[2]) == 3
            )
            if (before.is_nominal and "_" in unit.word.lemma and not counts) or is_odd_price:
                changes[at] = unit.with_word(Word(with_digits(unit.surface), "NUM", tags.LABEL))
    return with_units(sentence, changes) if changes else sentence


def with_names(sentence: Sentence, analyses: Callable[[str], tuple[Word, ...]], language: Writing) -> Sentence:
    """Capitals can tell this only in a sentence that has small letters, and is no title with a capital on each word."""
    units = sentence.units()
    if is_shouted([unit.surface for unit in units]):
        return sentence
    changes: dict[int, Unit | None] = {}
    is_running_text = any(unit.surface.islower() and unit.word.is_content for unit in units) or len(units) < 6
    for run in _capital_runs(units, sentence.blanks) if is_running_text else ():
        first, is_inside = units[run[0]], not may_start_sentence(units, run[0])
        if len(run) == 1:
            is_letter = len(first.surface) == 1 and first.word.lemma != first.surface
            if is_letter and is_inside and units[run[0] - 1].word.is_nominal:
                changes[run[0]] = first.with_word(Word(first.surface, "PROPN"))
            elif first.word.has("NameType=Giv") and not (run[0] and units[run[0] - 1].word.tag == "DET"):
                # As a common noun it would need an article.
                changes[run[0]] = first.with_readings(tuple(each for each in first.readings if not _is_noun(each)))
            continue
        if is_inside and _lacks_article(units, run) and not language.capitalised_tags:
            changes |= {at: units[at].with_word(Word(units[at].surface, "PROPN", ("NameType=Geo",))) for at in run}
            continue
        for at in _name_in(units, run, is_inside, analyses, language):
            if (unit := units[at]).word.tag != "PUNCT":
                own = unit.word.features if unit.word.tag == "PROPN" else ("NameType=Sur",)
                changes[at] = unit.with_word(
                    unit.word if unit.word.tag == "PROPN" else Word(unit.surface, "PROPN", own)
                )
    changes |= _hyphenated_names(units, sentence.blanks, language)
    return with_units(sentence, changes) if changes else sentence


def _lacks_article(units: Sequence[Unit], run: list[int]) -> bool:
    """As common words in the singular, these would not follow their verb without one."""
    verb, words = units[run[0] - 1].word, [units[at].word for at in run]
    are_common = all(word.tag in ("NOUN", "ADJ") and word.has("Number=Sing") for word in words)
    return are_common and verb.tag == "VERB" and verb.has("VerbForm=Fin")


def _is_noun(reading: Reading) -> bool:
    return bool(reading.words) and reading.words[-1].tag == "NOUN"


def _hyphenated_names(units: Sequence[Unit], blanks: Sequence[str], language: Writing) -> dict[int, Unit | None]:
    """A name keeps its parts: another that is not known or, after a first name, a syllable as in `Sung-un`."""
    changes: dict[int, Unit | None] = {}
    for at in range(1, len(units) - 1):
        if units[at].surface != "-" or blanks[at] or blanks[at + 1] or changes.get(at - 1, units[at]) is None:
            continue
        name, part = sorted((units[at - 1], units[at + 1]), key=lambda unit: unit.surface.islower())
        is_short = part.surface.islower() and len(part.surface) <= _LONGEST_SYLLABLE
        is_syllable = is_short and part.word.tag not in ("VERB", "ADJ") and at > 1 and units[at - 2].word.tag == "PROPN"
        is_double = name.word.mark and part.word.mark and part.surface.istitle() and not language.capitalised_tags
        if name.word.tag == "PROPN" and name.surface.istitle() and (is_syllable or is_double):
            text = "".join(unit.surface for unit in units[at - 1 : at + 2])
            whole = name.with_surface(text).with_word(Word(text, "PROPN", ("NameType=Sur",)))
            changes |= {at - 1: whole, at: None, at + 1: None}
    return changes


def _capital_runs(units: list[Unit], blanks: Sequence[str]) -> list[list[int]]:
    runs: list[list[int]] = []
    capitals = [unit.surface[:1].isupper() for unit in units]
    for at, unit in enumerate(units):
        is_joint = unit.surface == "-" and 0 < at < len(units) - 1 and not (blanks[at] or blanks[at + 1])
        if capitals[at + is_joint] and capitals[at - is_joint]:
            if not runs or runs[-1][-1] != at - 1:
                runs.append([])
            runs[-1].append(at)
    return runs


def _name_in(
    units: Sequence[Unit],
    run: list[int],
    is_inside: bool,
    analyses: Callable[[str], tuple[Word, ...]],
    language: Writing,
) -> list[int]:
    """From a given name or a hyphen on; or all, after an article that has a capital where it needs none."""
    for number, at in enumerate(run[:-1]):
        unit, following = units[at], units[at + 1]
        is_given = any(word.has("NameType=Giv") for word in (unit.word, *analyses(unit.surface)))
        may_be_name = following.word.tag == "PROPN" or any(word.tag == "PROPN" for word in analyses(following.surface))
        may_be_name |= not language.capitalised_tags
        if is_given and (unit.word.tag == "PROPN" or (may_be_name and unit.word.tag != "DET")):
            return run[number:]
        if following.surface == "-" and unit.word.tag == "PROPN" and not language.capitalised_tags:
            return run[number : number + 3]
    is_titled = is_inside and units[run[0]].word.tag == "DET" and len(run) == 2 and not language.capitalised_tags
    return run if is_titled and units[run[0]].surface != units[run[1]].surface else []
