"""Estimating the surface language model, which needs no tags and so reads the whole corpus."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from presemt_tools.generation.tokens import rare_class, surface_tokens
from presemt_tools.lm.binary import write_binary
from presemt_tools.lm.estimate import estimate
from presemt_tools.pair.layout import FILES
from presemt_tools.textfile import read_lines

# A full stop after a word this short is more often an abbreviation's.
_ABBREVIATION = 3


def surface_model(out: Path, shards: Sequence[Path], order: int, sentence_ends: str, fused: dict[str, str]) -> None:
    def lines() -> Iterator[list[str]]:
        return (surface_tokens(line) for shard in shards for line in read_lines(shard))

    counts = Counter(chain.from_iterable(lines()))
    folded: Counter[str] = Counter()
    for token, count in counts.items():
        folded[token.lower()] += count
    # The search writes fused words apart, so the model must know them apart.
    seen_as = {
        token: fused.get(token.lower(), token.lower()).split() if folded[token.lower()] > 1 else [rare_class(token)]
        for token in counts
    }
    sentences = (
        list(chain.from_iterable(map(seen_as.__getitem__, sentence)))
        for tokens in lines()
        for sentence in _sentences(tokens, sentence_ends)
    )
    write_binary(estimate(sentences, order), out / FILES["surface-model"])


def _sentences(tokens: list[str], ends: str) -> Iterator[list[str]]:
    start = 0
    for at, token in enumerate(tokens):
        if token in ends and at > start and (token != "." or len(tokens[at - 1]) >= _ABBREVIATION):
            yield tokens[start : at + 1]
            start = at + 1
    if tokens[start:]:
        yield tokens[start:]
