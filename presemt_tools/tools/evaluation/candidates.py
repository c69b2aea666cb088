"""The best few translations of each line of a tune set, with their features and their counts for BLEU and chrF."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.settings.weights import Weights
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tools.evaluation.fitness import METRICS, TuneSet
from presemt_tools.tools.evaluation.metrics import Scorer
from presemt_tools.tools.evaluation.traced import gradient_of, traced

_MOST = 30


class Candidate(NamedTuple):
    text: str
    fixed_cost: float  # the part that no weight scales
    features: NDArray[np.float64]
    counts: Sequence[float]  # for each metric in turn


class Lister:
    def __init__(self, lines: TuneSet) -> None:
        self._lines, self._pair = lines, BuiltPair(str(lines.pair), lines.files)
        self._metrics = list(Scorer(lines.references, METRICS).metrics.values())
        self._counts: dict[tuple[int, str], list[float]] = {}

    def __call__(self, weights: Weights, numbers: range) -> list[list[Candidate]]:
        """For these lines. The first of each is its translation under these weights."""
        options = Options(weights=traced(weights))
        ssel, tesel, tgen = self._pair.ssel(options), self._pair.tesel(options), self._pair.tgen(options)
        lists = []
        for number in numbers:
            sentences = [tgen.candidates(tesel(ssel(each)), _MOST) for each in self._lines.phrased[number]]
            best = [own[0] for own in sentences]
            # In a line of several sentences, each varies while the others stay at their best.
            ways = [
                best,
                *([*best[:at], other, *best[at + 1 :]] for at, own in enumerate(sentences) for other in own[1:]),
            ]
            texts = {"".join(text for _, text in way): sum(cost for cost, _ in way) for way in reversed(ways)}
            lists.append(
                [self._candidate(number, *each, weights) for each in sorted(texts.items(), key=lambda each: each[1])]
            )
        return lists

    def _candidate(self, number: int, text: str, cost: float, weights: Weights) -> Candidate:
        if (number, text) not in self._counts:
            references = [each[number] for each in self._lines.references]
            self._counts[number, text] = [n for metric in self._metrics for n in metric.counts(text, references)]
        features = gradient_of(cost)
        return Candidate(text, float(cost) - float(features @ weights), features, self._counts[number, text])
