"""Counting the relations between the lemmas of the chunked corpus."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from presemt_tools.core.files.counts import Counted, Tally
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span
from presemt_tools.tesel.disambiguation.relations import ANY, KIND, Chunk, relation_key, relations


def count_relations(sentences: Iterable[tuple[Sequence[Word], Sequence[Span]]]) -> Tally:
    tally = Tally()
    for words, spans in sentences:
        chunks = {at: Chunk("", [at], at) for at in range(len(words))}
        for start, end, phrase_type, head in spans:
            chunks[start] = Chunk(phrase_type, list(range(start, end)), head)
            for at in range(start + 1, end):
                del chunks[at]
        for kind, head, dependant in relations(list(words), list(chunks.values())):
            first, second = words[head].small, words[dependant].small
            pairs = (first, second), (first, ANY), (ANY, second), (ANY, ANY)
            tally.counts.update([(relation_key(kind, *pair),) for pair in pairs])
    return tally


def write_relations(counts: Iterable[Counted], path: Path, least_count: int) -> None:
    write_trie(path, KIND, ((key[0], [[times]]) for key, times, _ in counts if times >= least_count))
