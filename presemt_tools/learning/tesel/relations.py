"""Counting the relations between the lemmas of the chunked corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.counts import Counted, Tally
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span
from presemt_tools.tesel.disambiguation.relations import ANY, KIND, Chunk, relation_key, relations


def count_relations(sentences: Iterable[tuple[Sequence[Word], Sequence[Span]]]) -> Tally:
    pairs: Counter[tuple[str, str, str]] = Counter()
    for words, spans in sentences:
        found = relations(list(words), list(_chunks(spans, len(words))))
        pairs.update([(kind, words[head].small, words[dependant].small) for kind, head, dependant in found])
    counts: dict[tuple[str, str, str], int] = defaultdict(int, pairs)
    for (kind, first, second), count in pairs.items():
        for key in ((kind, first, ANY), (kind, ANY, second), (kind, ANY, ANY)):
            counts[key] += count
    return Tally(Counter({(relation_key(*key),): count for key, count in counts.items()}))


def _chunks(spans: Sequence[Span], size: int) -> Iterator[Chunk]:
    """The phrases, and the lone words between them."""
    covered = 0
    for start, end, phrase_type, head in spans:
        for at in range(covered, start):
            yield Chunk("", [at], at)
        yield Chunk(phrase_type, list(range(start, end)), head)
        covered = end
    for at in range(covered, size):
        yield Chunk("", [at], at)


def write_relations(counts: Iterable[Counted], path: Path, least_count: int) -> None:
    write_trie(path, KIND, ((key[0], [[times]]) for key, times, _ in counts if times >= least_count))
