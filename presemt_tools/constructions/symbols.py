"""The symbols by which the source side of a construction matches words.

Each word answers to several, from the most specific to the most general:

    "gustan"                       as written
    gustar.Fin.Ind.Pres.3Plur      a lemma in one tense
    gustar.Fin.Ind.Pres.3Plur.Neg  the same, only where it is denied
    gustar                         a lemma in any form
    <PRON.Acc>                     any personal pronoun in this case
    <VERB.Fin.Ind.Pres.3Plur>      any verb in this tense; likewise <NOUN>, <PROPN>, <ADJ>, <ADV> and <NUM>
    <NP>, <PP>                     the rest of a phrase
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from presemt_tools.grammar.clauses import NEGATOR
from presemt_tools.grammar.pronouns import is_personal, is_reflexive
from presemt_tools.reordering.blocks import Block
from presemt_tools.stream import tags
from presemt_tools.stream.model import Phrase, Word, units_of

DENIED = ".Neg"
_TENSE = ("VerbForm", "Mood", "Tense", "Aspect", "Voice")
# The features that a lemma's translation depends on. A pronoun has all of its own.
_TELLING = {"NOUN": ("Gender",), "DET": ("Case", "Number"), "ADJ": ("Degree",), "ADV": ("Degree",)}


class Slot(NamedTuple):
    """A source word, in the order that the phrases have been put in. A symbol that it lacks is empty."""

    written: str
    lemma: str
    tensed: str
    denied: str
    pronoun: str
    variables: tuple[tuple[str, int], ...]  # each with the end of what it takes
    joins: bool  # Only a plain space parts it from the next word.


def is_variable(symbol: str) -> bool:
    return symbol[0] == "<" and not symbol.startswith("<PRON")


def _spelled(text: str) -> str:
    return "_".join(text.replace("<", "(").replace('"', "'").split())


@lru_cache(maxsize=1 << 16)
def _own_symbols(surface: str, word: Word, is_shared: bool) -> tuple[str, str, str, str]:
    """As written, as a lemma, as a lemma in its tense, and as a variable."""
    if word.tag in ("PUNCT", "X", "SYM") or not surface.strip() or not word.lemma.strip():
        return "", "", "", ""
    text = surface.lower() if word.lemma[:1].islower() else surface
    written = f'"{_spelled(text)}"{f":{_spelled(word.lemma)}" * is_shared}'
    lemma = _spelled(word.lemma)
    if word.tag in tags.VERBAL:
        person = word.feature("Person")
        person = "1,2" if person in ("1", "2") else person and person + word.feature("Number")
        tense = ".".join(filter(None, [*map(word.feature, _TENSE), person]))
        return written, lemma, f"{lemma}.{tense}", f"<VERB.{tense}>" if word.tag == "VERB" else ""
    if word.tag == "PROPN" or word.feature("NumForm"):
        return written, "", "", f"<{word.tag}>"
    values = [each.partition("=")[2] for each in word.features if each != tags.NEGATION] if word.tag == "PRON" else []
    values += map(word.feature, _TELLING.get(word.tag, ()))
    is_open = word.tag in ("NOUN", "ADJ", "ADV", "NUM") and not (word.feature("PronType") or word.feature("Polarity"))
    return written, ".".join(filter(None, [lemma, *values])), "", f"<{word.tag}>" * is_open


def slots_of(blocks: Sequence[Block], blanks: Sequence[str]) -> list[Slot]:
    units = [unit for block in blocks for item in block.items for unit in units_of(item)]
    words = [unit.word for unit in units]
    slots: list[Slot] = []
    for block, blank in zip(blocks, blanks[1:], strict=True):
        start, main = len(slots), block.main
        end = start + block.size
        core = next((at for at in range(start, end) if units[at].word.tag != "ADP"), end)
        is_nominal = isinstance(main, Phrase) and main.type == "PC" and not is_personal(main.word)
        is_nominal = is_nominal and not any(_is_grammatical(unit.word) for unit in units[start:end])
        for at in range(start, end):
            unit = units[at]
            is_shared = any(
                other.surface == unit.surface for other in (*units[max(at - 1, 0) : at], *units[at + 1 : at + 2])
            )
            written, lemma, tensed, variable = _own_symbols(unit.surface, unit.word, is_shared)
            is_label = at and unit.word.features == tags.LABEL and words[at - 1].tag in tags.NOMINAL
            variables = [(variable, at + 1)] if variable and not is_label else []
            if is_nominal and at == core:
                variables = [*(variables if end > at + 1 or variable in ("<NUM>", "<PROPN>") else ()), ("<NP>", end)]
            elif is_nominal and at == start:
                variables.append(("<PP>", end))
            denied = tensed + DENIED if tensed and unit.word.feature(NEGATOR) else ""
            joins = at + 1 < end or blank == " "
            slots.append(Slot(written, lemma, tensed, denied, _pronoun(words, at), tuple(variables), joins))
    return slots


def _is_grammatical(word: Word) -> bool:
    """A phrase with such a word behaves unlike others."""
    return tags.NEGATION in word.features or word.feature("PronType") in ("Int", "Rel")


def _pronoun(words: Sequence[Word], at: int) -> str:
    word = words[at]
    if word.tag != "PRON" or not is_personal(word) or tags.POSSESSIVE in word.features:
        return ""
    return f"<PRON.{'Reflex' if is_reflexive(words, at) else word.feature('Case')}>".replace(".>", ">")


Match = tuple[str, tuple[int, ...]]


def matches(slots: Sequence[Slot], start: int, begins: Callable[[str], bool]) -> Iterator[Match]:
    """Each source side that fits from `start` on and `begins` some construction, with the borders of its symbols."""
    key, end = slots[start].written, start + 1
    while slots[end - 1].written and begins(key):
        yield key, tuple(range(start, end + 1))
        if end == len(slots) or not slots[end - 1].joins:
            break
        key, end = f"{key} {slots[end].written}", end + 1
    pending: list[tuple[str, tuple[int, ...]]] = [("", (start,))]
    while pending:
        prefix, borders = pending.pop()
        slot, after = slots[borders[-1]], borders[-1] + 1
        own = (slot.lemma, after), (slot.tensed, after), (slot.denied, after), (slot.pronoun, after)
        for symbol, end in (*own, *slot.variables):
            if symbol and begins(key := prefix + symbol):
                yield key, (*borders, end)
                if end < len(slots) and slots[end - 1].joins:
                    pending.append((key + " ", (*borders, end)))
