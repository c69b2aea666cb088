"""From the sentences of two texts to their beads, with omissions and merges.

Each pass scores beads by their lengths and words, and the next learns from the beads that it was sure of: how the
lengths compare, how common each kind of bead is, and which words translate each other.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from presemt_tools.learning.sentence_alignment.lattice import KINDS, LONGEST, Bead, Floats, Lattice
from presemt_tools.learning.sentence_alignment.words import WordModel, count_stems, sums_up_to

MOST_SENTENCES = 20_000
_PASSES, _WIDE_PASSES = 4, 2
# How many sentences a pass looks to either side: of the diagonal, beyond the difference in length, or of the last path.
_WIDE, _NARROW, _MOST_CELLS = 100, 25, 10_000_000
_ROWS_AT_ONCE = 64
# As if so many beads of each kind had been seen.
_PRIOR_COUNTS = np.array([40, 2, 2, 0.2, 0.2, 0.2, 1, 1])
# A pass learns from the beads that are more probable than this.
_SURE = 0.6
# The scores of the two directions of the word model are averaged.
_WORD_WEIGHT = 0.5
# A model that has learned from its own beads is too sure of them. Scaling its scores leaves the best path as it is.
_TEMPERING = 0.6
# The log ratio of lengths has Student's t distribution: its first scale, its degrees of freedom, the length below
# which it spreads more, and how many beads the first scale counts for.
_SPREAD, _DEGREES, _SHORT, _PRIOR_BEADS = 0.2, 4, 60, 5


class _Lengths:
    """How much likelier the lengths are for a translation than by chance."""

    def __init__(self, sources: Sequence[str], targets: Sequence[str]) -> None:
        self._sums = [sums_up_to(np.array([len(each) + 1.0 for each in side])) for side in (sources, targets)]
        self._logs = [[np.log(each) for each in side] for side in self._sums]
        self._by_chance = [
            [_log_density(each - each.mean(), max(each.std(), 0.5)) for each in side] for side in self._logs
        ]
        self._shift, self._spread = self._logs[1][0].mean() - self._logs[0][0].mean(), _SPREAD

    def learn(self, beads: Sequence[Bead]) -> None:
        if single := [(each.source[0], each.target[0]) for each in beads if len(each.source) == len(each.target) == 1]:
            sources, targets = np.array(single).T
            ratios = self._logs[1][0][targets] - self._logs[0][0][sources]
            self._shift = np.median(ratios)
            errors = np.abs(ratios - self._shift) / np.sqrt(1 + _SHORT / self._sums[0][0][sources])
            self._spread = max(0.02, (errors.sum() + _PRIOR_BEADS * _SPREAD) / (len(errors) + _PRIOR_BEADS))

    def scores(self, kind: tuple[int, int], rows: slice, columns: slice) -> Floats:
        """The log ratios for beads of one kind, by their last source and last target sentence."""
        source, target = kind[0] - 1, kind[1] - 1
        errors = self._logs[1][target][columns] - self._logs[0][source][rows, None] - self._shift
        spread = self._spread * np.sqrt(1 + _SHORT / self._sums[0][source][rows, None])
        by_chance = (self._by_chance[0][source][rows, None] + self._by_chance[1][target][columns]) / 2
        return _log_density(errors, spread) - by_chance


def _log_density(errors: Floats, spread: Floats | float) -> Floats:
    """The log density of Student's t, but for a constant."""
    return -(_DEGREES + 1) / 2 * np.log1p((errors / spread) ** 2 / _DEGREES) - np.log(spread)


class _Aligner:
    def __init__(self, sources: Sequence[str], targets: Sequence[str], drafts: Sequence[str]) -> None:
        source, target, drafted = count_stems(sources, targets, drafts)
        self._lengths = _Lengths(sources, targets)
        self._forward = WordModel(source, target, drafted if drafts else None)
        self._backward = WordModel(target, source, None)
        self._priors = np.log(_PRIOR_COUNTS / _PRIOR_COUNTS.sum())

    def learn(self, beads: Sequence[Bead]) -> None:
        kinds = Counter((len(each.source), len(each.target)) for each in beads)
        counts = _PRIOR_COUNTS + [kinds[kind] for kind in KINDS]
        self._priors = np.log(counts / counts.sum())
        sure = [each for each in beads if each.source and each.target and each.probability > _SURE]
        self._lengths.learn(sure)
        self._forward.learn([(each.source, each.target) for each in sure])
        self._backward.learn([(each.target, each.source) for each in sure])

    def scores(self, band: Sequence[range]) -> Iterator[Floats]:
        for first in range(0, len(band), _ROWS_AT_ONCE):
            rows = band[first : first + _ROWS_AT_ONCE]
            sources = range(max(0, first - LONGEST), first + len(rows) - 1)
            targets = range(max(0, rows[0].start - LONGEST), rows[-1].stop - 1)
            block = self._block(sources, targets)
            for row, columns in enumerate(rows, first - sources.start):
                yield block[:, row, columns.start - targets.start : columns.stop - targets.start].astype(np.float32)

    def _block(self, sources: range, targets: range) -> Floats:
        """The beads' scores, by kind and by the cell in which each ends, counted from the start of both ranges."""
        forward, backward = self._forward.scores(sources, targets), self._backward.scores(targets, sources)
        block: Floats = np.zeros((len(KINDS), len(sources) + 1, len(targets) + 1)) + self._priors[:, None, None]
        for scores, (rows, columns) in zip(block, KINDS, strict=True):
            if rows and columns:
                words = sums_up_to(forward[rows - 1].T)[columns - 1].T + sums_up_to(backward[columns - 1].T)[rows - 1]
                places = (slice(each.start, each.stop) for each in (sources, targets))
                scores[1:, 1:] += _WORD_WEIGHT * words + self._lengths.scores((rows, columns), *places)
        return block


def align_sentences(sources: Sequence[str], targets: Sequence[str], drafts: Sequence[str] = ()) -> list[Bead]:
    """Neither side may be empty. `drafts`, if there are any, are a pair's translations of the sources."""
    aligner, beads = _Aligner(sources, targets, drafts), list[Bead]()
    diagonal = np.linspace(0, len(targets), len(sources) + 1).round().astype(int)
    width = min(_WIDE + abs(len(sources) - len(targets)), _MOST_CELLS // len(sources) // 2)
    band = _band(diagonal, width, len(targets))
    for number in range(_PASSES):
        if beads:
            aligner.learn(beads)
        if number >= _WIDE_PASSES:
            band = _band(
                np.array([each.target.start for each in beads for _ in each.source] + [len(targets)]),
                _NARROW,
                len(targets),
            )
        scale = _TEMPERING if number == _PASSES - 1 else 1
        beads = Lattice(band, [scale * each for each in aligner.scores(band)]).beads()
    return beads


def _band(path: Floats, width: int, last: int) -> list[range]:
    """The columns to visit in each row: those around `path`, and as many more as its jumps need."""
    around = np.concatenate([np.zeros(_NARROW, int), path, np.full(_NARROW, last)])
    starts, stops = around[: len(path)] - width, around[2 * _NARROW :] + width
    return [
        range(max(0, start), min(last, stop) + 1) for start, stop in zip(starts.tolist(), stops.tolist(), strict=True)
    ]
