"""The phrases of the monolingual corpus, by type, head lemma, head tag and length."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word

KIND = "phrases"
LONGEST = 6
# The head lemma under which the phrases of all heads are pooled.
POOL = ""
ARTICLES_KEY = "articles"
ARTICLE = "ART"
HEAD = "HEAD"
# The key for all links between nouns. Narrower ones start alike.
LINKED = "~"
# A link between two nouns is the dependant's side, and the word between them if any: `<`, `<'s` or `>of`.
BEFORE, AFTER = "<", ">"
# What is known of a wider class counts for this many occurrences of a narrower one.
_BACK_OFF = 3.0

# A phrase with the lemmas of its content words left out: for each word, a tag and a lemma or nothing.
Shape = tuple[tuple[str, str], ...]


class CorpusPhrase(NamedTuple):
    """All the phrases of one shape around one head."""

    shape: str  # as the table has it
    number: str
    frequency: int
    example: str


def phrase_key(phrase_type: str, lemma: str, tag: str, length: int) -> str:
    return f"{phrase_type}/{lemma.lower()}/{tags.family(tag)}/{length}"


def pair_key(first: str, second: str) -> str:
    return f"{first.lower()}+{second.lower()}"


def roles_key(lemma: str) -> str:
    return f"{lemma.lower()}+"


def link_features(head: Word, dependant: Word, size: int) -> tuple[str, str, str, str]:
    """The dependant's tag, that with its phrase's size, its lemma, and the head's lemma."""
    tag = f"{LINKED}<{dependant.tag}>"
    return tag, f"{tag}{min(size, 3)}", f"{LINKED}={dependant.small}", f"{LINKED}{head.small}="


def shape_of(word: Word) -> tuple[str, str]:
    if word.has("PronType=Art"):
        return ARTICLE, word.small
    return word.tag, word.small if word.tag == "ADP" else ""


def format_part(tag: str, lemma: str) -> str:
    """Of a shape, which has spaces between its parts."""
    return f"{tag}:{lemma.replace(' ', '_')}" if lemma else tag


@lru_cache(1 << 14)
def parse_shape(text: str) -> Shape:
    return tuple((tag, lemma.replace("_", " ")) for tag, _, lemma in (part.partition(":") for part in text.split()))


class PhraseIndex:
    def __init__(self, path: Path, kind: str = KIND) -> None:
        self._table = TrieTable(path, kind)
        self._articles = [row[0] for row in self._table.rows(ARTICLES_KEY)]
        self.usual_article = self._articles[0] if self._articles else ""
        self.counts, self.share = lru_cache(1 << 12)(self._counts), lru_cache(1 << 16)(self._share)

    def rows(self, phrase_type: str, lemma: str, tag: str, length: int) -> list[list[str]]:
        """The fields of each CorpusPhrase, as text. The most frequent come first."""
        return self._table.rows(phrase_key(phrase_type, lemma, tag, length))

    def phrases(self, phrase_type: str, lemma: str, tag: str, length: int) -> list[CorpusPhrase]:
        rows = self.rows(phrase_type, lemma, tag, length)
        return [CorpusPhrase(shape, number, int(count), text) for shape, number, count, text in rows]

    def is_article(self, word: Word) -> bool:
        return word.tag == "DET" and word.small in self._articles

    def _counts(self, feature: str) -> dict[str, int]:
        """How often the phrases of which this holds make each choice."""
        return {choice: int(count) for choice, count in self._table.rows(feature)}

    def _share(self, choice: str, features: tuple[str, ...]) -> float:
        """Each feature is backed off to the one before it."""
        if not features:
            return 0.5
        counts = self.counts(features[-1])
        own = counts.get(choice, 0) + _BACK_OFF * self.share(choice, features[:-1])
        return own / (sum(counts.values()) + _BACK_OFF)

    def noun_roles(self, lemma: str) -> tuple[int, int, int]:
        """How often a noun occurs in a phrase, begins a compound, and ends one."""
        rows = self._table.rows(roles_key(lemma))
        return (int(rows[0][0]), int(rows[0][1]), int(rows[0][2])) if rows else (0, 0, 0)

    def times_together(self, first: str, second: str) -> int:
        """How often two nouns stand side by side, in this order, in a phrase."""
        rows = self._table.rows(pair_key(first, second))
        return int(rows[0][0]) if rows else 0
