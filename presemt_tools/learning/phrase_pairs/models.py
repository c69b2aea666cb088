"""The target's language models beside those of words: of word classes, and of subword pieces."""

import tempfile
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.lm import classes
from presemt_tools.core.lm.pieces import model_tokens
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.exchange import exchange
from presemt_tools.learning.lm.rare import with_rare_classes
from presemt_tools.learning.lm.text import END, RESERVED_WORDS, read_text, write_text

# The numbers of coarse and of fine classes.
_SIZES, _CLASS_ORDER = (40, 200), 6
_PIECE_ORDER = 6
_PASSES = 8


def write_model(sentences: Iterable[Sequence[str]], order: int, path: Path) -> None:
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        write_text(sentences, Path(scratch, "text"))
        Estimator()([Path(scratch, "text")], order, path)


def write_classes(texts: Sequence[Path], table: Path, model: Path) -> None:
    """Words that occur once count as one, which then stands for those that have not been seen."""
    spelled = with_rare_classes(texts)
    numbers: dict[str, int] = {}
    parts = []
    for tokens, text in map(read_text, texts):
        names = ["" if token in RESERVED_WORDS else spelled(token) for token in tokens]
        parts.append(np.array([numbers.setdefault(name, len(numbers)) for name in names])[text[text != END]])
    ranks = np.argsort(np.argsort(-np.bincount(np.concatenate(parts), minlength=len(numbers)), kind="stable"))
    words, shape = ranks[np.concatenate(parts)], (len(ranks), len(ranks))
    following = csr_matrix((np.ones(len(words), np.int64), (words, np.roll(words, -1))), shape)
    found = [exchange(following, following.T.tocsr(), size, _PASSES)[ranks].astype(str).tolist() for size in _SIZES]
    Estimator()(texts, _CLASS_ORDER, model, lambda token: found[0][numbers[spelled(token)]])
    write_trie(table, classes.KIND, {word: [own] for word, *own in zip(numbers, *found, strict=True) if word})


def write_piece_model(sentences: Iterable[Iterable[str]], costs: Mapping[str, float], path: Path) -> None:
    """The sentences are of pieces, or of whole words that are still to be cut."""
    cut = cache(lambda text: model_tokens(text, costs))
    write_model(([piece for text in own for piece in cut(text)] for own in sentences), _PIECE_ORDER, path)
