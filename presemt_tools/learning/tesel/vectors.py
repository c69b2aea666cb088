"""Co-occurrence vectors: positive pointwise mutual information within a window, reduced by a truncated SVD."""

from array import array
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.linalg import svds

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import Word
from presemt_tools.tesel.disambiguation import vectors
from presemt_tools.tesel.disambiguation.lemmas import lemma_tokens

_WINDOW = 4
_LEAST_COUNT = 5
_MOST_LEMMAS = 30_000
_DIMENSIONS = 64
_CONTEXT_SMOOTHING = 0.75


def write_vectors(sentences: Iterable[Sequence[Word]], path: Path) -> None:
    numbers = {"": 0}  # 0 pads the sentences, so that no window reaches from one into the next.
    text = array("i")
    for words in sentences:
        content = (token for word in words if word.is_content for token in lemma_tokens(word))
        text.extend([*(numbers.setdefault(token, len(numbers)) for token in content), *[0] * _WINDOW])
    sequence = np.frombuffer(text, dtype=np.int32)
    counts = np.bincount(sequence, minlength=1)
    counts[0] = 0
    kept = np.argsort(-counts, kind="stable")[: min(_MOST_LEMMAS, int((counts >= _LEAST_COUNT).sum()))]
    lemmas = list(numbers)
    reduced = _reduced(_mutual_information(sequence, kept, len(lemmas)))
    rows = {lemmas[number]: [vector.tolist()] for number, vector in zip(kept, reduced, strict=True) if vector.any()}
    write_trie(path, vectors.KIND, rows)


def _mutual_information(sequence: NDArray[np.int32], kept: NDArray[np.int64], size: int) -> csr_matrix:
    together = csr_matrix((size, size))
    for distance in range(1, min(_WINDOW + 1, len(sequence))):
        pairs = (sequence[:-distance], sequence[distance:])
        together += coo_matrix((np.ones(len(pairs[0])), pairs), shape=(size, size)).tocsr()
    found = (together + together.T)[kept][:, kept].tocoo()
    totals = np.bincount(found.row, found.data, len(kept))
    contexts = totals**_CONTEXT_SMOOTHING
    information = np.log(found.data * contexts.sum() / (totals[found.row] * contexts[found.col]))
    return csr_matrix((np.maximum(information, 0.0), (found.row, found.col)), shape=found.shape)


def _reduced(matrix: csr_matrix) -> NDArray[np.int64]:
    size = matrix.shape[0]
    if size <= 2 * _DIMENSIONS or not matrix.count_nonzero():  # too small for the sparse solver
        left, values, _ = np.linalg.svd(matrix.toarray())
        left, values = left[:, :_DIMENSIONS], values[:_DIMENSIONS]
    else:
        left, values, _ = svds(matrix, _DIMENSIONS, v0=np.ones(size))
    points = left * np.sqrt(values)
    lengths = np.maximum(np.linalg.norm(points, axis=1, keepdims=True), 1e-9)
    rounded: NDArray[np.int64] = np.rint(vectors.LENGTH * points / lengths).astype(np.int64)
    return rounded
