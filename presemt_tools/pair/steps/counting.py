"""Counting the tagged corpus into the models of tdis, tord and tgen."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.corpus.shards import chunked_sentences, tagged_sentences, word_counts
from presemt_tools.equivalents.learn_index import head_lines, lemma_lines, write_index
from presemt_tools.generation.learn import write_forms
from presemt_tools.language import Language
from presemt_tools.lm.binary import write_binary
from presemt_tools.lm.estimate import estimate
from presemt_tools.pair.layout import FILES
from presemt_tools.phrasing.chunker import GrammarChunker

_LEMMA_ORDER = 3


def lemma_model(out: Path, shards: Sequence[Path]) -> None:
    write_binary(estimate(lemma_lines(tagged_sentences(shards)), _LEMMA_ORDER), out / FILES["lemma-model"])


def head_model(out: Path, shards: Sequence[Path], grammar: Path) -> None:
    lines = head_lines(chunked_sentences(shards, GrammarChunker(grammar)))
    write_binary(estimate(lines, _LEMMA_ORDER), out / FILES["head-model"])


def phrase_index(out: Path, shards: Sequence[Path], grammar: Path) -> None:
    write_index(chunked_sentences(shards, GrammarChunker(grammar)), out / FILES["phrases"])


def generation_table(out: Path, shards: Sequence[Path], language: Path) -> None:
    write_forms(word_counts(shards), Language(language), out / FILES["forms"])
