"""Features of a phrase pair from its single words: how likely each is from the other side's, and which are left over.

They are counted over words, and over stems without the pair's own example. The second tells a link that other
sentences confirm from one that only its place suggested.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix

from presemt_tools.learning.alignment.grid import Floats, Grid, Numbers
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.learning.phrase_pairs.extraction import Spans

# As if each word had been seen this much more often, with something else.
_UNSEEN = 0.5
_UNLIKELIEST, _UNCONFIRMED = 1e-4, 0.01


class LexicalFeatures:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._grid = evidence, Grid(evidence.source, evidence.target)
        links = evidence.links
        self._strength = np.zeros(len(self._grid.tokens[0]), np.float32)
        self._strength[self._grid.offsets[links.source] + links.target] = evidence.strength
        of_words = self._probabilities(evidence.keys, leaves_out=False)
        of_stems = self._probabilities(evidence.stems, leaves_out=True)
        # For each side, a row for each cell: what its other word does to explain this side's.
        self._cells = [np.stack([*own, self._strength], axis=1) for own in zip(of_words, of_stems, strict=True)]

    def _probabilities(self, keys: tuple[Numbers, Numbers], leaves_out: bool) -> Iterator[Floats]:
        """By cell: of the source word given the target word, and then the reverse."""
        evidence, (rows, columns) = self._evidence, self._grid.tokens
        links, weights = evidence.links, evidence.weights
        counts = evidence.strength * weights[0][links.source]
        table = csr_matrix((counts, (keys[0][links.source], keys[1][links.target])), [each.max() + 1 for each in keys])
        together = np.asarray(table[keys[0][rows], keys[1][columns]]).ravel()
        own = [each * evidence.in_sentences[side] * leaves_out for side, each in enumerate(weights)]
        together = np.maximum(together - self._strength * own[0][rows], 0)
        for given, tokens in ((1, columns), (0, rows)):
            totals = np.bincount(keys[given], weights[given])[keys[given]] - own[given] + _UNSEEN
            yield np.minimum(together / totals[tokens], 1).astype(np.float32)

    def __call__(self, spans: Spans) -> dict[str, Floats]:
        evidence, features = self._evidence, {}
        starts, sizes = (spans.source, spans.target), (spans.source_size, spans.target_size)
        for side, (way, name) in enumerate((("backward", "source"), ("forward", "target"))):
            firsts = np.cumsum(sizes[side]) - sizes[side]
            span_of = np.repeat(np.arange(len(firsts)), sizes[side])
            tokens = np.arange(len(span_of)) + (starts[side] - firsts)[span_of]
            others, last = starts[1 - side][span_of], sizes[1 - side][span_of] - 1
            best = np.zeros((len(tokens), 3), np.float32)
            for at in range(last.max() + 1):
                own = np.flatnonzero(at <= last)
                source, target = (tokens[own], others[own] + at)[:: -1 if side else 1]
                best[own] = np.maximum(best[own], self._cells[side][self._grid.offsets[source] + target])
            unlinked = 1 - evidence.linked(side)
            alone = (evidence.by_type(side, unlinked) / (unlinked @ evidence.weights[side] + 1))[tokens]
            content = evidence.content(side)[tokens]
            by_token = {
                f"pair_{way}_words": -np.log(np.maximum(best[:, 0], alone).clip(_UNLIKELIEST)),
                f"pair_{way}_stems": -np.log(best[:, 1].clip(_UNCONFIRMED)) * content,
                f"pair_unlinked_{name}": (1 - best[:, 2]) * (1 - content),
                "pair_added" if side else "pair_lost": (1 - best[:, 2]) * content,
            }
            features |= {each: np.add.reduceat(values, firsts) for each, values in by_token.items()}
        return features
