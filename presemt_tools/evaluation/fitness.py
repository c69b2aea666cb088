"""How well a pair translates some lines under given weights, redoing only what the weights can change."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.evaluation.metrics import Scorer
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.settings.weights import Weights
from presemt_tools.stream.model import Sentence
from presemt_tools.transfer.selector import Arrangement

METRICS = ("BLEU", "chrF")


class Fitness:
    """`phrased` is what pmg makes of each line."""

    def __init__(self, pair: Path, phrased: Sequence[list[Sentence]], references: Sequence[Sequence[str]]) -> None:
        self._pair, self._phrased = BuiltPair(str(pair)), phrased
        self._scorer = Scorer(references, METRICS)
        self._weights_arrange = self._pair.methods(Options()).structure == "examples"
        self._arranged: list[list[Arrangement]] = []

    def __call__(self, weights: Weights) -> list[float]:
        options = Options(weights=weights)
        ssel, tesel, tgen = self._pair.ssel(options), self._pair.tesel(options), self._pair.tgen(options)
        if self._weights_arrange or not self._arranged:
            self._arranged = [list(map(ssel.arrange, line)) for line in self._phrased]
        translations = ["".join([tgen(tesel(ssel.translate(each))) for each in line]) for line in self._arranged]
        return [score.value for score in self._scorer(translations)]
