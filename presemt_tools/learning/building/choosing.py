"""Whether a source language is better tagged by its treebanks' tagger, or cut into stems and affixes.

A tagger from a small treebank does well where grammar lives in function words and short endings, and badly where it
lives in rows of suffixes or where the treebank has another register. So both are tried on held-out sentence pairs.
"""

import sys
import tempfile
from pathlib import Path

from presemt_tools.core.files.limits import Memory
from presemt_tools.core.settings.methods import format_methods
from presemt_tools.learning.building.folds import learn_folds
from presemt_tools.learning.building.making import BuildOptions, make
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.runner import Workers
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.layout import FILES

_MOST_LINES = 500


def prefers_cuts(recipe: Recipe, workers: Workers, memory: Memory, options: BuildOptions) -> bool:
    tagged, cut = (_held_out_score(recipe, workers, memory, options._replace(cuts=cuts)) for cuts in (False, True))
    print(
        f"On held-out sentence pairs, the mean of BLEU and chrF is {tagged:.1f} with the treebanks' tagger and "
        f"{cut:.1f} with words cut into stems and affixes. `analysis = {'cuts' if cut > tagged else 'tagger'}` in "
        "[source] saves this trial.",
        file=sys.stderr,
    )
    return cut > tagged


def _held_out_score(recipe: Recipe, workers: Workers, memory: Memory, options: BuildOptions) -> float:
    from sacrebleu import corpus_bleu, corpus_chrf  # Most builds, and `presemt learn`, need no trial.

    print(f"A trial with {'cut words' if options.cuts else 'a tagger from the treebanks'}:", file=sys.stderr)
    made = make(recipe, workers, memory, options, later_phases=2, reports=False)
    if not (folds := learn_folds(made, most=1)):
        return 0.0
    sources, references = zip(*folds[0].texts[:_MOST_LINES], strict=True)
    files = {key: made.files[name] for key, name in FILES.items() if name in made.files} | folds[0].files
    with tempfile.TemporaryDirectory() as scratch:
        files["methods"] = Path(scratch, FILES["methods"])
        files["methods"].write_text(format_methods(recipe.methods()))
        translations = list(map(BuiltPair(scratch, files).pipeline(Options(weights=recipe.weights())), sources))
    return float(sum(score(translations, [references]).score for score in (corpus_bleu, corpus_chrf)) / 2)
