"""The symbols by which the source side of a construction matches words.

Each word answers to several, from the most specific to the most general:

    "gustan"                       as written
    gustar.Fin.Ind.Pres.3Plur      a lemma in one tense
    gustar.Fin.Ind.Pres.3Plur.Neg  the same, only where it is negated
    gustar                         a lemma in any form
    <PRON.Acc>                     any personal pronoun in this case
    <VERB.Fin.Ind.Pres.3Plur>      any verb in this tense; likewise <NOUN>, <PROPN>, <ADJ>, <ADV> and <NUM>
    <NP>, <PP>                     the rest of a phrase
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from presemt_tools.core.files.mapped import KeyFilter, code_of, spaced
from presemt_tools.core.grammar.clauses import NEGATOR
from presemt_tools.core.grammar.pronouns import is_personal, is_reflexive
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word, units_of
from presemt_tools.ssel.reordering.blocks import Block

DENIED = ".Neg"
_TENSE = ("VerbForm", "Mood", "Tense", "Aspect", "Voice")
# The features that a lemma's translation depends on. A pronoun has all of its own.
_TELLING = {"NOUN": ("Gender",), "DET": ("Case", "Number"), "ADJ": ("Degree",), "ADV": ("Degree",)}


@dataclass
class Slot:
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
    """Without the signs that part and mark symbols."""
    return "_".join(text.replace("<", "(").replace('"', "'").split())


@lru_cache(1 << 16)
def _own_symbols(surface: str, word: Word, is_shared: bool) -> tuple[str, str, str, str]:
    """As written, as a lemma, as a lemma in its tense, and as a variable."""
    if word.tag in ("PUNCT", "X", "SYM") or not surface.strip() or not word.lemma.strip():
        return "", "", "", ""
    text = surface.lower() if word.lemma[:1].islower() else surface
    written = f'"{_spelled(text)}"{f":{_spelled(word.lemma)}" * is_shared}'
    lemma = _spelled(word.lemma)
    if word.is_verbal:
        person = word.feature("Person")
        person = "1,2" if person in ("1", "2") else person and person + word.feature("Number")
        tense = _spelled(".".join(filter(None, [*map(word.feature, _TENSE), person])))
        return written, lemma, f"{lemma}.{tense}", f"<VERB.{tense}>" if word.tag == "VERB" else ""
    if word.tag == "PROPN" or word.feature("NumForm"):
        return written, "", "", f"<{_spelled(word.tag)}>"
    values = [each.partition("=")[2] for each in word.features if each != tags.NEGATION] if word.tag == "PRON" else []
    values += map(word.feature, _TELLING.get(word.tag, ()))
    is_open = word.tag in ("NOUN", "ADJ", "ADV", "NUM") and not (word.feature("PronType") or word.feature("Polarity"))
    return written, _spelled(".".join(filter(None, [lemma, *values]))), "", f"<{word.tag}>" * is_open


def slots_of(blocks: Sequence[Block], blanks: Sequence[str]) -> list[Slot]:
    block: Block
    units: list[Unit] = [unit for block in blocks for item in block.items for unit in units_of(item)]
    words: list[Word] = [unit.word for unit in units]
    slots: list[Slot] = []
    for number in range(len(blocks)):
        block = blocks[number]
        start = core = len(slots)
        end = start + block.size
        while core < end and words[core].tag == "ADP":
            core += 1
        is_nominal = block.main.type == "PC" and not is_personal(block.main.word)
        for at in range(start, end):
            is_nominal = is_nominal and not _is_grammatical(words[at])
        for at in range(start, end):
            surface, word = units[at].surface, words[at]
            is_shared = (at > 0 and units[at - 1].surface == surface) or (
                at + 1 < len(units) and units[at + 1].surface == surface
            )
            written, lemma, tensed, variable = _own_symbols(surface, word, is_shared)
            is_label = at > 0 and words[at - 1].is_nominal and word.features == tags.LABEL
            variables: tuple[tuple[str, int], ...] = ((variable, at + 1),) if variable and not is_label else ()
            if is_nominal and at == core:
                variables = (variables if end > at + 1 or variable in ("<NUM>", "<PROPN>") else ()) + (("<NP>", end),)
            elif is_nominal and at == start:
                variables += (("<PP>", end),)
            denied = tensed + DENIED if tensed and word.feature(NEGATOR) else ""
            joins = at + 1 < end or blanks[number + 1] == " "
            slots.append(Slot(written, lemma, tensed, denied, _pronoun(words, at), variables, joins))
    return slots


def _is_grammatical(word: Word) -> bool:
    """A phrase with such a word behaves unlike others."""
    return word.has(tags.NEGATION) or word.feature("PronType") in ("Int", "Rel")


def _pronoun(words: list[Word], at: int) -> str:
    word = words[at]
    if word.tag != "PRON" or not is_personal(word) or word.has(tags.POSSESSIVE):
        return ""
    return f"<PRON.{'Reflex' if is_reflexive(words, at) else _spelled(word.feature('Case'))}>".replace(".>", ">")


@dataclass
class Match:
    """A source side, or its first symbols, in a sentence."""

    key: str
    code: int
    borders: tuple[int, ...]  # of its symbols
    end: int


class SourceSides:
    """Some source sides of constructions. A few others match in error."""

    def __init__(self, keys: KeyFilter) -> None:
        self._keys = keys

    def matches(self, slots: list[Slot], start: int) -> list[Match]:
        """Each that may fit from `start` on."""
        found: list[Match] = []
        nothing = Match("", 0, (start,), start)
        pending: list[Match] = [nothing]
        while pending:
            before: Match = pending.pop()
            self._try(before, slots[before.end].written, before.end + 1, slots, found, pending)
        pending.append(nothing)
        while pending:
            before = pending.pop()
            slot = slots[before.end]
            self._try(before, slot.lemma, before.end + 1, slots, found, pending)
            self._try(before, slot.tensed, before.end + 1, slots, found, pending)
            self._try(before, slot.denied, before.end + 1, slots, found, pending)
            self._try(before, slot.pronoun, before.end + 1, slots, found, pending)
            for symbol, end in slot.variables:
                self._try(before, symbol, end, slots, found, pending)
        return found

    def _try(
        self, before: Match, symbol: str, end: int, slots: list[Slot], found: list[Match], pending: list[Match]
    ) -> None:
        if not symbol:
            return
        code = spaced(before.code, symbol) if before.key else code_of(symbol)
        is_whole = self._keys.holds(code)
        goes_on = end < len(slots) and slots[end - 1].joins and self._keys.continues(code)
        if is_whole or goes_on:
            match = Match(f"{before.key} {symbol}" if before.key else symbol, code, before.borders + (end,), end)
            if is_whole:
                found.append(match)
            if goes_on:
                pending.append(match)
