"""The corpus in pieces, plain and tagged, so that tagging uses every core and resumes."""

import gzip
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count
from pathlib import Path

from presemt_tools.core.files.counts import Tally, merged
from presemt_tools.core.stream.model import Sentence, Word

SHARD_WORDS = 200_000


def write_shards(pieces: Iterable[tuple[str, str]], folder: Path) -> None:
    """Each piece is a line of text and, if it came analysed, its CoNLL-U."""
    shard: list[tuple[str, str]] = []
    words = number = 0
    for piece in pieces:
        shard.append(piece)
        words += piece[0].count(" ") + 1
        if words >= SHARD_WORDS:
            _write_shard(shard, folder / f"{number:06}")
            shard, words, number = [], 0, number + 1
    if shard:
        _write_shard(shard, folder / f"{number:06}")


def _write_shard(pieces: list[tuple[str, str]], stem: Path) -> None:
    for suffix, texts in zip((".txt", ".conllu"), zip(*pieces, strict=True), strict=True):
        if any(texts):
            stem.with_suffix(suffix).write_text("\n".join(texts) + "\n", encoding="utf-8")


def write_tagged(lines: Iterable[list[Sentence]], path: Path) -> None:
    """Each distinct word is stored once, and sentences as lists of numbers."""
    numbers: dict[tuple[str, Word], int] = defaultdict(count().__next__)
    sentences = []
    for sentence in chain.from_iterable(lines):
        units = sentence.units()
        surfaces = ["", *[unit.surface for unit in units], ""]
        around = zip(surfaces, surfaces[1:], surfaces[2:], units, strict=False)
        # The words of a contraction share one surface, which is a form of neither.
        sentences.append([numbers[own if last != own != after else "", unit.word] for last, own, after, unit in around])
    words = [(surface, word.arguments()) for surface, word in numbers]
    text = json.dumps({"words": words, "sentences": sentences}, separators=(",", ":"))
    path.write_bytes(gzip.compress(text.encode(), compresslevel=1, mtime=0))


def _read_tagged(path: Path) -> tuple[list[tuple[str, Word]], list[list[int]]]:
    shard = json.loads(gzip.decompress(path.read_bytes()))
    words = [
        (surface, Word(lemma, tag, tuple(features), mark)) for surface, (lemma, tag, features, mark) in shard["words"]
    ]
    return words, shard["sentences"]


def tagged_sentences(paths: Iterable[Path]) -> Iterator[list[Word]]:
    for path in paths:
        written, sentences = _read_tagged(path)
        words = [word for _, word in written]
        yield from (list(map(words.__getitem__, sentence)) for sentence in sentences)


def count_words(path: Path) -> Tally:
    """How often a tagged shard writes each word in each way. The surface is empty inside a contraction."""
    written, sentences = _read_tagged(path)
    counts = Counter(chain.from_iterable(sentences))
    return Tally(
        Counter({(written[number][0], *written[number][1].arguments()): times for number, times in counts.items()})
    )


def merged_words(counts: Sequence[Path], least_count: int, scratch: Path) -> Iterator[tuple[str, Word, int]]:
    for (surface, lemma, tag, features, mark), times, _ in merged(counts, scratch):
        if times >= least_count:
            yield surface, Word(lemma, tag, tuple(features), mark), times
