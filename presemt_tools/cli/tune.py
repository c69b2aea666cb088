"""Set the weights of all stages together, and write them to the pair's recipe and to the built pair.

Usage:
  presemt tune [options] [PAIR] --source FILE (--reference FILE)...
  presemt tune [options] [PAIR]

A few hundred lines are enough. Use other lines than the pair was built from, and than you report on.
Without any, the pair's own sentence pairs serve: each part of them is translated by tables learned from the rest.

Options:
  -s FILE, --source FILE     Source text, one sentence a line.
  -r FILE, --reference FILE  Its translation, line by line. There may be several.
  -o FILE, --output FILE     Put the weights in this file, and leave the recipe and the pair as they are.
  --hold-out PERCENT         Keep so many of the last lines back, to report the gain on (default 25).
  --optimiser NAME           lists: the best expected score over lists of candidates (the default).
                             The others are far slower, and the same command resumes them.
                             ga: a genetic algorithm; pso: a particle swarm; aco: an ant colony;
                             spea2: BLEU and chrF as two objectives; clonal: clonal selection.
  --passes N                 How often `lists` adds to its candidates (default 5).
  --generations N            How long the others search (default 20). By itself, it chooses ga.
  --population N             Sets of weights in each generation (default 24). By itself, it chooses ga.
  --seed N                   The same seed gives the same weights (default 1).
  -j N, --jobs N             Use N processes (default: one for each core).
  --encoding NAME            The encoding of text that is not UTF-8.
  -h, --help                 Show this text.
"""

import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from presemt_tools.cli.command import Arguments, cores, one_of, whole_number
from presemt_tools.core.files.limits import DEFAULT_MEMORY, Memory
from presemt_tools.core.files.textfile import read_parallel
from presemt_tools.core.settings.weight_files import format_weights, read_weights
from presemt_tools.core.settings.weights import Weights, weights_in_use
from presemt_tools.errors import PresemtError, UsageError
from presemt_tools.learning.building.folds import learn_folds
from presemt_tools.learning.building.making import BuildOptions, make
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.stored_weights import store_weights
from presemt_tools.learning.tuning.expected_score import PASSES, tune_on_lists
from presemt_tools.learning.tuning.fitness import Fitness, TuneSet
from presemt_tools.learning.tuning.trials import fold_sets
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.workers import local_workers

_OPTIMISERS = ("lists", "ga", "pso", "spea2", "aco", "clonal")

Tuner = Callable[[Sequence[TuneSet], Weights, Sequence[str]], Weights]


def run(arguments: Arguments) -> None:
    jobs = whole_number(arguments, "--jobs", cores())
    tune = _tuner(arguments, jobs)
    if (percent := whole_number(arguments, "--hold-out", 25, least=0)) >= 100:
        raise UsageError("--hold-out takes a percentage below 100")
    folder = layout.find_pair(arguments["PAIR"]).absolute()
    recipe = layout.read_manifest(folder).get("recipe")
    if not (recipe or arguments["--source"]):
        raise PresemtError(f"{folder}: an installed pair has no recipe to make folds from; name a --source")
    own_files = [*([Path(recipe)] if recipe else []), folder / layout.FILES["weights"]]
    output = arguments["--output"] and Path(arguments["--output"])
    _check_places([output] if output else own_files, is_named=bool(output))
    source = arguments["--source"] and Path(arguments["--source"])
    sets = [_named_set(folder, source, arguments["--reference"])] if source else _folds(folder, jobs)

    cuts = [len(each.phrased) - len(each.phrased) * percent // 100 for each in sets]
    parts = {
        "tuned on": [each.part(slice(cut)) for each, cut in zip(sets, cuts, strict=True)],
        "held out": [each.part(slice(cut, None)) for each, cut in zip(sets, cuts, strict=True)],
    }
    pair = BuiltPair(str(folder))
    before, names = pair.weights(Options()), weights_in_use(pair.methods(Options()))
    after = tune(parts["tuned on"], before, names)

    section = format_weights(after, names)
    for path in [output] if output else own_files:
        if _has_text(path):
            store_weights(path, section, source.name if source else "held-out folds")
        else:
            path.write_text(section)
    print(f"{'lines':16}BLEU before   after  chrF before   after")
    for name, own in parts.items():
        if lines := sum(len(each.phrased) for each in own):
            fitness = Fitness(own)
            cells = (f"{old:11.2f}{new:8.2f}" for old, new in zip(fitness(before), fitness(after), strict=True))
            print(f"{lines} {name}".ljust(14), *cells, sep="  ")
    print(f"The weights are in {output or own_files[0]}", file=sys.stderr)


def _has_text(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def _check_places(paths: Sequence[Path], is_named: bool) -> None:
    """Fail now if the weights could not be stored, not after minutes of tuning."""
    for path in paths:
        place = path.absolute().parent if is_named and not path.exists() else path
        if path.is_dir() or not os.access(place, os.W_OK):
            raise PresemtError(f"{path}: cannot be written to; name another place for the weights with --output")
        if _has_text(path):
            read_weights(path)


def _tuner(arguments: Arguments, jobs: int) -> Tuner:
    evolves = arguments["--generations"] or arguments["--population"]
    name = one_of(arguments, "--optimiser", _OPTIMISERS[bool(evolves) :])
    seed = whole_number(arguments, "--seed", 1, least=0)
    if name == "lists":
        passes = whole_number(arguments, "--passes", PASSES)
        return lambda sets, start, names: tune_on_lists([sets], start, names, passes, jobs).weights
    if not find_spec("pymoo"):
        raise PresemtError(f"the optimiser {name} needs pymoo; install it with: pip install pymoo")
    from presemt_tools.learning.tuning.evolution import Settings, tune

    size = whole_number(arguments, "--generations", 20), whole_number(arguments, "--population", 24, least=4)
    return partial(tune, settings=Settings(name, *size, seed, jobs))


def _named_set(folder: Path, source: Path, references: Sequence[str]) -> TuneSet:
    sources, *wanted = read_parallel(source, *map(Path, dict.fromkeys(references)))
    if not sources:
        raise PresemtError(f"{source}: empty; tuning needs some sentences")
    return TuneSet(folder, list(map(BuiltPair(str(folder)).pmg(Options()), sources)), wanted)


def _folds(folder: Path, jobs: int) -> list[TuneSet]:
    manifest = layout.read_manifest(folder)
    recipe, options = Recipe(Path(manifest["recipe"])), BuildOptions(**manifest["options"])
    made = make(recipe, partial(local_workers, jobs), Memory(DEFAULT_MEMORY // jobs), options, later_phases=2)
    if not (folds := learn_folds(made)):
        raise PresemtError(f"{recipe.path}: its sentence pairs are too few to tune on; add more, or name a --source")
    return fold_sets(folder, folds)
