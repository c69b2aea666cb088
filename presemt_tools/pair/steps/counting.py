"""Counting the tagged corpus into the models of tdis, tord and tgen."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.corpus.shards import tagged_sentences, word_counts
from presemt_tools.equivalents.learn_index import ChunkedSentence, head_line, lemma_lines, write_index
from presemt_tools.generation.learn import write_forms
from presemt_tools.generation.learn_frames import FrameCounter
from presemt_tools.language import Language
from presemt_tools.lm.binary import write_binary
from presemt_tools.lm.estimate import estimate
from presemt_tools.pair.layout import FILES
from presemt_tools.phrasing.chunker import load_chunker

_LEMMA_ORDER = 3


def lemma_model(out: Path, shards: Sequence[Path]) -> None:
    write_binary(estimate(lemma_lines(tagged_sentences(shards)), _LEMMA_ORDER), out / FILES["lemma-model"])


def phrase_models(out: Path, shards: Sequence[Path], chunker_path: Path) -> None:
    """All that needs phrases, in one pass, because chunking takes longer than counting."""
    chunker, frames, heads = load_chunker(chunker_path), FrameCounter(), []

    def chunked() -> Iterator[ChunkedSentence]:
        for words in tagged_sentences(shards):
            spans = chunker(words)
            frames.add(words, spans)
            heads.append(head_line(words, spans))
            yield words, spans

    write_index(chunked(), out / FILES["phrases"])
    frames.write(out / FILES["frames"])
    write_binary(estimate(heads, _LEMMA_ORDER), out / FILES["head-model"])


def generation_table(out: Path, shards: Sequence[Path], language: Path) -> None:
    write_forms(word_counts(shards), Language(language), out / FILES["forms"])
