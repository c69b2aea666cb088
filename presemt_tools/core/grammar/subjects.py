"""Finding the subject that stands right before a verb, by tags alone."""

from collections.abc import Container, Sequence

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word

_HEADS = tags.NOMINAL | {"NUM", "X"}
_INNER = _HEADS | {"ADJ", "PART"}


def subject_before(words: Sequence[Word], verb: int, asking: Container[str]) -> range | None:
    """`asking` has the lemmas of the question words. A phrase with one of them does not count."""
    end = verb
    while end and words[end - 1].tag == "ADV" and words[end - 1].small not in asking:
        end -= 1
    if end and words[end - 1].tag == "PRON":
        is_governed = words[end - 1].feature("Case") not in ("", "Nom")
        return None if words[end - 1].small in asking or is_governed else range(end - 1, end)
    start = end
    while (first := _phrase_start(words, start)) < start:
        is_bare = words[first].tag not in ("DET", "PROPN")
        link = words[first - 1].tag if first else ""
        if words[first].small in asking or (is_bare and first and words[first - 1].small in asking and link != "PRON"):
            return None
        if link != "ADP" and (link != "CCONJ" or _phrase_start(words, first - 1) == first - 1):
            return range(first, end)
        start = first - 1
    return None


def _phrase_start(words: Sequence[Word], end: int) -> int:
    """Of the simple noun phrase that ends here; `end` if there is none."""
    at = end
    if not at or (words[at - 1].tag not in _HEADS and words[at - 1].tag != "DET"):
        return end
    inner = {"PROPN"} if words[at - 1].tag == "PROPN" else _INNER
    while at and words[at - 1].tag in inner and not words[at - 1].has(tags.NEGATION):
        at -= 1
    while at and words[at - 1].tag == "DET" and (at == end or words[at].tag != "DET" or _is_total(words[at - 1])):
        at -= 1
    return at


def _is_total(word: Word) -> bool:
    return word.feature("PronType") == "Tot"
