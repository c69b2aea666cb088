"""Carrying the target side's phrases over to the source side, which has no chunker."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span, find_head, with_affixes
from presemt_tools.learning.alignment.pairs import SentencePair

# The types of phrase that an unlinked word of each tag may join.
_JOINS = {
    "ADP": ("PC", "VC"),
    "DET": ("PC",),
    "AUX": ("VC",),
    "PART": ("VC", "PC"),
    "ADJ": ("PC", "ADJC"),
    "ADV": ("ADJC", "ADVC"),
    "NOUN": ("PC",),
    "PROPN": ("PC",),
    "NUM": ("PC",),
    "VERB": ("VC",),
}


def source_phrases(pair: SentencePair) -> list[Span]:
    """Neighbouring source words that point to one target phrase form a source phrase."""
    words = pair.source
    owners = [pair.phrase_at.get(pair.links[at][-1]) if at in pair.links else None for at in range(len(words))]
    for at in range(len(words)) if "ADP" in pair.following_tags else reversed(range(len(words))):
        if at not in pair.links:
            owners[at] = _neighbour_to_join(words, owners, at, words[at].tag in pair.following_tags)
    spans = []
    for owner, run in groupby(range(len(words)), key=owners.__getitem__):
        positions = list(run)
        if owner:
            heads = [at for at in positions if owner.head in pair.links.get(at, ())]
            head = heads[0] if heads else find_head(words, positions, owner.type)
            spans.append(Span(positions[0], positions[-1] + 1, owner.type, head))
    return list(with_affixes(words, spans))


def _neighbour_to_join(words: list[Word], owners: list[Span | None], at: int, follows: bool) -> Span | None:
    word = words[at]
    if word.tag == "PRON" and word.is_personal and not word.has(tags.POSSESSIVE):
        return Span(-at - 1, -at, "PC", -1)  # A phrase of its own, as it would be if it had a translation.
    sides = [side for side in (at + 1, at - 1) if 0 <= side < len(words)]
    if len(sides) == 2 and owners[at - 1] == owners[at + 1]:
        return owners[at - 1]
    sides = [
        side for side in sides if (owner := owners[side]) and owner.head >= 0 and owner.type in _JOINS.get(word.tag, ())
    ]
    if follows:
        sides.sort()
    elif word.is_content:
        sides.sort(key=lambda side: -len(set(word.features) & set(words[side].features)))
    return owners[sides[0]] if sides else None


def following_tags(pairs: Iterable[SentencePair]) -> frozenset[str]:
    """Those of the function words that more often follow the other words of their phrase than lead them."""
    lead: Counter[str] = Counter()
    for pair in pairs:
        phrases = {at: pair.phrase_at.get(own[-1]) for at, own in pair.links.items()}
        for at, phrase in phrases.items():
            if phrase and pair.source[at].tag in ("ADP", "AUX", "PART", "DET"):
                lead[pair.source[at].tag] += (phrases.get(at + 1) == phrase) - (phrases.get(at - 1) == phrase)
    return frozenset(tag for tag, count in lead.items() if count < 0)
