"""The models that only some methods need."""

import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from presemt_tools.learning.corpus.chunker import load_chunker
from presemt_tools.learning.corpus.shards import tagged_sentences
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.text import write_text
from presemt_tools.learning.tesel.composites import GrowthSettings, write_composites
from presemt_tools.learning.tesel.index import ChunkedSentence
from presemt_tools.learning.tesel.neighbours import write_neighbours
from presemt_tools.learning.tesel.som import write_map
from presemt_tools.learning.tesel.vectors import write_vectors
from presemt_tools.pair.layout import FILES, REPORT
from presemt_tools.tesel.disambiguation.lemmas import tag_token

_TAG_ORDER = 5


def _chunked(shards: Sequence[Path], chunker_path: Path) -> Iterator[ChunkedSentence]:
    chunker = load_chunker(chunker_path)
    return ((words, chunker(words)) for words in tagged_sentences(shards))


def tag_model(out: Path, shards: Sequence[Path], estimate: Estimator) -> None:
    with tempfile.TemporaryDirectory(dir=out) as scratch:
        texts = [Path(scratch, str(number)) for number in range(len(shards))]
        for shard, text in zip(shards, texts, strict=True):
            write_text((list(map(tag_token, words)) for words in tagged_sentences([shard])), text)
        estimate(texts, _TAG_ORDER, out / FILES["tag-model"])


def word_space(out: Path, shards: Sequence[Path]) -> None:
    write_vectors(tagged_sentences(shards), out / FILES["vectors"])
    write_map(out / FILES["vectors"], out / FILES["som"])


def neighbour_index(out: Path, shards: Sequence[Path], chunker: Path) -> None:
    write_neighbours(_chunked(shards, chunker), out / FILES["neighbours"])


def composite_index(
    out: Path, shards: Sequence[Path], chunker: Path, settings: GrowthSettings, least_count: int
) -> None:
    readers = [partial(_chunked, [shard], chunker) for shard in shards]
    chosen = write_composites(readers, settings, out / FILES["composites"], least_count)
    (out / REPORT).write_text(f"composite phrases that pass the thresholds: {', '.join(chosen) or 'none'}\n")
