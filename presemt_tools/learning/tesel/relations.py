"""Counting the relations between the lemmas of the chunked corpus."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from presemt_tools.core.files.counts import Counted, Tally
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span
from presemt_tools.tesel.disambiguation.relations import ANY, KIND, Chunk, relation_key, relations


def count_relations(sentences: Iterable[tuple[Sequence[Word], Sequence[Span]]]) -> Tally:
    pairs: Counter[tuple[str, str, str]] = Counter()
    for words, spans in sentences:
        chunks = {at: Chunk("", [at], at) for at in range(len(words))}
        for start, end, phrase_type, head in spans:
            chunks[start] = Chunk(phrase_type, list(range(start, end)), head)
            for at in range(start + 1, end):
                del chunks[at]
        found = relations(list(words), list(chunks.values()))
        pairs.update([(kind, words[head].small, words[dependant].small) for kind, head, dependant in found])
    totals: Counter[tuple[str, str, str]] = Counter()
    for (kind, first, second), count in pairs.items():
        for key in ((kind, first, ANY), (kind, ANY, second), (kind, ANY, ANY)):
            totals[key] += count
    return Tally(Counter({(relation_key(*key),): count for key, count in (pairs + totals).items()}))


def write_relations(counts: Iterable[Counted], path: Path, least_count: int) -> None:
    write_trie(path, KIND, ((key[0], [[times]]) for key, times, _ in counts if times >= least_count))
