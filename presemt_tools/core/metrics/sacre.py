"""BLEU, TER and chrF, as sacrebleu computes them by default. Its own significance tests use the same two methods."""

from collections.abc import Sequence

from sacrebleu import BLEU, CHRF, TER


class SacreMetric:
    def __init__(self, name: str, references: int) -> None:
        self._metric = {"BLEU": BLEU, "TER": TER, "chrF": CHRF}[name]()
        # A line of three words has no 4-gram, which must not make its BLEU 0.
        self._line_metric = BLEU(effective_order=True) if name == "BLEU" else self._metric
        self._metric.num_refs = references
        self.signature = str(self._metric.get_signature())

    def counts(self, translation: str, references: Sequence[str]) -> Sequence[float]:
        (counts,) = self._metric._extract_corpus_statistics([translation], [[each] for each in references])
        return list(counts)

    def score(self, counts: Sequence[float], one_line: bool = False) -> float:
        metric = self._line_metric if one_line else self._metric
        return float(metric._compute_score_from_stats(list(counts)).score)  # type: ignore[arg-type]
