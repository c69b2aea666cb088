"""Phrases as stretches of a list of words, which is how chunkers and phrasers find them."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Item, Phrase, Sentence, Word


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


def with_affixes(words: Sequence[Word], spans: Sequence[Span]) -> Sequence[Span]:
    """The spans, changed so that each affix is in its stem's."""
    affixes = [at for at, word in enumerate(words) if word.is_affix]
    if not affixes:
        return spans
    owners: list[Span | None] = [None] * len(words)
    for span in spans:
        owners[span.start : span.end] = [span] * (span.end - span.start)
    prefixes = [at for at in reversed(affixes) if words[at].lemma[-1] == "-"]
    for at in [at for at in affixes if at not in prefixes] + prefixes:
        if 0 <= (host := at + 1 if at in prefixes else at - 1) < len(words):
            owners[at] = owners[host] = owners[host] or Span(host, host + 1, "PC", host)
    found = []
    for owner, run in groupby(range(len(words)), owners.__getitem__):
        if owner:
            own = list(run)
            stems = [at for at in own if at not in affixes] or own
            kind = "VC" if words[stems[0]].tag == "VERB" and len(stems) == 1 else owner.type
            found.append(
                Span(own[0], own[-1] + 1, kind, owner.head if owner.head in stems else find_head(words, stems, kind))
            )
    return found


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
