"""Features of a phrase pair from its single words: how likely each is from the other side, and which are left over."""

import numpy as np
from scipy.sparse import csr_matrix

from presemt_tools.learning.alignment.grid import Floats, Grid
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.learning.phrase_pairs.explained import unexplained
from presemt_tools.learning.phrase_pairs.extraction import Spans
from presemt_tools.ssel.phrase_pairs.table import OF_WORDS, UNLIKELIEST, UNSEEN


class LexicalFeatures:
    def __init__(self, evidence: Evidence) -> None:
        grid, links, keys = Grid(evidence.source, evidence.target), evidence.links, evidence.keys
        self._offsets, self._tables, unlinked = grid.offsets, [], np.ones(len(grid.tokens[0]), np.float32)
        unlinked[grid.offsets[links.source] + links.target] -= evidence.strength
        counts = evidence.strength * evidence.weights[0][links.source]
        table = csr_matrix((counts, (keys[0][links.source], keys[1][links.target])), [each.max() + 1 for each in keys])
        together = table[keys[0][grid.tokens[0]], keys[1][grid.tokens[1]]].A1
        for side in (0, 1):
            given = together / (evidence.by_type(1 - side) + UNSEEN)[grid.tokens[1 - side]]
            free, ones = 1 - evidence.linked(side), np.ones(len(keys[side]))
            alone = evidence.by_type(side, free) / (free @ evidence.weights[side] + 1)
            by_cell, by_none = (-np.log(each.clip(UNLIKELIEST, 1)) for each in (given, alone))
            # For each of the side's two features: its cost by cell, its cost with no word at all, and its share.
            tables = (by_cell, unlinked), (by_none, ones), (ones, evidence.content(side))
            self._tables.append([np.stack(each, axis=1, dtype=np.float32) for each in tables])

    def __call__(self, spans: Spans) -> dict[str, Floats]:
        features: dict[str, Floats] = {}
        for side, (costs, most, shares) in enumerate(self._tables):
            features |= zip(OF_WORDS[side], unexplained(costs, most, shares, self._offsets, spans, side).T, strict=True)
        return features
