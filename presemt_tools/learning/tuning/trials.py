"""What a recipe leaves open is settled on sentence pairs that the tables have not seen: methods first, then weights.

A source with treebanks may be tagged or cut into stems and affixes. A tagger from a small treebank does well where
grammar lives in function words and short endings, and badly where it lives in rows of suffixes. A target whose words
have many parts may be better written in subword pieces. Where the target has a tagger, lemmas do better from few
and plain sentences, and phrase pairs alone from many long ones.
"""

import hashlib
import json
import os
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from presemt_tools.core.settings.methods import format_methods
from presemt_tools.core.settings.weights import Weights, default_weights, weights_in_use
from presemt_tools.learning.alignment.stored import all_pairs
from presemt_tools.learning.building.folds import Fold, learn_folds
from presemt_tools.learning.building.graph import code_hash
from presemt_tools.learning.building.making import BuildOptions, Made
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.sides import Side
from presemt_tools.learning.tuning.confidence import fitted, held_out_trials
from presemt_tools.learning.tuning.expected_score import Tuned, tune_on_lists
from presemt_tools.learning.tuning.fitness import TuneSet
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tgen.confidence import Confidence, Features, default_table

_PASSES, _TRIAL_PASSES = 2, 1
# Pieces are tried where this share of the target's words occur only once.
_MANY_NEW_WORDS = 0.07

Maker = Callable[[BuildOptions], Made]


class Question(NamedTuple):
    methods: dict[str, str] | None  # to try; without any, the source is cut
    description: str
    answers: tuple[str, str]  # what in a recipe says no, and yes


class Settled(NamedTuple):
    options: BuildOptions
    weights: Weights
    chrf: float  # on the held-out pairs
    confidence: dict[str, Features]


def fold_sets(folder: Path, folds: Sequence[Fold]) -> list[TuneSet]:
    """Each fold's files stand in for those of the pair in `folder`."""
    sets = []
    for texts, files, _ in folds:
        sources, targets = zip(*texts, strict=True)
        sets.append(TuneSet(folder, list(map(BuiltPair(str(folder), files).pmg(Options()), sources)), [targets], files))
    return sets


def settle(recipe: Recipe, options: BuildOptions, make: Maker, named: dict[str, float] | None, jobs: int) -> Settled:
    """`named` has the recipe's weights, if it sets them. Then only the methods are tried."""

    def tried(own: BuildOptions, start: Weights | None, passes: int) -> Tuned:
        made = make(own)._replace(corrections=[])
        return _tuned(
            made, start or default_weights(made.kit.methods)._replace(**named or {}), passes * (named is None), jobs
        )

    best = None
    for question in _QUESTIONS:
        if not (asked := question(recipe, make(options), named is None)):
            continue
        change, description, answers = asked
        changed = (
            options._replace(methods={**(options.methods or {}), **change}) if change else options._replace(cuts=True)
        )
        best = best or tried(options, None, _TRIAL_PASSES)
        other = tried(changed, None, _TRIAL_PASSES)
        print(
            f"On held-out sentence pairs the score is {best.score:.1f}, and {other.score:.1f} {description}. "
            f"{answers[other.score > best.score]} saves this trial.",
            file=sys.stderr,
        )
        options, best = (changed, other) if other.score > best.score else (options, best)
    best = tried(options, best and best.weights, _PASSES - bool(best) * _TRIAL_PASSES)
    return Settled(options, best.weights, best.chrf, _confidence(make(options)._replace(corrections=[]), best.weights))


def _cuts(recipe: Recipe, made: Made, tunes: bool) -> Question | None:
    if not Side(recipe, "source").is_undecided:
        return None
    answers = "`analysis = tagger` in [source]", "`analysis = cuts` in [source]"
    return Question(None, "with the source's words cut into stems and affixes", answers)


def _edges(recipe: Recipe, made: Made, tunes: bool) -> Question | None:
    if not tunes or made.kit.methods.edges != "both" or recipe.named_methods():
        return None
    answers = "`edges = both` in [methods]", "`edges = pairs` in [methods]"
    return Question({"edges": "pairs"}, "with phrase pairs alone, in any order", answers)


def _pieces(recipe: Recipe, made: Made, tunes: bool) -> Question | None:
    if not tunes or made.kit.methods.has_lemmas or "pieces" in recipe.named_methods():
        return None
    counts = Counter(word for pair in all_pairs(made.kit.sentences, ()) for word in pair.texts[1].lower().split())
    if sum(count == 1 and word.isalpha() for word, count in counts.items()) <= _MANY_NEW_WORDS * counts.total():
        return None
    answers = "`pieces = off` in [methods]", "`pieces = on` in [methods]"
    return Question({"pieces": "on"}, "with the target in subword pieces", answers)


_QUESTIONS = _cuts, _edges, _pieces


def _tuned(made: Made, start: Weights, passes: int, jobs: int) -> Tuned:
    def tune(folder: Path, folds: Sequence[Fold]) -> Tuned:
        return tune_on_lists([fold_sets(folder, folds)], start, weights_in_use(made.kit.methods), passes, jobs)

    weights, *scores = _on_folds("weights", made, (start, passes), tune)
    return Tuned(Weights(*weights), *scores)


def _confidence(made: Made, weights: Weights) -> dict[str, Features]:
    def learn(folder: Path, folds: Sequence[Fold]) -> dict[str, Features]:
        prior = Confidence(default_table(made.kit.methods.has_lemmas))
        return fitted(held_out_trials(folder, folds, Options(weights=weights)), prior)

    return dict(_on_folds("confidence", made, weights, learn))


def _on_folds(name: str, made: Made, settings: object, work: Callable[[Path, Sequence[Fold]], object]) -> Any:
    """What `work` gives for an empty pair's folder and the folds, as JSON. It is cached like a step of the build."""
    inputs = repr([code_hash(Path(__file__).resolve()), sorted(made.files.items()), made.kit, settings])
    path = layout.cache() / "steps" / f"{name}-{hashlib.sha256(inputs.encode()).hexdigest()[:20]}" / "tuned.json"
    if not path.exists():
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, layout.MANIFEST).write_text(json.dumps({"format": layout.FORMAT}))
            Path(scratch, layout.FILES["methods"]).write_text(format_methods(made.kit.methods))
            result = work(Path(scratch), learn_folds(made))
        path.parent.mkdir(exist_ok=True)
        (draft := path.with_name(f"draft.{os.getpid()}")).write_text(json.dumps(result))
        draft.replace(path)
    path.parent.touch()
    return json.loads(path.read_text())
