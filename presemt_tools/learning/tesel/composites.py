"""Growing the index with composite phrases, chosen by the two thresholds of Tambouratzis and Pouli."""

import tempfile
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.counts import Tally, merged
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.spans import Span
from presemt_tools.learning.tesel.index import ChunkedSentence, count_shape, index_rows, phrase_shape
from presemt_tools.tesel.word_order import composites, index

_SHAPES_PER_HEAD = 40
_SHAPES_IN_POOL = 200


class GrowthSettings(NamedTuple):
    least_type_share: float = 0.15  # threshold A
    least_pair_share: float = 0.01  # threshold B


def _adjacent(spans: Sequence[Span]) -> Iterator[tuple[Span, Span]]:
    return ((first, second) for first, second in pairwise(spans) if first.end == second.start)


def choose_pairs(sentences: Iterable[Sequence[Span]], settings: GrowthSettings) -> dict[str, tuple[float, bool]]:
    """Each pair of types with its probability, P(first) * P(second | first), and whether it is chosen."""
    types: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    for spans in sentences:
        types.update(span.type for span in spans)
        pairs.update((first.type, second.type) for first, second in _adjacent(spans))
    grown = {name for name, count in types.items() if count / types.total() > settings.least_type_share}
    result = {}
    for (first, second), count in pairs.most_common():
        share = count / types.total()
        has_one_main_type = second in grown and (first == second or first not in grown)  # condition (ii)
        result[f"{first}+{second}"] = share, has_one_main_type and share > settings.least_pair_share
    return result


def write_composites(
    shards: Sequence[Callable[[], Iterable[ChunkedSentence]]],
    settings: GrowthSettings,
    path: Path,
    least_count: int = 1,
) -> list[str]:
    """Index the chosen pairs and those of the paper's versions, and return the chosen ones."""
    pairs = choose_pairs((spans for read in shards for _, spans in read()), settings)
    chosen = [pair for pair, (_, is_chosen) in pairs.items() if is_chosen]
    listed = [(pair, f"{share:.4f}", "yes" if is_chosen else "no") for pair, (share, is_chosen) in pairs.items()]
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        counts = [Path(scratch, str(number)) for number in range(len(shards))]
        for read, own in zip(shards, counts, strict=True):
            _count(read(), {*chosen, *composites.VERSIONS}).write(own)
        rows = index_rows(merged(counts, Path(scratch)), least_count, _SHAPES_PER_HEAD, _SHAPES_IN_POOL)
        write_trie(path, composites.KIND, chain(rows, [(composites.PAIRS_KEY, listed)] if listed else []))
    return chosen


def _count(sentences: Iterable[ChunkedSentence], wanted: Collection[str]) -> Tally:
    tally = Tally()
    for words, spans in sentences:
        for first, second in _adjacent(spans):
            pair, start, end = f"{first.type}+{second.type}", first.start, second.end
            if pair in wanted and end - start <= composites.LONGEST:
                main, other = (first, second) if first.type == second.type else (second, first)
                head, phrase = words[main.head], words[start:end]
                shape = phrase_shape(words, start, end, main.head)
                pooled, own = (index.phrase_key(pair, each, head.tag, len(phrase)) for each in (index.POOL, head.lemma))
                count_shape(tally, pooled, " ".join(shape), "", phrase)
                # Tags cannot tell two nouns apart, so under its own head a composite keeps its other head's lemma.
                shape[other.head - start] = index.format_part(words[other.head].tag, words[other.head].small)
                count_shape(tally, own, " ".join(shape), "", phrase)
    return tally
