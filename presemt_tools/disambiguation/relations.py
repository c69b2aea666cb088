"""Which words go together in the corpus, at any distance: a verb with its nouns, a noun with its adjectives, and both
with their adpositions. The build and tdis find these relations in the same way, from phrases alone:

    [the rain] [at night] [fell] [on the roof]  ->  before fall rain, takes fall on, under on roof, ...
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.files.tables import TrieTable
from presemt_tools.grammar.clauses import clauses
from presemt_tools.stream import tags
from presemt_tools.stream.model import Word

KIND = "relations"
ANY = ""
# A verb's nouns are told apart by their side, which is subject and object in most languages.
KINDS = MODIFIER, ADVERB, BEFORE, AFTER, TAKES, UNDER, OBLIQUE = (
    "modifier",
    "adverb",
    "before",
    "after",
    "takes",
    "under",
    "oblique",
)
# As if each pair had been seen, and expected, this much more often.
_SMOOTHING = 1.0


class Chunk(NamedTuple):
    """A phrase or, with no type, a lone word. Its words are given by their places in the sentence."""

    type: str
    places: Sequence[int]
    head: int


class Relation(NamedTuple):
    kind: str
    head: int
    dependant: int


def relations(words: Sequence[Word], chunks: Sequence[Chunk]) -> Iterator[Relation]:
    for clause in clauses([words[chunk.head] for chunk in chunks]):
        own = chunks[clause.start : clause.stop]
        verbs = [at for at, chunk in enumerate(own) if chunk.type == "VC"]
        bare = [at for at, chunk in enumerate(own) if chunk.type == "PC" and _adposition(words, chunk) is None]
        for verb in verbs:
            for kind, side in (
                (BEFORE, [at for at in bare if at < verb][-1:]),
                (AFTER, [at for at in bare if at > verb]),
            ):
                for at in side[:1]:
                    if words[own[at].head].tag == "NOUN" and not any(min(at, verb) < v < max(at, verb) for v in verbs):
                        yield Relation(kind, own[verb].head, own[at].head)
        for at, chunk in enumerate(own):
            verb = min(verbs, key=lambda each: (each > at, abs(each - at)), default=-1)
            yield from _own_relations(words, chunk, own[at - 1] if at else None, own[verb].head if verbs else None)


def _adposition(words: Sequence[Word], chunk: Chunk) -> int | None:
    return next((at for at in (chunk.places[0], chunk.places[-1]) if words[at].tag == "ADP" and at != chunk.head), None)


def _own_relations(words: Sequence[Word], chunk: Chunk, before: Chunk | None, verb: int | None) -> Iterator[Relation]:
    head = chunk.head
    for at in chunk.places:
        if at != head and words[at].tag in ("ADJ", "NOUN", "ADV"):
            yield Relation(ADVERB if words[at].tag == "ADV" else MODIFIER, head, at)
    if chunk.type == "ADVC" and verb is not None:
        yield Relation(ADVERB, verb, head)
    if chunk.type == "PC" and (adposition := _adposition(words, chunk)) is not None:
        neighbour = before.head if before and words[before.head].tag in tags.CONTENT else None
        yield Relation(UNDER, adposition, head)
        for governor in dict.fromkeys((neighbour, verb)):
            if governor is not None:
                yield Relation(TAKES, governor, adposition)
                yield Relation(OBLIQUE, governor, head)


def relation_key(kind: str, head: str, dependant: str) -> str:
    return f"{kind}|{head}|{dependant}"


class RelationTable:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self._total = lru_cache(maxsize=1 << 16)(self._count)
        self.affinity = lru_cache(maxsize=1 << 17)(self._affinity)

    def _count(self, kind: str, head: str, dependant: str) -> int:
        rows = self._table.rows(relation_key(kind, head, dependant))
        return int(rows[0][0]) if rows else 0

    def _affinity(self, kind: str, head: str, dependant: str) -> float:
        """Smoothed mutual information: 0 where the corpus knows too little, as it then knows of their tags alone."""
        both = self._total(kind, head, ANY) * self._total(kind, ANY, dependant) if head and dependant else 0
        if not both:
            return 0.0
        expected = both / self._total(kind, ANY, ANY)
        return math.log((self._count(kind, head, dependant) + _SMOOTHING) / (expected + _SMOOTHING))
