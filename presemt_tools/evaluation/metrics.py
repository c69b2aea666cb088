"""Corpus scores, as sacrebleu computes them by default."""

from collections.abc import Sequence
from typing import NamedTuple

from sacrebleu import BLEU, CHRF


class Score(NamedTuple):
    metric: str
    value: float
    signature: str


class Scorer:
    """It prepares the references once, so that many translations can be scored against them."""

    def __init__(self, references: Sequence[Sequence[str]]) -> None:
        self._metrics = {"BLEU": BLEU(references=references), "chrF": CHRF(references=references)}

    def __call__(self, translations: Sequence[str]) -> list[Score]:
        return [
            Score(name, metric.corpus_score(translations, None).score, str(metric.get_signature()))
            for name, metric in self._metrics.items()
        ]
