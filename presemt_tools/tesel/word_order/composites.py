"""The grown index: two neighbouring corpus phrases can order a phrase that is too large for any one of them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.tesel.word_order.index import ARTICLE, HEAD, POOL, CorpusPhrase, PhraseIndex, Shape, parse_shape
from presemt_tools.tesel.word_order.matching import SHARPNESS, Matcher, as_votes, shares_of, tag_similarity

KIND = "composites"
LONGEST = 9
PAIRS_KEY = "pairs"
# Version N of the augmentation paper's index has the first N of these.
VERSIONS = ("PC+PC", "ADVC+PC", "ADVC+VC", "VC+VC")
_OTHER_LEMMA = 0.7
_EXTRA_ARTICLE = 0.8


class Layout(NamedTuple):
    """Our words as a corpus phrase has them: their positions, and the lemmas of the articles that we lack."""

    similarity: float
    parts: tuple[int | str, ...]
    is_composite: bool


class CompositeIndex(PhraseIndex):
    def __init__(self, path: Path) -> None:
        super().__init__(path, KIND)

    def pairs(self, growth: str) -> Sequence[str]:
        if growth == "corpus":
            return [pair for pair, _, chosen in self._table.rows(PAIRS_KEY) if chosen == "yes"]
        return VERSIONS[: int(growth.removeprefix("V"))]


class CompositeMatcher:
    def __init__(self, matcher: Matcher, composites: CompositeIndex, growth: str) -> None:
        self._matcher, self._composites, self._pairs = matcher, composites, composites.pairs(growth)
        self.votes = lru_cache(maxsize=1 << 14)(self._votes)
        self._layout = lru_cache(maxsize=1 << 17)(self._find_layout)

    def _votes(self, phrase_type: str, lemma: str, tag: str, words: Shape) -> dict[Layout, float]:
        """The share of each layout, among simple and composite phrases, backed off to the pool."""
        word_tags = tuple(sorted([word_tag for word_tag, _ in words]))
        found = [
            (layout, phrase.frequency)
            for phrase, is_composite in self._phrases(phrase_type, lemma, tag, len(words))
            if _could_fit(word_tags, shape := parse_shape(phrase.shape))
            and (layout := self._layout(words, shape, is_composite))
        ]
        pooled = self.votes(phrase_type, POOL, tag, words) if lemma != POOL else {}
        if self._matcher.takes_best:
            return {max(found, key=lambda each: (each[0].similarity, each[1]))[0]: 1.0} if found else pooled
        votes = as_votes(pooled)
        for layout, count in found:
            votes[layout] = votes.get(layout, 0.0) + count * layout.similarity**SHARPNESS
        return shares_of(votes)

    def _phrases(self, phrase_type: str, lemma: str, tag: str, size: int) -> Iterator[tuple[CorpusPhrase, bool]]:
        pairs = [pair for pair in self._pairs if pair.endswith(f"+{phrase_type}")]
        for length in range(size, min(size + 2, LONGEST) + 1) if pairs else ():
            yield from ((phrase, False) for phrase in self._matcher.index.phrases(phrase_type, lemma, tag, length))
            for pair in pairs:
                yield from ((phrase, True) for phrase in self._composites.phrases(pair, lemma, tag, length))

    def _find_layout(self, words: Shape, shape: Shape, is_composite: bool) -> Layout | None:
        """None unless each of our words has a place, and every place but an article's has a word."""
        matrix = [[_word_similarity(word, other) for other in shape] for word in words]
        holder = {to: at for at, to in self._matcher.assign(matrix).items()}
        if len(holder) < len(words) or any(tag != ARTICLE for to, (tag, _) in enumerate(shape) if to not in holder):
            return None
        total = sum(matrix[at][to] for to, at in holder.items()) + _EXTRA_ARTICLE * (len(shape) - len(words))
        parts = tuple([holder.get(to, lemma) for to, (_, lemma) in enumerate(shape)])
        return Layout(total / len(shape), parts, is_composite)


def _could_fit(word_tags: tuple[str, ...], shape: Shape) -> bool:
    """A quick test that spares most corpus phrases the matching: no tag has more places than words to fill them."""
    return all(places <= _fillers(word_tags, tag) for tag, places in _places(shape))


@lru_cache(maxsize=1 << 14)
def _fillers(word_tags: tuple[str, ...], tag: str) -> int:
    return sum(tag_similarity(each, tag) > 0 for each in word_tags)


@lru_cache(maxsize=1 << 16)
def _places(shape: Shape) -> list[tuple[str, int]]:
    return Counter(tag for tag, _ in shape if tag != ARTICLE).most_common()


def _word_similarity(word: tuple[str, str], other: tuple[str, str]) -> float:
    return tag_similarity(word[0], other[0]) * (1.0 if word[0] == HEAD or word[1] == other[1] else _OTHER_LEMMA)
