"""Learning the confidences from translations of sentence pairs that the tables have not seen."""

import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from sacrebleu import CHRF
from scipy.special import expit

from presemt_tools.core.files.tables import write_table
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.building.folds import Fold
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline
from presemt_tools.ssel.memory.store import FORGOTTEN, RECENT_KIND
from presemt_tools.tgen.confidence import LINE, WORD, Confidence, Features, weighted_mean
from presemt_tools.tgen.drafts import Drafted, Drafter

# More would take time and add little.
_MOST_LINES = 400
# How hard each weight is pulled to its default, for a feature whose deviation is 1.
_PULLS = {WORD: 20.0, LINE: 2.0}
_STEPS = 8

# A line's sentences as they were drafted, its reference, and what drafted it.
Trial = tuple[list[Drafted], str, Drafter]


def trials(pipeline: Pipeline, texts: Sequence[tuple[str, str]]) -> list[Trial]:
    drafter, streams = pipeline.drafter, pipeline.streams([source for source, _ in texts])
    return [(list(map(drafter.drafted, own)), text, drafter) for own, (_, text) in zip(streams, texts, strict=True)]


def held_out_trials(folder: Path, folds: Sequence[Fold], options: Options) -> list[Trial]:
    """The memory forgets each fold's pairs, as it does a correction."""
    found = []
    for fold in folds:
        with tempfile.NamedTemporaryFile() as file:
            write_table(Path(file.name), RECENT_KIND, "", ((FORGOTTEN, number) for number in fold.numbers))
            pipeline = Pipeline(BuiltPair(str(folder), fold.files | {"recent": Path(file.name)}), options)
        found += trials(pipeline, fold.texts[:: len(fold.texts) * len(folds) // _MOST_LINES or 1])
    return found


def fitted(tried: Sequence[Trial], prior: Confidence) -> dict[str, Features]:
    """The weights by level. The drafters are left with those of the words."""
    rows: list[Features] = []
    values: list[float] = []
    for drafts, reference, drafter in tried:
        wanted = set(map(key, drafter.words(reference)))
        for each in drafts:
            rows += each.features
            values += [word.key in wanted for word in each.words] if each.features else []
    weights = {WORD: _regression(rows, values, prior.weights[WORD], _PULLS[WORD])}
    rows, values, chrf = [], [], CHRF()
    for drafts, reference, drafter in tried:
        drafter.confidence.weights |= weights
        if (spoken := [each for each in drafts if each.words]) and all(each.features for each in spoken):
            features, sizes = list(map(drafter.line_features, spoken)), [len(each.text) for each in spoken]
            rows.append({name: weighted_mean([own[name] for own in features], sizes) for name in features[0]})
            values.append(chrf.sentence_score("".join(each.text for each in drafts), [reference]).score / 100)
    return weights | {LINE: _regression(rows, values, prior.weights[LINE], _PULLS[LINE])}


def _regression(rows: Sequence[Features], values: Iterable[float], prior: Features, pull: float) -> Features:
    """Logistic, by Newton's method. The values may lie between 0 and 1."""
    if not rows:
        return prior
    table, wanted = np.array([list(row.values()) for row in rows], float), np.fromiter(values, float)
    start, pulls = np.array([prior.get(name, 0.0) for name in rows[0]]), pull * (table.var(axis=0) + 0.01)
    weights = np.zeros(len(start))
    for _ in range(_STEPS):
        found = expit(table @ weights)
        slope = table.T @ (found - wanted) + pulls * (weights - start)
        weights -= np.linalg.solve((table.T * found * (1 - found)) @ table + np.diag(pulls), slope)
    return dict(zip(rows[0], weights.round(3).tolist(), strict=True))
