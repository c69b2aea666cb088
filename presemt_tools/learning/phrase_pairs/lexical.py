"""Features of a phrase pair from its single words: how likely each is from the other side's, and which are left over.

They are counted over words, and over stems without the pair's own example. The second tells a link that other
sentences confirm from one that only its place suggested.
"""

import numpy as np
from scipy.sparse import csr_matrix

from presemt_tools.learning.alignment.grid import Floats, Grid, Numbers
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.learning.phrase_pairs.explained import unexplained
from presemt_tools.learning.phrase_pairs.extraction import Spans

# As if each word had been seen this much more often, with something else.
_UNSEEN = 0.5
_UNLIKELIEST, _UNCONFIRMED = 1e-4, 0.01


_NAMES = (
    ("pair_backward_words", "pair_unlinked_source", "pair_lost"),
    ("pair_forward_words", "pair_unlinked_target", "pair_added", "pair_stems"),
)


class LexicalFeatures:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._grid = evidence, Grid(evidence.source, evidence.target)
        self._strength = np.zeros(len(self._grid.tokens[0]), np.float32)
        self._strength[self._grid.offsets[evidence.links.source] + evidence.links.target] = evidence.strength
        self._tables = [self._tables_of(side) for side in (0, 1)]

    def _tables_of(self, side: int) -> list[Floats]:
        """A column for each of the side's features: its cost by cell, its cost with no word at all, and its share."""
        evidence, unlinked, content = self._evidence, 1 - self._evidence.linked(side), self._evidence.content(side)
        alone = evidence.by_type(side, unlinked) / (unlinked @ evidence.weights[side] + 1)
        ones = np.ones(len(alone))
        columns = [
            (self._surprises(side, evidence.keys, False), -np.log(alone.clip(_UNLIKELIEST)), ones),
            (1 - self._strength, ones, 1 - content),
            (1 - self._strength, ones, content),
        ]
        if side:
            columns.append((self._surprises(side, evidence.stems, True), -np.log(_UNCONFIRMED) * ones, content))
        return [np.stack(each, axis=1).astype(np.float32, copy=False) for each in zip(*columns, strict=True)]

    def _surprises(self, side: int, keys: tuple[Numbers, Numbers], leaves_out: bool) -> Floats:
        """By cell: minus the log probability of this side's word, given the other."""
        evidence, tokens, given = self._evidence, self._grid.tokens, 1 - side
        links, weights = evidence.links, evidence.weights
        counts = evidence.strength * weights[0][links.source]
        table = csr_matrix((counts, (keys[0][links.source], keys[1][links.target])), [each.max() + 1 for each in keys])
        own = weights[given] * evidence.in_sentences[given] * leaves_out
        together = table[keys[0][tokens[0]], keys[1][tokens[1]]].A1 - self._strength * own[tokens[given]]
        totals = np.bincount(keys[given], weights[given])[keys[given]] - own + _UNSEEN
        surprises: Floats = -np.log((together / totals[tokens[given]]).astype(np.float32).clip(_UNLIKELIEST, 1))
        return surprises

    def __call__(self, spans: Spans) -> dict[str, Floats]:
        features: dict[str, Floats] = {}
        for side, (costs, most, shares) in enumerate(self._tables):
            sums = unexplained(costs, most, shares, self._grid.offsets, spans, side)
            features.update(zip(_NAMES[side], sums.T, strict=True))
        return features
