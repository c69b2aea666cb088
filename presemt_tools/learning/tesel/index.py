"""Counting the phrases of the monolingual corpus into the index."""

import heapq
import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, takewhile
from operator import attrgetter
from pathlib import Path

from presemt_tools.core.files.counts import Counted, Tally
from presemt_tools.core.files.tables import Rows
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span
from presemt_tools.tesel.word_order import index

ChunkedSentence = tuple[Sequence[Word], Sequence[Span]]

_SHAPES_PER_HEAD = 14
_SHAPES_IN_POOL = 60
# A rarer article is a slip of the tagger, and tord would feel free to drop that word.
_LEAST_ARTICLE_SHARE = 0.02
# What a key of the tally counts.
_SHAPE, _COMPOUND, _ROLE, _ARTICLE, _CHOICE = range(5)

_shape_of = lru_cache(maxsize=1 << 18)(index.shape_of)
_format_shape = lru_cache(maxsize=1 << 16)(index.format_shape)


def phrase_shape(words: Sequence[Word], start: int, end: int, head: int) -> index.Shape:
    return tuple([(index.HEAD, "") if at == head else _shape_of(words[at]) for at in range(start, end)])


def count_shape(tally: Tally, key: str, shape: index.Shape, number: str, phrase: Sequence[Word]) -> None:
    """The first phrase of each shape is its example."""
    counted = _SHAPE, key, _format_shape(shape), number
    tally.counts[counted] += 1
    if counted not in tally.examples:
        tally.examples[counted] = " ".join([word.lemma for word in phrase])
        tally.counts.update((_ARTICLE, index.ARTICLES_KEY, lemma) for tag, lemma in shape if tag == index.ARTICLE)


def count_phrases(sentences: Iterable[ChunkedSentence]) -> Tally:
    tally = Tally()
    for words, spans in sentences:
        for start, end, phrase_type, head_at in spans:
            if end - start > index.LONGEST:
                continue
            head, phrase, shape = words[head_at], words[start:end], phrase_shape(words, start, end, head_at)
            number = head.feature("Number") if phrase_type == "PC" else ""
            for lemma in (head.lemma, index.POOL):
                count_shape(tally, index.phrase_key(phrase_type, lemma, head.tag, end - start), shape, number, phrase)
            _count_compounds(phrase, tally)
        for link, head, dependant, size in _noun_links(words, spans):
            features = index.LINKED, *index.link_features(head, dependant, size)
            tally.counts.update([(_CHOICE, feature, link) for feature in features])
    return tally


def _noun_links(words: Sequence[Word], spans: Sequence[Span]) -> Iterator[tuple[str, Word, Word, int]]:
    """Each link, with its head, its dependant, and how many words that has besides function words."""
    phrases = {start: (end, head) for start, end, phrase_type, head in spans if phrase_type == "PC"}
    for start, (end, head) in phrases.items():
        if words[head].tag != "NOUN":
            continue
        nouns = len(list(takewhile(attrgetter("is_nominal"), reversed(words[start:head]))))
        if nouns:
            yield index.BEFORE, words[head], words[head - 1], nouns
        for at in range(start + 1, head):
            if words[at].tag == "PART" and words[at - 1].is_nominal:
                yield index.BEFORE + words[at].small, words[head], words[at - 1], _size(words[start:at])
        if end in phrases and words[end].tag == "ADP" and (other := words[phrases[end][1]]).is_nominal:
            yield index.AFTER + words[end].small, words[head], other, _size(words[end : phrases[end][0]])


def _size(words: Sequence[Word]) -> int:
    return sum(word.tag not in ("ADP", "DET") for word in words)


def _count_compounds(phrase: Sequence[Word], tally: Tally) -> None:
    previous = None
    for word in phrase:
        if not word.is_nominal or "+" in word.lemma:
            previous = None
            continue
        for lemma in (word.lemma, index.POOL):
            tally.counts[_ROLE, index.roles_key(lemma), 0] += 1
        if previous:
            tally.counts[_COMPOUND, index.pair_key(previous.lemma, word.lemma)] += 1
            for lemma, role in ((previous.lemma, 1), (word.lemma, 2), (index.POOL, 1), (index.POOL, 2)):
                tally.counts[_ROLE, index.roles_key(lemma), role] += 1
        previous = word


def index_rows(
    counts: Iterable[Counted], least_count: int, most_per_head: int, most_in_pool: int
) -> Iterator[tuple[str, Rows]]:
    for (kind, key), group in groupby(counts, lambda each: each.key[:2]):
        rows: Rows
        if kind == _ARTICLE:
            articles = sorted(group, key=attrgetter("times"), reverse=True)
            least = _LEAST_ARTICLE_SHARE * sum(each.times for each in articles)
            rows = [each.key[2:] for each in articles if each.times >= least]
        elif kind == _ROLE:
            times = {each.key[2]: each.times for each in group}
            rows = [[times.get(role, 0) for role in range(3)]] * (times[0] >= least_count)
        elif kind in (_COMPOUND, _CHOICE):
            rows = [[*each.key[2:], each.times] for each in group if each.times >= least_count]
        else:
            most = most_in_pool if key.split("/")[1] == index.POOL else most_per_head
            kept = heapq.nlargest(most, (each for each in group if each.times >= least_count), _rank)
            rows = [[*each.key[2:], each.times, each.example] for each in kept]
        if rows:
            yield key, rows


def _rank(shape: Counted) -> tuple[int, int]:
    """Ties go by lot, since the alphabet would favour some adpositions."""
    return shape.times, zlib.crc32((shape.key[1] + shape.key[2]).encode())


def write_index(counts: Iterable[Counted], path: Path, least_count: int = 1) -> None:
    write_trie(path, index.KIND, index_rows(counts, least_count, _SHAPES_PER_HEAD, _SHAPES_IN_POOL))
