"""How well a pair translates some lines under given weights, redoing only what the weights can change."""

from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.metrics.scorer import Scorer
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Sentence
from presemt_tools.pair.built import BuiltPair, Options

METRICS = ("BLEU", "chrF")


class TuneSet(NamedTuple):
    """Lines as pmg leaves them, with their references. `files` stand in for the pair's own."""

    pair: Path
    phrased: Sequence[list[Sentence]]
    references: Sequence[Sequence[str]]
    files: Mapping[str, Path] | None = None

    def part(self, lines: slice) -> "TuneSet":
        return self._replace(phrased=self.phrased[lines], references=[each[lines] for each in self.references])


class Fitness:
    """The sets are scored as one text."""

    def __init__(self, sets: Sequence[TuneSet]) -> None:
        self._sets = [(BuiltPair(str(each.pair), each.files), each.phrased) for each in sets]
        references = zip(*(each.references for each in sets), strict=True)
        self._scorer = Scorer([list(chain(*each)) for each in references], METRICS)

    def __call__(self, weights: Weights) -> list[float]:
        translations = [text for pair, phrased in self._sets for text in self._translate(pair, phrased, weights)]
        return [score.value for score in self._scorer(translations)]

    def _translate(self, pair: BuiltPair, phrased: Sequence[list[Sentence]], weights: Weights) -> list[str]:
        options = Options(weights=weights)
        ssel, tesel, tgen = pair.ssel(options), pair.tesel(options), pair.tgen(options)
        return ["".join(tgen(tesel(ssel(each))) for each in line) for line in phrased]
