"""Tune a built pair on the tune parts of all its evaluation sets together, as the shipped recipes are tuned.

Usage:
  tuning [options] PAIR

It prints the weights, for the recipe's [weights] section.

Options:
  --passes N       [default: 3]
  --without-tesel  Tune the pipeline `pmg | ssel | tgen`.
"""

import os
from contextlib import nullcontext
from unittest.mock import patch

from docopt import docopt

from presemt_tools.core.settings.weight_files import format_weights
from presemt_tools.core.settings.weights import weights_in_use
from presemt_tools.learning.tuning.expected_score import tune_on_lists
from presemt_tools.learning.tuning.fitness import TuneSet
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from tests.bench.shell import prepare_environment

# BLEU alone would make it cheap to drop a word.
HELD = (
    "lost_link",
    "construction_dangling",
    "construction_stranded",
    "construction_lost",
    "analysis_loss",
)


def tune_sets(data, codes):
    """The source and the reference of every folder under eval/ that has a `tune` part in both languages."""
    folders = (path.parent for path in sorted(data.glob(f"eval/**/tune.{codes[0]}"), reverse=True))
    sets = ([folder / f"tune.{code}" for code in codes] for folder in folders)
    return [files for files in sets if files[1].exists()]


def tuned_weights(name, data, passes=3, with_tesel=True):
    """The text of a file of weights."""
    pair = BuiltPair(name)
    manifest, pmg = layout.read_manifest(pair.folder), pair.pmg(Options())
    groups = []
    for files in tune_sets(data, (manifest["source"], manifest["target"])):
        source, reference = (path.read_text().splitlines() for path in files)
        groups.append([TuneSet(pair.folder, list(map(pmg, source)), [reference])])
    names = weights_in_use(pair.methods(Options()))
    free = [each for each in names if each not in HELD]
    with nullcontext() if with_tesel else patch.object(BuiltPair, "tesel", lambda *_: lambda sentence: sentence):
        weights = tune_on_lists(groups, pair.weights(Options()), free, passes, os.cpu_count()).weights
    return format_weights(weights._make(round(each, 2) for each in weights), names)


if __name__ == "__main__":
    arguments = docopt(__doc__)
    passes, with_tesel = int(arguments["--passes"]), not arguments["--without-tesel"]
    print(tuned_weights(arguments["PAIR"], prepare_environment(), passes, with_tesel), end="")
