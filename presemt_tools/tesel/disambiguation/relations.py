"""Which words go together in the corpus, at any distance: a verb with its nouns, a noun with its adjectives, and both
with their adpositions. The build and tdis find these relations in the same way, from phrases alone:

    [the rain] [at night] [fell] [on the roof]  ->  before fall rain, takes fall on, under on roof, ...
"""

from dataclasses import dataclass
from functools import lru_cache
from math import log
from pathlib import Path

from presemt_tools.core.files.mapped import KeyFilter, code_of, extended
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.grammar.clauses import clauses
from presemt_tools.core.stream.model import Word

KIND = "relations"
ANY = ""
# A verb's nouns are told apart by their side, which is subject and object in most languages.
KINDS = MODIFIER, ADVERB, BEFORE, AFTER, TAKES, UNDER, OBLIQUE, OWNER, RELATIVE = (
    "modifier",
    "adverb",
    "before",
    "after",
    "takes",
    "under",
    "oblique",
    "owner",
    "relative",
)
# As if each pair had been seen, and expected, this much more often.
_SMOOTHING = 1.0
_NOWHERE = -1


@dataclass
class Chunk:
    """A phrase or, with no type, a lone word. Its words are given by their places in the sentence."""

    type: str
    places: list[int]
    head: int


@dataclass
class Relation:
    kind: str
    head: int
    dependant: int


def relations(words: list[Word], chunks: list[Chunk]) -> list[Relation]:
    found: list[Relation] = []
    for clause in clauses([words[chunk.head] for chunk in chunks]):
        own: list[Chunk] = chunks[clause.start : clause.stop]
        verbs: list[int] = [at for at in range(len(own)) if own[at].type == "VC"]
        for verb in verbs:
            for kind, step in ((BEFORE, -1), (AFTER, 1)):
                at: int = verb + step
                while 0 <= at < len(own) and own[at].type != "VC" and not _is_bare(words, own[at]):
                    at += step
                if 0 <= at < len(own) and own[at].type != "VC" and words[own[at].head].tag == "NOUN":
                    found.append(Relation(kind, own[verb].head, own[at].head))
        # A phrase goes with the last verb so far, or else with the first.
        governor: int = own[verbs[0]].head if verbs else _NOWHERE
        for at in range(len(own)):
            governor = own[at].head if own[at].type == "VC" else governor
            _add_own_relations(words, own[at], own[at - 1].head if at else _NOWHERE, governor, found)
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
                found.append(Relation(OWNER, first if subject == _NOWHERE else subject, at))
        if last != _NOWHERE and word.tag == "PRON" and len(chunk.places) == 1 and not word.feature("Person"):
            found.append(Relation(RELATIVE, last, chunk.head))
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
            found.append(Relation(ADVERB if words[at].tag == "ADV" else MODIFIER, head, at))
    if chunk.type == "ADVC" and verb != _NOWHERE:
        found.append(Relation(ADVERB, verb, head))
    if chunk.type == "PC" and (adposition := _adposition(words, chunk)) != _NOWHERE:
        is_neighbour = before not in (_NOWHERE, verb) and words[before].is_content
        found.append(Relation(UNDER, adposition, head))
        for governor in (before if is_neighbour else _NOWHERE, verb):
            if governor != _NOWHERE:
                found.append(Relation(TAKES, governor, adposition))
                found.append(Relation(OBLIQUE, governor, head))


def relation_key(kind: str, head: str, dependant: str) -> str:
    return f"{kind}|{head}|{dependant}"


@dataclass
class _Partner:
    lemma: str
    share: float
    total: float  # how often it is in such a relation


@dataclass
class Company:
    """The lemmas that the other word of a relation may have."""

    kind: str
    are_heads: bool
    partners: list[_Partner]
    total: float  # of all such relations


class RelationTable:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self._keys: KeyFilter = self._table.key_filter()
        self._known = lru_cache(1 << 17)(self._read)

    def _read(self, kind: str, head: str, dependant: str) -> float:
        return int(self._table.text(relation_key(kind, head, dependant)) or 0)

    def count(self, kind: str, head: str, dependant: str) -> float:
        """Either or both may be `ANY`."""
        if head and dependant:  # Most pairs were never seen, which their key's code tells.
            code = extended(extended(extended(extended(code_of(kind), "|"), head), "|"), dependant)
            if not self._keys.holds(code):
                return 0.0
        return self._known(kind, head, dependant)

    def company(self, kind: str, are_heads: bool, shares: dict[str, float]) -> Company:
        """Of lemmas, each with its probability."""
        partners: list[_Partner] = []
        for lemma, share in shares.items():
            if lemma and (total := self.count(kind, lemma, ANY) if are_heads else self.count(kind, ANY, lemma)):
                partners.append(_Partner(lemma, share, total))
        return Company(kind, are_heads, partners, self.count(kind, ANY, ANY))

    def affinity(self, lemma: str, company: Company) -> float:
        """Smoothed mutual information: 0 where the corpus knows too little, as it then knows of their tags alone."""
        mean, kind = 0.0, company.kind
        if not (lemma and company.partners):
            return mean
        if own := self.count(kind, ANY, lemma) if company.are_heads else self.count(kind, lemma, ANY):
            for each in company.partners:
                seen = self.count(kind, each.lemma, lemma) if company.are_heads else self.count(kind, lemma, each.lemma)
                mean += each.share * log((seen + _SMOOTHING) / (own * each.total / company.total + _SMOOTHING))
        return mean
