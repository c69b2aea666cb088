"""The target's language models beside those of words: of word classes, and of subword pieces."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.lm import classes
from presemt_tools.core.lm.pieces import model_tokens
from presemt_tools.learning.alignment.grid import Text
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.exchange import exchange
from presemt_tools.learning.lm.text import write_text
from presemt_tools.tgen.tokens import rare_class

Sentences = Sequence[Sequence[str]]
# The number of classes, and the length of their n-grams.
_COARSE, _FINE = (40, 6), (200, 5)
_PIECE_ORDER = 6
_PASSES = 8


def write_model(sentences: Iterable[Sequence[str]], order: int, path: Path) -> None:
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        write_text(sentences, Path(scratch, "text"))
        Estimator()([Path(scratch, "text")], order, path)


def write_classes(sentences: Sentences, table: Path, coarse: Path, fine: Path) -> None:
    """Words that occur once count as one, which then stands for those that have not been seen."""
    counts = Counter(token.lower() for tokens in sentences for token in tokens)
    name = cache(lambda token: token.lower() if counts[token.lower()] > 1 else rare_class(token))
    text = Text(["", *map(name, tokens)] for tokens in sentences)
    ranks = np.argsort(np.argsort(-np.bincount(text.words), kind="stable"))
    words, shape = ranks[text.words], (len(ranks), len(ranks))
    following = csr_matrix((np.ones(len(words), np.int64), (words, np.roll(words, -1))), shape)
    found = []
    for (size, order), path in ((_COARSE, coarse), (_FINE, fine)):
        found.append(exchange(following, following.T.tocsr(), size, _PASSES)[ranks].astype(str))
        tokens = found[-1][text.words].tolist()
        write_model(
            (tokens[start + 1 : start + length] for start, length in zip(text.starts, text.lengths, strict=True)),
            order,
            path,
        )
    write_trie(table, classes.KIND, {word: [own] for word, *own in zip(text.types, *found, strict=True) if word})


def write_piece_model(sentences: Iterable[Iterable[str]], costs: Mapping[str, float], path: Path) -> None:
    """The sentences are of pieces, or of whole words that are still to be cut."""
    cut = cache(lambda text: model_tokens(text, costs))
    write_model(([piece for text in own for piece in cut(text)] for own in sentences), _PIECE_ORDER, path)
