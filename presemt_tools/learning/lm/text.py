"""A shard of tokenised text as an array of word numbers, and the vocabulary of many such shards."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int32]

# KenLM requires the unknown word to be number 0.
RESERVED_WORDS = ("<unk>", "<s>", "</s>")
BEGIN, END = 1, 2

# What lies between KenLM's separators: its files cannot hold a word with one of them inside.
_WORD = re.compile(r"[^\0\t\n\r ]+")
# KenLM reads <UNK> as another spelling of <unk>.
_SKIPPED = frozenset({*RESERVED_WORDS, "<UNK>"})


class _WordNumbers(dict[str, int]):
    """Numbers a word when it is first looked up. A token that KenLM cannot store is a KeyError."""

    def __missing__(self, token: str) -> int:
        if token in _SKIPPED or not _WORD.fullmatch(token):
            raise KeyError(token)
        number = self[token] = len(RESERVED_WORDS) + len(self)
        return number


def write_text(sentences: Iterable[Sequence[str]], path: Path) -> None:
    """Each sentence is wrapped in one <s> and one </s>. Reserved words are skipped."""
    numbers = _WordNumbers()
    text = array("i")
    for sentence in sentences:
        try:
            numbered = list(map(numbers.__getitem__, sentence))
        except KeyError:
            numbered = [numbers[word] for word in _WORD.findall(" ".join(sentence)) if word not in _SKIPPED]
        text.append(BEGIN)
        text.fromlist(numbered)
        text.append(END)
    path.write_bytes(" ".join([*RESERVED_WORDS, *numbers]).encode() + b"\n" + text.tobytes())


def read_text(path: Path) -> tuple[list[str], Numbers]:
    words, _, text = path.read_bytes().partition(b"\n")
    return words.decode().split(" "), np.frombuffer(text, np.int32)


def count_words(texts: Iterable[Path]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for words, text in map(read_text, texts):
        counts.update(dict(zip(words, np.bincount(text, minlength=len(words)).tolist(), strict=True)))
    return counts
