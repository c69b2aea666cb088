"""Sampling the corpus's phrases together with their neighbours."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import NO_WORD
from presemt_tools.learning.tesel.index import ChunkedSentence, phrase_shape
from presemt_tools.tesel.word_order import index, neighbours

_SAMPLE = 48


def write_neighbours(sentences: Iterable[ChunkedSentence], path: Path) -> None:
    seen: Counter[str] = Counter()
    samples: dict[str, list[tuple[str, str, str, str]]] = defaultdict(list)
    chance = random.Random(0)
    format_head = lru_cache(maxsize=None)(neighbours.format_head)
    edge = format_head(neighbours.EDGE, NO_WORD)
    for words, spans in sentences:
        heads = [edge, *(format_head(word.tag, word) for word in words), edge]
        for start, end, phrase_type, head in spans:
            heads[start + 1 : end + 1] = [format_head(phrase_type, words[head])] * (end - start)
        for start, end, phrase_type, head in spans:
            if end - start > index.LONGEST:
                continue
            key = index.phrase_key(phrase_type, words[head].lemma, words[head].tag, end - start)
            seen[key] += 1
            # Reservoir sampling: every occurrence so far has the same chance to be in the sample.
            place = seen[key] - 1 if seen[key] <= _SAMPLE else chance.randrange(seen[key])
            if place < _SAMPLE:
                shape = " ".join(phrase_shape(words, start, end, head))
                samples[key][place : place + 1] = [(shape, heads[start], heads[head + 1], heads[end + 1])]
    rows: dict[str, list[Sequence[object]]] = {
        key: [
            (shape, f"{count * seen[key] / len(sample):.3g}", *around)
            for (shape, *around), count in Counter(sample).most_common()
        ]
        for key, sample in samples.items()
    }
    write_trie(path, neighbours.KIND, rows)
