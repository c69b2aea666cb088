"""Training Kohonen's self-organising map over the co-occurrence vectors, by the batch algorithm."""

import math
from pathlib import Path

import numpy as np

from presemt_tools.core.files.tries import TrieTable, write_trie
from presemt_tools.tesel.disambiguation import som, vectors

_EPOCHS = 20
_LAST_RADIUS = 0.7


def write_map(vectors_path: Path, path: Path) -> None:
    rows = [row.split("\t") for row in TrieTable(vectors_path, vectors.KIND).dump()]
    if not rows:
        write_trie(path, som.KIND, {})
        return
    points = np.array([row[1:] for row in rows], dtype=np.float32) / vectors.LENGTH
    side = round(math.sqrt(5 * math.sqrt(len(points))))  # the usual rule of thumb
    cells = np.indices((side, side)).reshape(2, -1).T
    apart = ((cells[:, None] - cells[None]) ** 2).sum(axis=2)
    prototypes = points[np.random.default_rng(0).integers(len(points), size=len(cells))]
    for radius in np.geomspace(side / 2, _LAST_RADIUS, _EPOCHS):
        sums = np.zeros(prototypes.shape)
        np.add.at(sums, (points @ prototypes.T).argmax(axis=1), points)
        pulled = np.exp(-apart / (2 * radius**2)) @ sums
        # The vectors are compared by their cosine, so only a prototype's direction counts.
        lengths = np.linalg.norm(pulled, axis=1)
        reached = lengths > 1e-9
        prototypes[reached] = pulled[reached] / lengths[reached, None]
    winners = cells[(points @ prototypes.T).argmax(axis=1)].tolist()
    write_trie(path, som.KIND, {row[0]: [cell] for row, cell in zip(rows, winners, strict=True)})
