"""Phrases as stretches of a list of words, which is how chunkers and phrasers find them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from presemt_tools.stream import tags
from presemt_tools.stream.model import Item, Phrase, Sentence, Word


class Span(NamedTuple):
    start: int
    end: int
    type: str
    head: int


def find_head(words: Sequence[Word], positions: Sequence[int], phrase_type: str) -> int:
    """The first of `positions` with the best head tag for this type of phrase. Names rank with nouns."""
    for tag in tags.HEAD_TAGS[phrase_type]:
        for at in positions:
            if words[at].tag == tag or (tag == "NOUN" and words[at].tag == "PROPN"):
                return at
    return positions[0]


def group_phrases(sentence: Sentence, spans: Iterable[Span]) -> Sentence:
    """The sentence of bare units with each span, in order, made a phrase."""
    units = tuple(sentence.units())
    items: list[Item] = []
    blanks: list[str] = []
    at = 0
    for start, end, phrase_type, head in spans:
        items += [*units[at:start], Phrase(phrase_type, units[start:end], head - start)]
        blanks += sentence.blanks[at : start + 1]
        at = end
    return Sentence((*items, *units[at:]), (*blanks, *sentence.blanks[at:]))
