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

from collections.abc import Container, Sequence
from functools import lru_cache

from presemt_tools.core.files.mapped import KeyFilter, code_of, spaced
from presemt_tools.core.grammar.clauses import NEGATOR
from presemt_tools.core.grammar.pronouns import is_reflexive
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word, units_of
from presemt_tools.ssel.reordering.blocks import Block

NEGATED = ".Neg"
_TENSE = ("VerbForm", "Mood", "Tense", "Aspect", "Voice")
# The features that a lemma's translation depends on. A pronoun has all of its own.
_TELLING = {"NOUN": ("Gender",), "DET": ("Case", "Number"), "ADJ": ("Degree",), "ADV": ("Degree",)}


class Slot:
    """A source word's symbols, in the order that the phrases have been put in. One that it lacks is empty.

    Each of its `variables` has the end of what it takes. It `joins` the next word if only a plain space parts them.
    """

    def __init__(
        self, written: str, lemma: str, tensed: str, variables: tuple[tuple[str, int], ...], joins: bool
    ) -> None:
        self.written, self.lemma, self.tensed, self.variables, self.joins = written, lemma, tensed, variables, joins
        self.negated = self.pronoun = ""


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
        tense = _spelled(".".join(filter(None, [*[word.feature(name) for name in _TENSE], person])))
        return written, lemma, f"{lemma}.{tense}", f"<VERB.{tense}>" if word.tag == "VERB" else ""
    if word.tag == "PROPN" or word.feature("NumForm"):
        return written, "", "", f"<{_spelled(word.tag)}>"
    values = [each.partition("=")[2] for each in word.features if each != tags.NEGATION] if word.tag == "PRON" else []
    values += [word.feature(name) for name in _TELLING.get(word.tag, ())]
    is_open = word.tag in ("NOUN", "ADJ", "ADV", "NUM") and not (word.feature("PronType") or word.feature("Polarity"))
    return written, _spelled(".".join(filter(None, [lemma, *values]))), "", f"<{word.tag}>" * is_open


def slots_of(blocks: Sequence[Block], blanks: Sequence[str], terms: Container[int] = ()) -> list[Slot]:
    """A word among the `terms` is matched only by variables."""
    block: Block
    units: list[Unit] = [unit for block in blocks for item in block.items for unit in units_of(item)]
    words: list[Word] = [unit.word for unit in units]
    surfaces = [None, *[unit.surface for unit in units], None]
    slots: list[Slot] = []
    for number, block in enumerate(blocks):
        start = core = len(slots)
        end = start + block.size
        while core < end and words[core].tag == "ADP":
            core += 1
        is_nominal = block.main.type == "PC" and not block.main.word.is_personal
        is_nominal = is_nominal and not any(map(_is_grammatical, words[start:end]))
        for at in range(start, end):
            surface, word = units[at].surface, words[at]
            written, lemma, tensed, variable = _own_symbols(surface, word, surface in (surfaces[at], surfaces[at + 2]))
            is_label = at > 0 and words[at - 1].is_nominal and word.features == tags.LABEL
            variables: tuple[tuple[str, int], ...] = ((variable, at + 1),) if variable and not is_label else ()
            if is_nominal and at == core:
                variables = (variables if end > at + 1 or variable in ("<NUM>", "<PROPN>") else ()) + (("<NP>", end),)
            elif is_nominal and at == start:
                variables += (("<PP>", end),)
            slot: Slot = Slot(written, lemma, tensed, variables, at + 1 < end or blanks[number + 1] == " ")
            slot.negated = tensed + NEGATED if tensed and word.feature(NEGATOR) else ""
            slot.pronoun = _pronoun(words, at) if word.is_personal else ""
            slots.append(Slot("", "", "", variables, slot.joins) if at in terms else slot)
    return slots


def _is_grammatical(word: Word) -> bool:
    """A phrase with such a word behaves unlike others."""
    return word.has(tags.NEGATION) or word.feature("PronType") in ("Int", "Rel")


def _pronoun(words: list[Word], at: int) -> str:
    word = words[at]
    if word.tag != "PRON" or word.has(tags.POSSESSIVE):
        return ""
    return f"<PRON.{'Reflex' if is_reflexive(words, at) else _spelled(word.feature('Case'))}>".replace(".>", ">")


class Match:
    """A source side, or its first symbols, in a sentence: their hash, and the borders between them."""

    def __init__(self, key: str, code: int, borders: tuple[int, ...], end: int) -> None:
        self.key, self.code, self.borders, self.end = key, code, borders, end


def matches(keys: KeyFilter, slots: list[Slot]) -> list[Match]:
    """Each source side that fits somewhere, in the order of their first words. A few others match in error."""
    found: list[Match] = []
    pending: list[Match] = []
    for start in range(len(slots)):
        pending.append(nothing := Match("", 0, (start,), start))
        while pending:
            before: Match = pending.pop()
            _extend(keys, before, slots[before.end].written, before.end + 1, slots, found, pending)
        pending.append(nothing)
        while pending:
            before = pending.pop()
            slot = slots[before.end]
            for symbol in (slot.lemma, slot.tensed, slot.negated, slot.pronoun):
                _extend(keys, before, symbol, before.end + 1, slots, found, pending)
            for symbol, end in slot.variables:
                _extend(keys, before, symbol, end, slots, found, pending)
    return found


def _extend(
    keys: KeyFilter, before: Match, symbol: str, end: int, slots: list[Slot], found: list[Match], pending: list[Match]
) -> None:
    if not symbol:
        return
    code = spaced(before.code, symbol) if before.key else code_of(symbol)
    is_whole, goes_on = keys.holds(code), end < len(slots) and slots[end - 1].joins and keys.continues(code)
    if is_whole or goes_on:
        match = Match(f"{before.key} {symbol}" if before.key else symbol, code, before.borders + (end,), end)
        if is_whole:
            found.append(match)
        if goes_on:
            pending.append(match)
