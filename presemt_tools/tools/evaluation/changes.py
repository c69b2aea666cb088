"""The lines in which two translations of one text differ, the most worsened first."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from presemt_tools.core.metrics.scorer import Scorer

# BLEU is 0 for most short lines, whatever changes in them.
METRIC = "chrF"


class Change(NamedTuple):
    line: int
    change: float  # of the line's chrF
    source: str
    references: Sequence[str]
    before: str
    after: str


def changed_lines(
    sources: Sequence[str], references: Sequence[Sequence[str]], before: Sequence[str], after: Sequence[str]
) -> list[Change]:
    metric = Scorer(references, [METRIC]).metrics[METRIC]
    changes = []
    for line, (source, old, new, *wanted) in enumerate(zip(sources, before, after, *references, strict=True), 1):
        if old != new:
            first, second = (metric.score(metric.counts(text, wanted), one_line=True) for text in (old, new))
            changes.append(Change(line, second - first, source, wanted, old, new))
    return sorted(changes, key=lambda each: each.change)


def format_changes(changes: Sequence[Change]) -> Iterator[str]:
    worse, better = (sum(sign * each.change > 0 for each in changes) for sign in (-1, 1))
    yield f"changed lines: {len(changes)}; {worse} worse and {better} better by {METRIC}"
    for line, change, source, references, before, after in changes:
        yield f"\nline {line}: {change:+.1f}"
        rows = [("source", source), *(("reference", each) for each in references), ("before", before), ("after", after)]
        yield from (f"  {label:10} {text}" for label, text in rows if text or label != "source")
