"""Brackets and quotation marks come in pairs, though each is translated, dropped or brought along by itself.

Where the source has its own in pairs, a lone one gets its partner as many words away as the source has it, or goes.
A pair whose words were all dropped goes too.
"""

from collections.abc import Sequence

from presemt_tools.core.stream.model import Unit, Word
from presemt_tools.core.writing.marks import DOUBLE_QUOTES
from presemt_tools.tgen.layout import Token
from presemt_tools.tgen.punctuation import closes, erase, opens, quotation_mark

_BRACKETS = ("()", "[]", "（）")


def pair_brackets(tokens: list[Token], units: Sequence[Unit]) -> None:
    surfaces, texts = [unit.surface for unit in units], {token.text for token in tokens}
    for signs in _BRACKETS:
        if not texts.isdisjoint(signs):
            sides = [(token.text == signs[0]) - (token.text == signs[1]) for token in tokens]
            source = [(surface == signs[0]) - (surface == signs[1]) for surface in surfaces]
            partners = Word(signs[0], "PUNCT", ("Join=Right",)), Word(signs[1], "PUNCT", ("Join=Left",))
            _pair(tokens, sides, source, partners)
    sides = [0 if token.text.isalpha() else opens(token.word) - closes(token.word) for token in tokens]
    places = [at for at, surface in enumerate(surfaces) if surface in DOUBLE_QUOTES]
    # A source's marks no longer tell their sides here, so only a single pair is sure, or none.
    if any(sides) and (not places or (len(places) == 2 and sides.count(1) != sides.count(-1))):
        source = [(at in places[:1]) - (at in places[1:]) for at in range(len(surfaces))]
        is_source_quoted = any(opens(unit.word) or closes(unit.word) for unit in units)
        if places or not is_source_quoted:
            _pair(tokens, sides, source, (quotation_mark(True), quotation_mark(False)))


def _matched(sides: Sequence[int]) -> tuple[list[tuple[int, int]], list[int]]:
    """The places of the pairs, and those of the lone marks."""
    pairs, lone, started = [], [], []
    for at, side in enumerate(sides):
        if side > 0:
            started.append(at)
        elif side < 0 and started:
            pairs.append((started.pop(), at))
        elif side < 0:
            lone.append(at)
    return pairs, lone + started


def _pair(tokens: list[Token], sides: Sequence[int], source: Sequence[int], partners: tuple[Word, Word]) -> None:
    (given, unpaired), (pairs, lone) = _matched(source), _matched(sides)
    if not any(end == start + 1 for start, end in given):
        for at in (at for start, end in pairs if end == start + 1 for at in (end, start)):
            erase(tokens, at)
    if unpaired or not lone:
        return
    wanted = len(given) - len(pairs)
    for at in sorted(lone, reverse=True):
        side = sides[at]
        sizes = [end - start - 1 for start, end in given]
        nearest = min(range(len(given)), key=lambda each: abs(given[each][side < 0] - at), default=0)
        reach = _reach(tokens, at, side, sizes[nearest]) if wanted > 0 and len(lone) == 1 else at
        if reach == at:
            erase(tokens, at)
        elif side > 0:
            tokens.insert(reach + 1, Token("", partners[1].lemma, partners[1], "", False, False, (), None))
        else:
            blank, tokens[reach].blank = tokens[reach].blank, ""
            tokens.insert(reach, Token(blank, partners[0].lemma, partners[0], "", False, False, (), None))


def _reach(tokens: Sequence[Token], start: int, step: int, size: int) -> int:
    """The farthest of so many words from here."""
    inside = range(start + step, min(max(start + step * (size + 1), -1), len(tokens)), step)
    return next((at for at in reversed(inside) if tokens[at].word.tag != "PUNCT"), start)
