"""Chunking and counting one tagged shard, and merging the counts of all into the models of tdis, tord and tgen."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from presemt_tools.core.files.counts import Tally, merged
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.lm.tokens import surface_tokens
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.corpus.chunker import load_chunker
from presemt_tools.learning.corpus.shards import count_words, merged_words, tagged_sentences
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.text import write_text
from presemt_tools.learning.tesel.index import count_phrases, write_index
from presemt_tools.learning.tesel.ngrams import head_line, lemma_line
from presemt_tools.learning.tesel.relations import count_relations, write_relations
from presemt_tools.learning.tgen.frames import count_frames, write_frames
from presemt_tools.learning.tgen.paradigms import write_forms
from presemt_tools.pair.layout import FILES

WORDS, PHRASES, FRAMES, LEMMAS, HEADS = "words.gz", "phrases.gz", "frames.gz", "lemmas.text", "heads.text"
RELATIONS = "relations.gz"
LEMMA_ORDER = 3


def counted_shard(out: Path, shard: Path, chunker_path: Path) -> None:
    chunker = load_chunker(chunker_path)
    sentences = [(words, chunker(words)) for words in tagged_sentences([shard])]
    count_words(shard).write(out / WORDS)
    count_phrases(sentences).write(out / PHRASES)
    count_frames(sentences).write(out / FRAMES)
    count_relations(sentences).write(out / RELATIONS)
    write_text((lemma_line(words) for words, _ in sentences), out / LEMMAS)
    write_text((head_line(*sentence) for sentence in sentences), out / HEADS)


def lemma_model(out: Path, key: str, texts: Sequence[Path], estimate: Estimator) -> None:
    estimate(texts, LEMMA_ORDER, out / FILES[key])


def phrase_index(out: Path, counts: Sequence[Path], least_count: int) -> None:
    write_index(merged(counts, out), out / FILES["phrases"], least_count)


def relation_table(out: Path, counts: Sequence[Path], least_count: int) -> None:
    write_relations(merged(counts, out), out / FILES["relations"], least_count)


def frame_table(out: Path, counts: Sequence[Path]) -> None:
    write_frames(merged(counts, out), out / FILES["frames"])


def generation_table(out: Path, counts: Sequence[Path], least_count: int, language: Path) -> None:
    write_forms(merged_words(counts, least_count, out), Language(language), out / FILES["forms"])


def counted_words(out: Path, shard: Path) -> None:
    """Of a language with no tagger, only the words as written can be counted."""
    counts = Counter(token for line in read_lines(shard) for token in surface_tokens(line))
    Tally(Counter({(text, *Word(text, "").arguments()): count for text, count in counts.items()})).write(out / WORDS)
