"""Counting the phrases of the monolingual corpus into the index."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from presemt_tools import tags
from presemt_tools.equivalents import index
from presemt_tools.equivalents.lemmas import HEADED_PHRASES, lemma_tokens
from presemt_tools.phrasing.spans import Span
from presemt_tools.stream.model import Word
from presemt_tools.tables import write_trie

ChunkedSentence = tuple[Sequence[Word], Sequence[Span]]

_SHAPES_PER_HEAD = 14
_SHAPES_IN_POOL = 60

_shape_of = lru_cache(maxsize=1 << 18)(index.shape_of)


def phrase_shape(words: Sequence[Word], start: int, end: int, head: int) -> index.Shape:
    return tuple([(index.HEAD, "") if at == head else _shape_of(words[at]) for at in range(start, end)])


class ShapeCounter:
    """Counts the shapes under each key, and keeps the first phrase of each as its example."""

    def __init__(self, most_per_head: int, most_in_pool: int) -> None:
        self._limits = most_per_head, most_in_pool
        self._counts: dict[str, Counter[tuple[index.Shape, str]]] = defaultdict(Counter)
        self._examples: dict[tuple[str, index.Shape], str] = {}
        self.shapes: dict[index.Shape, index.Shape] = {}  # so that each is in memory once

    def add(self, key: str, shape: index.Shape, number: str, phrase: Sequence[Word]) -> None:
        shape = self.shapes.setdefault(shape, shape)
        self._counts[key][shape, number] += 1
        if (key, shape) not in self._examples:
            self._examples[key, shape] = " ".join(word.lemma for word in phrase)

    def rows(self) -> dict[str, list[Sequence[object]]]:
        return {
            key: [
                (index.format_shape(shape), number, count, self._examples[key, shape])
                for (shape, number), count in counts.most_common(self._limits[key.split("/")[1] == index.POOL])
            ]
            for key, counts in self._counts.items()
        }


def write_index(sentences: Iterable[ChunkedSentence], path: Path) -> None:
    counter = ShapeCounter(_SHAPES_PER_HEAD, _SHAPES_IN_POOL)
    compounds: Counter[str] = Counter()
    roles: dict[str, list[int]] = defaultdict(lambda: [0, 0, 0])
    for words, spans in sentences:
        for start, end, phrase_type, head_at in spans:
            if end - start > index.LONGEST:
                continue
            head, phrase, shape = words[head_at], words[start:end], phrase_shape(words, start, end, head_at)
            number = head.feature("Number") if phrase_type == "PC" else ""
            for lemma in (head.lemma, index.POOL):
                counter.add(index.phrase_key(phrase_type, lemma, head.tag, end - start), shape, number, phrase)
            _count_compounds(phrase, compounds, roles)

    rows = counter.rows()
    rows |= {key: [(count,)] for key, count in compounds.items()}
    rows |= {key: [counts] for key, counts in roles.items()}
    if articles := {lemma for shape in counter.shapes for tag, lemma in shape if tag == index.ARTICLE}:
        rows[index.ARTICLES_KEY] = [(lemma,) for lemma in sorted(articles)]
    write_trie(path, index.KIND, rows)


def _count_compounds(phrase: Sequence[Word], compounds: Counter[str], roles: dict[str, list[int]]) -> None:
    previous = None
    for word in phrase:
        if word.tag not in tags.NOMINAL:
            previous = None
            continue
        for lemma in (word.lemma, index.POOL):
            roles[index.roles_key(lemma)][0] += 1
        if previous:
            compounds[index.pair_key(previous.lemma, word.lemma)] += 1
            for lemma, role in ((previous.lemma, 1), (word.lemma, 2), (index.POOL, 1), (index.POOL, 2)):
                roles[index.roles_key(lemma)][role] += 1
        previous = word


def lemma_lines(sentences: Iterable[Sequence[Word]]) -> Iterator[list[str]]:
    return ([token for word in words for token in lemma_tokens(word)] for words in sentences)


def head_line(words: Sequence[Word], spans: Iterable[Span]) -> list[str]:
    return [token for span in spans if span.type in HEADED_PHRASES for token in lemma_tokens(words[span.head])]
