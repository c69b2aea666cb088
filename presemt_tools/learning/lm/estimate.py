"""From shards of tokenised text to a KenLM binary, in passes over files, so that memory does not grow with the text."""

import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from presemt_tools.core.files.limits import DEFAULT_MEMORY, Memory
from presemt_tools.errors import PresemtError
from presemt_tools.learning.lm import smoothing
from presemt_tools.learning.lm.binary import BinaryWriter
from presemt_tools.learning.lm.counting import Ngrams, count_in_parts
from presemt_tools.learning.lm.lmplz import run_lmplz
from presemt_tools.learning.lm.text import RESERVED_WORDS, Numbers, count_words, read_text

# What the kenlm module can load, as it is compiled by default.
MIN_ORDER, MAX_ORDER = 2, 6
# Half the budget is left for the vocabulary, and for a word that fills more than its part.
_BYTES_PER_ROW_AND_ORDER = 2 * 60
# Larger parts are sorted no faster.
_MOST_ROWS = 2_000_000


class Estimator(NamedTuple):
    prune: tuple[int, ...] = (0,)  # from unigrams up, the highest count to leave out; the last holds for the rest
    by_lmplz: bool = False
    memory: Memory = DEFAULT_MEMORY

    def __call__(self, texts: Sequence[Path], order: int, path: Path, spelled: Callable[[str], str] = str) -> None:
        """Write an interpolated modified Kneser-Ney model, whole or not at all. `spelled` renames the words."""
        if not MIN_ORDER <= order <= MAX_ORDER:
            raise PresemtError(f"a language model cannot have order {order}; choose {MIN_ORDER} to {MAX_ORDER}")
        vocabulary = _Vocabulary(texts, spelled)
        if len(vocabulary.words) == len(RESERVED_WORDS):
            raise PresemtError("the corpus for the language model has no words; give it at least one sentence")
        prune = (self.prune + self.prune[-1:] * order)[:order]
        try:
            with tempfile.TemporaryDirectory(prefix=f".{path.name}-", dir=path.parent) as scratch:
                draft = Path(scratch, path.name)
                if self.by_lmplz:
                    run_lmplz(vocabulary.numbered(texts), vocabulary.words, prune, self.memory, draft)
                else:
                    most_rows = min(_MOST_ROWS, self.memory // (_BYTES_PER_ROW_AND_ORDER * order))
                    _estimate(vocabulary.numbered(texts), vocabulary, prune, most_rows, draft)
                draft.replace(path)
        except OSError as error:
            raise PresemtError(
                f"{path}: cannot be written: {error.strerror}; check the folder and its free space"
            ) from None


class _Vocabulary:
    def __init__(self, texts: Sequence[Path], spelled: Callable[[str], str]) -> None:
        self._spelled = spelled
        counts = Counter(dict.fromkeys(RESERVED_WORDS, 0))
        for word, count in count_words(texts).items():
            counts[word if word in RESERVED_WORDS else spelled(word)] += count
        self.words, self.frequencies = list(counts), list(counts.values())

    def numbered(self, texts: Sequence[Path]) -> Iterator[Numbers]:
        numbers = {word: number for number, word in enumerate(self.words)}
        for words, text in map(read_text, texts):
            spellings = [*RESERVED_WORDS, *map(self._spelled, words[len(RESERVED_WORDS) :])]
            yield np.array([numbers[word] for word in spellings], np.int32)[text]


def _estimate(
    texts: Iterator[Numbers], vocabulary: _Vocabulary, prune: Sequence[int], most_rows: int, path: Path
) -> None:
    size = len(vocabulary.words)
    parts: list[Callable[[], list[Ngrams]]] = []
    unigram_counts, ends_bigram = np.zeros(size, np.uint32), np.zeros(size, np.bool_)
    having, sizes = np.zeros((len(prune) - 1, 6), np.intp), np.zeros(len(prune) - 1, np.intp)
    for levels in count_in_parts(texts, vocabulary.frequencies, prune, most_rows, path.parent):
        unigram_counts += np.bincount(levels[0].suffixes, minlength=size).astype(np.uint32)
        ends_bigram[levels[0].suffixes[levels[0].kept]] = True
        having += [smoothing.counts_of_counts(each.counts) for each in levels]
        sizes += [np.count_nonzero(each.kept) for each in levels]
        parts.append(_put_aside(levels, path.with_name(f"part.{len(parts)}")))

    unigrams, discounts = smoothing.smooth_unigrams(unigram_counts), list(map(smoothing.estimate_discounts, having))
    writer = BinaryWriter(sizes.tolist(), most_rows, path.parent)
    for take_back in parts:
        writer.add(smoothing.smooth_part(take_back(), unigrams, discounts))
    with path.open("w+b") as out:
        writer.write(vocabulary.words, unigrams, ends_bigram, out)


def _put_aside(levels: list[Ngrams], path: Path) -> Callable[[], list[Ngrams]]:
    shapes = [[(column.dtype, len(column)) for column in level] for level in levels]
    with path.open("wb") as out:
        out.writelines(column.data for level in levels for column in level)

    def take_back() -> list[Ngrams]:
        with path.open("rb") as source:
            path.unlink()
            return [Ngrams._make(np.fromfile(source, *shape) for shape in level) for level in shapes]

    return take_back
