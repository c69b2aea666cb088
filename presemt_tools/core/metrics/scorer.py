"""Scores of a translation. Each is a function of counts that add up over lines, so that resampling is cheap."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from presemt_tools.core.metrics.sacre import SacreMetric

NAMES = ("BLEU", "NIST", "METEOR", "TER", "chrF")


class Metric(Protocol):
    signature: str

    def counts(self, translation: str, references: Sequence[str]) -> Sequence[float]: ...

    def score(self, counts: Sequence[float], one_line: bool = False) -> float: ...


class Score(NamedTuple):
    metric: str
    value: float
    signature: str


def _make_metric(name: str, references: Sequence[Sequence[str]], stemmer: str) -> Metric:
    if name == "NIST":
        from presemt_tools.core.metrics.nist import Nist

        return Nist(references)
    if name == "METEOR":
        from presemt_tools.core.metrics.meteor import Meteor

        return Meteor(len(references), stemmer)
    return SacreMetric(name, len(references))


class Scorer:
    """It remembers the lines that it has counted, since translations that are compared share most of theirs."""

    def __init__(self, references: Sequence[Sequence[str]], names: Iterable[str] = NAMES, stemmer: str = "") -> None:
        self.metrics = {name: _make_metric(name, references, stemmer) for name in names}
        self._references = list(zip(*references, strict=True))
        self._line_counts = lru_cache(maxsize=1 << 18)(self._count_line)

    def _count_line(self, name: str, translation: str, references: tuple[str, ...]) -> Sequence[float]:
        return self.metrics[name].counts(translation, references)

    def counts(self, name: str, translations: Sequence[str]) -> NDArray[np.float64]:
        """A row for each line."""
        rows = [self._line_counts(name, *line) for line in zip(translations, self._references, strict=True)]
        return np.array(rows, dtype=float)

    def __call__(self, translations: Sequence[str]) -> list[Score]:
        return [
            Score(name, metric.score(self.counts(name, translations).sum(axis=0).tolist()), metric.signature)
            for name, metric in self.metrics.items()
        ]
