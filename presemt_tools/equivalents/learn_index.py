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


def write_index(sentences: Iterable[ChunkedSentence], path: Path) -> None:
    shapes: dict[str, Counter[tuple[index.Shape, str]]] = defaultdict(Counter)
    examples: dict[tuple[str, index.Shape], str] = {}
    compounds: Counter[str] = Counter()
    roles: dict[str, list[int]] = defaultdict(lambda: [0, 0, 0])
    shape_of = lru_cache(maxsize=None)(index.shape_of)
    known_shapes: dict[index.Shape, index.Shape] = {}
    for words, spans in sentences:
        for start, end, phrase_type, head_at in spans:
            if end - start > index.LONGEST:
                continue
            head = words[head_at]
            shape = tuple([(index.HEAD, "") if at == head_at else shape_of(words[at]) for at in range(start, end)])
            shape = known_shapes.setdefault(shape, shape)
            number = head.feature("Number") if phrase_type == "PC" else ""
            for lemma in (head.lemma, index.POOL):
                key = index.phrase_key(phrase_type, lemma, head.tag, end - start)
                shapes[key][shape, number] += 1
                if (key, shape) not in examples:
                    examples[key, shape] = " ".join(word.lemma for word in words[start:end])
            _count_compounds(words[start:end], compounds, roles)

    rows: dict[str, list[Sequence[object]]] = {key: [(count,)] for key, count in compounds.items()}
    rows |= {key: [counts] for key, counts in roles.items()}
    for key, counts in shapes.items():
        kept = counts.most_common(_SHAPES_IN_POOL if key.split("/")[1] == index.POOL else _SHAPES_PER_HEAD)
        rows[key] = [(index.format_shape(shape), number, n, examples[key, shape]) for (shape, number), n in kept]
    if articles := {lemma for shape in known_shapes for tag, lemma in shape if tag == index.ARTICLE}:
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
