"""Counting the phrases of the monolingual corpus into the index."""

import heapq
import zlib
from collections import Counter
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
# A link between nouns, its head, its dependant, and how many words that has besides function words.
Link = tuple[str, Word, Word, int]

_SHAPES_PER_HEAD = 14
_SHAPES_IN_POOL = 60
# A rarer article is a slip of the tagger, and tord would feel free to drop that word.
_LEAST_ARTICLE_SHARE = 0.02
# What a key of the tally counts.
_SHAPE, _COMPOUND, _ROLE, _ARTICLE, _CHOICE = range(5)


@lru_cache(1 << 18)
def _shape_of(word: Word) -> str:
    return index.format_part(*index.shape_of(word))


def phrase_shape(words: Sequence[Word], start: int, end: int, head: int) -> list[str]:
    """For each word, its part of the shape as the table has it."""
    return [index.HEAD if at == head else _shape_of(words[at]) for at in range(start, end)]


def count_shape(tally: Tally, key: str, shape: str, number: str, phrase: Sequence[Word], times: int = 1) -> None:
    """The first phrase of each shape is its example."""
    counted = _SHAPE, key, shape, number
    if counted in tally.examples:
        tally.counts[counted] += times
        return
    tally.counts[counted], tally.examples[counted] = times, " ".join([word.lemma for word in phrase])
    for tag, lemma in index.parse_shape(shape):
        if tag == index.ARTICLE:
            tally.counts[_ARTICLE, index.ARTICLES_KEY, lemma] += 1


def count_phrases(sentences: Iterable[ChunkedSentence]) -> Tally:
    """What recurs is first counted as it is, so that its keys are made once."""
    tally, phrases, links = Tally(), Counter[tuple[str, int, tuple[Word, ...]]](), Counter[Link]()
    for words, spans in sentences:
        phrases.update([(kind, head - start, tuple(words[start:end])) for start, end, kind, head in spans])
        links.update(_noun_links(words, spans))
    nouns, compounds = Counter[str](), Counter[tuple[str, str]]()
    for (phrase_type, head_at, phrase), times in phrases.items():
        if len(phrase) > index.LONGEST:
            continue
        head, shape = phrase[head_at], " ".join(phrase_shape(phrase, 0, len(phrase), head_at))
        number = head.feature("Number") if phrase_type == "PC" else ""
        for lemma in (head.lemma, index.POOL):
            key = index.phrase_key(phrase_type, lemma, head.tag, len(phrase))
            count_shape(tally, key, shape, number, phrase, times)
        previous = ""
        for word in phrase:
            if noun := word.lemma if word.is_nominal and "+" not in word.lemma else "":
                nouns[noun] += times
                if previous:
                    compounds[previous, noun] += times
            previous = noun
    _count_roles(nouns, compounds, tally)
    for (link, head, dependant, size), times in links.items():
        for feature in (index.LINKED, *index.link_features(head, dependant, size)):
            tally.counts[_CHOICE, feature, link] += times
    return tally


def _noun_links(words: Sequence[Word], spans: Sequence[Span]) -> Iterator[Link]:
    phrases = {start: (end, head) for start, end, phrase_type, head in spans if phrase_type == "PC"}
    for start, (end, head) in phrases.items():
        if words[head].tag != "NOUN":
            continue
        if head > start and words[head - 1].is_nominal:
            nouns = len(list(takewhile(attrgetter("is_nominal"), reversed(words[start:head]))))
            yield index.BEFORE, words[head], words[head - 1], nouns
        for at in range(start + 1, head):
            if words[at].tag == "PART" and words[at - 1].is_nominal:
                yield index.BEFORE + words[at].small, words[head], words[at - 1], _size(words[start:at])
        if end in phrases and words[end].tag == "ADP" and (other := words[phrases[end][1]]).is_nominal:
            yield index.AFTER + words[end].small, words[head], other, _size(words[end : phrases[end][0]])


def _size(words: Sequence[Word]) -> int:
    return sum(word.tag not in ("ADP", "DET") for word in words)


def _count_roles(nouns: Counter[str], compounds: Counter[tuple[str, str]], tally: Tally) -> None:
    for noun, times in nouns.items():
        for lemma in (noun, index.POOL):
            tally.counts[_ROLE, index.roles_key(lemma), 0] += times
    for (first, second), times in compounds.items():
        tally.counts[_COMPOUND, index.pair_key(first, second)] += times
        for lemma, role in ((first, 1), (second, 2), (index.POOL, 1), (index.POOL, 2)):
            tally.counts[_ROLE, index.roles_key(lemma), role] += times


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
