"""Which words go together in the corpus, at any distance: a verb with its nouns, a noun with its adjectives, and both
with their adpositions. The build and tdis find these relations in the same way, from phrases alone:

    [the rain] [at night] [fell] [on the roof]  ->  before fall rain, takes fall on, under on roof, ...
"""

from functools import lru_cache
from math import log
from pathlib import Path

from presemt_tools.core.files.mapped import code_of, extended
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.grammar.clauses import clauses
from presemt_tools.core.stream.model import Word

KIND = "relations"
ANY = ""
# A verb's nouns are told apart by their side, which is subject and object in most languages.
KINDS = "modifier", "adverb", "before", "after", "takes", "under", "oblique", "owner", "relative"
MODIFIER, ADVERB, BEFORE, AFTER, TAKES, UNDER, OBLIQUE, OWNER, RELATIVE = KINDS
# As if each pair had been seen, and expected, this much more often.
_SMOOTHING = 1.0
_NOWHERE = -1


class Chunk:
    """A phrase or, with no type, a lone word. Its words are given by their places in the sentence."""

    def __init__(self, type: str, places: list[int], head: int) -> None:
        self.type, self.places, self.head = type, places, head


# Its kind, and the places of its head and its dependant.
Relation = tuple[str, int, int]


def relations(words: list[Word], chunks: list[Chunk]) -> list[Relation]:
    found: list[Relation] = []
    for clause in clauses([words[chunk.head] for chunk in chunks]):
        own: list[Chunk] = chunks[clause.start : clause.stop]
        verbs = [at for at, chunk in enumerate(own) if chunk.type == "VC"]
        for verb in verbs:
            for kind, step in ((BEFORE, -1), (AFTER, 1)):
                at = verb + step
                while 0 <= at < len(own) and own[at].type != "VC" and not _is_bare(words, own[at]):
                    at += step
                if 0 <= at < len(own) and own[at].type != "VC" and words[own[at].head].tag == "NOUN":
                    found.append((kind, own[verb].head, own[at].head))
        # A phrase goes with the last verb so far, or else with the first.
        governor = own[verbs[0]].head if verbs else _NOWHERE
        for at, chunk in enumerate(own):
            governor = chunk.head if chunk.type == "VC" else governor
            _add_own_relations(words, chunk, own[at - 1].head if at else _NOWHERE, governor, found)
    _add_pronoun_relations(words, chunks, found)
    return found


def _add_pronoun_relations(words: list[Word], chunks: list[Chunk], found: list[Relation]) -> None:
    """These tell people from things: a possessive goes with the last subject, and a relative with the last noun."""
    subject = first = last = _NOWHERE
    may_open = True  # No verb has come since the clause began.
    for chunk in chunks:
        word: Word = words[chunk.head]
        for at in chunk.places if max(subject, first) != _NOWHERE else []:
            if words[at].tag == "DET" and not words[at].feature("PronType"):  # A translation has no such features yet.
                found.append((OWNER, first if subject == _NOWHERE else subject, at))
        if last != _NOWHERE and word.tag == "PRON" and len(chunk.places) == 1 and not word.feature("Person"):
            found.append((RELATIVE, last, chunk.head))
        elif chunk.type == "VC":
            own = words[chunk.places[0]]
            subject = chunk.places[0] if own.tag == "PRON" else subject if first == _NOWHERE else first
            first = _NOWHERE
        elif word.tag in ("SCONJ", "CCONJ"):
            first = _NOWHERE
        elif first == _NOWHERE and may_open and _is_bare(words, chunk):
            first = _naming_word(words, chunk)
        if word.lemma != ",":
            last = _naming_word(words, chunk) if word.is_nominal else _NOWHERE
        may_open = word.tag in ("SCONJ", "CCONJ", "PUNCT") or (may_open and chunk.type != "VC")


def _naming_word(words: list[Word], chunk: Chunk) -> int:
    """Of a name, the first word says most."""
    for at in chunk.places if words[chunk.head].tag == "PROPN" else []:
        if words[at].tag == "PROPN":
            return at
    return chunk.head


def _adposition(words: list[Word], chunk: Chunk) -> int:
    for at in (chunk.places[0], chunk.places[-1]):
        if words[at].tag == "ADP" and at != chunk.head:
            return at
    return _NOWHERE


def _is_bare(words: list[Word], chunk: Chunk) -> bool:
    return chunk.type == "PC" and _adposition(words, chunk) == _NOWHERE


def _add_own_relations(words: list[Word], chunk: Chunk, before: int, verb: int, found: list[Relation]) -> None:
    head = chunk.head
    for at in chunk.places:
        if at != head and words[at].tag in ("ADJ", "NOUN", "ADV"):
            found.append((ADVERB if words[at].tag == "ADV" else MODIFIER, head, at))
    if chunk.type == "ADVC" and verb != _NOWHERE:
        found.append((ADVERB, verb, head))
    if chunk.type == "PC" and (adposition := _adposition(words, chunk)) != _NOWHERE:
        is_neighbour = before not in (_NOWHERE, verb) and words[before].is_content
        found.append((UNDER, adposition, head))
        for governor in (before if is_neighbour else _NOWHERE, verb):
            if governor != _NOWHERE:
                found.append((TAKES, governor, adposition))
                found.append((OBLIQUE, governor, head))


def relation_key(kind: str, head: str, dependant: str) -> str:
    return f"{kind}|{head}|{dependant}"


class Partners:
    """The lemmas that the other word of a relation may have, each with its probability and its count there."""

    def __init__(self, kind: str, are_heads: bool, lemmas: list[tuple[str, float, float]], total: float) -> None:
        self.kind, self.are_heads, self.lemmas, self.total = kind, are_heads, lemmas, total


class RelationTable:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self._keys = self._table.key_filter()
        self._known = lru_cache(1 << 17)(self._read)

    def _read(self, kind: str, head: str, dependant: str) -> float:
        return float(self._table.text(relation_key(kind, head, dependant)) or 0)

    def _count(self, kind: str, is_head: bool, lemma: str, other: str) -> float:
        """Either or both may be `ANY`."""
        head, dependant = (lemma, other) if is_head else (other, lemma)
        code = extended(extended(extended(extended(code_of(kind), "|"), head), "|"), dependant)
        return self._known(kind, head, dependant) if self._keys.holds(code) else 0.0  # Most pairs were never seen.

    def partners(self, kind: str, are_heads: bool, shares: dict[str, float]) -> Partners:
        """Of lemmas, each with its probability."""
        counted = [(lemma, share, self._count(kind, are_heads, lemma, ANY)) for lemma, share in shares.items() if lemma]
        return Partners(kind, are_heads, [each for each in counted if each[2]], self._count(kind, True, ANY, ANY))

    def mutual_information(self, lemma: str, partners: Partners) -> float:
        """It is smoothed, and so 0 where the corpus knows too little."""
        mean: float = 0.0
        own = self._count(partners.kind, not partners.are_heads, lemma, ANY) if lemma and partners.lemmas else 0.0
        for other, share, count in partners.lemmas if own else ():
            seen = self._count(partners.kind, partners.are_heads, other, lemma)
            mean += share * log((seen + _SMOOTHING) / (own * count / partners.total + _SMOOTHING))
        return mean
