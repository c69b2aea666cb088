"""The models that only some methods need."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.corpus.shards import tagged_sentences
from presemt_tools.equivalents.learn_composites import GrowthSettings, write_composites
from presemt_tools.equivalents.learn_index import ChunkedSentence
from presemt_tools.equivalents.learn_neighbours import write_neighbours
from presemt_tools.equivalents.learn_som import write_map
from presemt_tools.equivalents.learn_vectors import write_vectors
from presemt_tools.equivalents.lemmas import tag_token
from presemt_tools.lm.binary import write_binary
from presemt_tools.lm.estimate import estimate
from presemt_tools.pair.layout import FILES, REPORT
from presemt_tools.phrasing.chunker import load_chunker

_TAG_ORDER = 5


def _chunked(shards: Sequence[Path], chunker_path: Path) -> Iterator[ChunkedSentence]:
    chunker = load_chunker(chunker_path)
    return ((words, chunker(words)) for words in tagged_sentences(shards))


def tag_model(out: Path, shards: Sequence[Path]) -> None:
    lines = (list(map(tag_token, words)) for words in tagged_sentences(shards))
    write_binary(estimate(lines, _TAG_ORDER), out / FILES["tag-model"])


def word_space(out: Path, shards: Sequence[Path]) -> None:
    write_vectors(tagged_sentences(shards), out / FILES["vectors"])
    write_map(out / FILES["vectors"], out / FILES["som"])


def neighbour_index(out: Path, shards: Sequence[Path], chunker: Path) -> None:
    write_neighbours(_chunked(shards, chunker), out / FILES["neighbours"])


def composite_index(out: Path, shards: Sequence[Path], chunker: Path, settings: GrowthSettings) -> None:
    chosen = write_composites(lambda: _chunked(shards, chunker), settings, out / FILES["composites"])
    (out / REPORT).write_text(f"composite phrases that pass the thresholds: {', '.join(chosen) or 'none'}\n")
