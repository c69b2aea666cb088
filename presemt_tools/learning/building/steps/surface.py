"""Estimating the surface language model, which needs no tags and so reads the whole corpus."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.lm.tokens import surface_tokens
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.rare import with_rare_classes
from presemt_tools.learning.lm.text import write_text
from presemt_tools.pair.layout import FILES

TEXT = "surface.text"
# A full stop after a word this short is more often an abbreviation's.
_ABBREVIATION = 3


def surface_shard(out: Path, shard: Path, sentence_ends: str, fused: dict[str, str]) -> None:
    sentences = (each for line in read_lines(shard) for each in split_sentences(surface_tokens(line), sentence_ends))
    if fused:  # The search writes fused words apart, so the model must know them apart.
        sentences = ([fused.get(token.lower(), token) for token in sentence] for sentence in sentences)
    write_text(sentences, out / TEXT)


def surface_model(out: Path, texts: Sequence[Path], order: int, estimate: Estimator) -> None:
    estimate(texts, order, out / FILES["surface-model"], with_rare_classes(texts))


def split_sentences(tokens: list[str], ends: str) -> Iterator[list[str]]:
    start = 0
    for at, token in enumerate(tokens):
        if token in ends and at > start and (token != "." or len(tokens[at - 1]) >= _ABBREVIATION):
            yield tokens[start : at + 1]
            start = at + 1
    if tokens[start:]:
        yield tokens[start:]
