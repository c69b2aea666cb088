"""Weights for a pair whose recipe has none, tuned on parts of its sentence pairs that its tables have not seen."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from presemt_tools.core.settings.methods import Methods, format_methods
from presemt_tools.core.settings.weights import Weights, format_weights, read_weights, weights_in_use
from presemt_tools.learning.building.folds import Fold, learn_folds
from presemt_tools.learning.building.graph import code_hash
from presemt_tools.learning.building.making import Made
from presemt_tools.learning.building.runner import Runner, Workers
from presemt_tools.learning.building.steps.learning import all_pairs
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tools.evaluation.fitness import TuneSet

# Fewer sentence pairs say too little about the weights.
_LEAST_PAIRS = 250
_PASSES = 3


def fold_sets(folder: Path, folds: Sequence[Fold], files: Mapping[str, Path]) -> list[TuneSet]:
    """`files` stand in for those of the pair in `folder`, as each fold's own do."""
    sets = []
    for texts, own in folds:
        (sources, targets), own = zip(*texts, strict=True), {**files, **own}
        sets.append(TuneSet(folder, list(map(BuiltPair(str(folder), own).pmg(Options()), sources)), [targets], own))
    return sets


def own_weights(made: Made, methods: Methods, workers: Workers, jobs: int) -> Weights:
    """They are cached like a step of the build. Corrections have no say, so that `presemt learn` stays quick."""
    inputs = repr([code_hash(Path(__file__).resolve()), made.kit, methods, made.files[layout.FILES["lemma-model"]]])
    path = layout.cache() / "steps" / f"weights-{hashlib.sha256(inputs.encode()).hexdigest()[:20]}" / "weights.cfg"
    if not path.exists():
        text = format_weights(_tuned(made._replace(corrections=[], runner=Runner(2, workers, False)), methods, jobs))
        path.parent.mkdir(exist_ok=True)
        (draft := path.with_name(f"draft.{os.getpid()}")).write_text(text)
        draft.replace(path)
    path.parent.touch()
    return read_weights(path)


def _tuned(made: Made, methods: Methods, jobs: int) -> Weights:
    from presemt_tools.tools.evaluation.expected_score import (
        tune_on_lists,  # It is slow to import, and mostly not needed.
    )

    if len(all_pairs(made.kit.sentences, ())) < _LEAST_PAIRS:
        return Weights()
    print("Tuning the weights on held-out sentence pairs, since the recipe has no [weights]:", file=sys.stderr)
    files = {key: made.files[name] for key, name in layout.FILES.items() if name in made.files}
    with tempfile.TemporaryDirectory() as scratch:
        files["methods"] = Path(scratch, layout.FILES["methods"])
        files["methods"].write_text(format_methods(methods))
        sets = fold_sets(Path(scratch), learn_folds(made), files)
        return tune_on_lists([sets], Weights(), weights_in_use(methods), _PASSES, jobs)
