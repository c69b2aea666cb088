"""A sentence as the patterns see it: phrases that can fill variables, and the function words between them."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Item, Phrase, Word, units_of
from presemt_tools.ssel.clauses import finite_verb
from presemt_tools.ssel.reordering.blocks import Block

CATEGORIES = {"PC": "NP", "VC": "VP", "ADJC": "AP", "ADVC": "ADVP"}
FINITE = "VP.Fin"


class Token(NamedTuple):
    block: int
    start: int  # its words, counted in the order of the blocks
    end: int
    head: int
    word: Word
    category: str  # empty for a function word or punctuation
    kind: str  # what a bigram marker says of it

    @property
    def lemma(self) -> str:
        return "_".join(self.word.small.replace(">", " ").split())


def marker(left: Token, right: Token) -> str:
    """The boundary between two variables that no function word parts."""
    return f"<{left.kind}-{right.kind}>"


def may_span(tokens: Sequence[Token], start: int, end: int, category: str) -> bool:
    """A constituent does not part an adposition from its phrase, unless it is the noun phrase that this governs."""
    if end < len(tokens) and tokens[end].block == tokens[end - 1].block:
        return False
    return not start or tokens[start - 1].block != tokens[start].block or category == tokens[start].category


def tokens_of(blocks: Sequence[Block]) -> Iterator[Token]:
    start = 0
    for number, block in enumerate(blocks):
        main, words = block.main, [unit.word for item in block.items for unit in units_of(item)]
        end = start + len(words)
        if not isinstance(main, Phrase):
            category = "" if main.word.tag in (*tags.CONNECTING, "PUNCT") else "NP"
            yield Token(number, start, end, start, main.word, category, main.word.tag)
        else:
            offsets = list(accumulate((len(units_of(item)) for item in block.items), initial=start))
            head = offsets[block.items.index(main)] + main.head
            first = start
            while first < head and words[first - start].tag == "ADP":
                yield Token(number, first, first + 1, first, words[first - start], "", "ADP")
                first += 1
            is_last = number + 1 == len(blocks) or blocks[number + 1].main.word.tag in ("PUNCT", "CCONJ")
            yield Token(number, first, end, head, main.word, *_category_and_kind(main, is_last))
        start = end


def _category_and_kind(phrase: Item, is_last: bool) -> tuple[str, str]:
    assert isinstance(phrase, Phrase)
    word, category = phrase.word, CATEGORIES.get(phrase.type, "NP")
    if category == "VP":
        form = "Fin" if finite_verb(phrase) else word.feature("VerbForm") or "Inf"
        return f"VP.{form}", form + ".last" * is_last
    cases = (unit.word.feature("Case") for unit in phrase.units)
    relative = "Rel" if word.has("PronType=Rel") else ""
    return category, relative or next(filter(None, cases), word.tag)
