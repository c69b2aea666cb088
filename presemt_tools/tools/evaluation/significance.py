"""Whether two translations of the same lines really differ."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.stats import ttest_rel

from presemt_tools.core.metrics.scorer import Scorer

RESAMPLES = 1000


class Difference(NamedTuple):
    """Of the second translation's score from the first's."""

    value: float
    interval: tuple[float, float]  # 95%, by the paired bootstrap over lines
    p: float  # of the two-sided paired t-test over the lines' own scores


def compare(scorer: Scorer, name: str, first: Sequence[str], second: Sequence[str]) -> Difference:
    metric, lines = scorer.metrics[name], len(first)
    before, after = scorer.counts(name, first), scorer.counts(name, second)
    draws = np.random.default_rng(0)

    def difference(times_drawn: np.ndarray) -> float:
        return metric.score((times_drawn @ after).tolist()) - metric.score((times_drawn @ before).tolist())

    resampled = [difference(np.bincount(draws.integers(lines, size=lines), minlength=lines)) for _ in range(RESAMPLES)]
    low, high = np.percentile(resampled, [2.5, 97.5])
    by_line = [[metric.score(row, one_line=True) for row in counts.tolist()] for counts in (after, before)]
    with warnings.catch_warnings():  # With one line, or no difference, the test is undefined and shows nothing.
        warnings.simplefilter("ignore")
        p = float(np.nan_to_num(ttest_rel(*by_line).pvalue, nan=1.0))
    return Difference(difference(np.ones(lines)), (float(low), float(high)), p)
