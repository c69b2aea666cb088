"""Set the weights of all stages together, and write them to the pair's recipe and to the built pair.

Usage:
  presemt tune [options] [PAIR] --source FILE (--reference FILE)...

A few hundred lines are enough. Use other lines than the pair was built from, and than you report on.
If it is interrupted, the same command resumes it.

Options:
  -s FILE, --source FILE     Source text, one sentence a line.
  -r FILE, --reference FILE  Its translation, line by line. There may be several.
  -o FILE, --output FILE     Write the weights here, and leave the recipe and the pair as they are.
  --optimiser NAME           ga: a genetic algorithm (the default); pso: a particle swarm;
                             spea2: BLEU and chrF as two objectives; aco: an ant colony;
                             clonal: clonal selection.
  --hold-out PERCENT         Keep so many of the last lines back, to report the gain on (default 25).
  --generations N            How long to search (default 20).
  --population N             Sets of weights in each generation (default 24).
  --seed N                   The same seed gives the same weights (default 1).
  -j N, --jobs N             Use N processes (default: one for each core).
  --encoding NAME            The code page of text that is not Unicode.
  -h, --help                 Show this text.
"""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

from presemt_tools.building.recipe import store_weights
from presemt_tools.cli.command import Arguments, cores, one_of, whole_number
from presemt_tools.errors import PresemtError, UsageError
from presemt_tools.evaluation.fitness import Fitness
from presemt_tools.files.textfile import read_parallel
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.settings.weights import format_weights, weights_in_use


def run(arguments: Arguments) -> None:
    if not find_spec("pymoo"):
        raise PresemtError("tuning needs pymoo; install it with: pip install pymoo")
    from presemt_tools.evaluation.tuning import OPTIMISERS, Settings, tune

    settings = Settings(
        one_of(arguments, "--optimiser", list(OPTIMISERS)),
        whole_number(arguments, "--generations", 20),
        whole_number(arguments, "--population", 24, least=4),
        whole_number(arguments, "--seed", 1, least=0),
        whole_number(arguments, "--jobs", cores()),
    )
    if (percent := whole_number(arguments, "--hold-out", 25, least=0)) >= 100:
        raise UsageError("--hold-out takes a percentage below 100")
    folder = layout.find_pair(arguments["PAIR"]).absolute()
    own_files = [Path(layout.read_manifest(folder)["recipe"]), folder / layout.FILES["weights"]]
    output = arguments["--output"] and Path(arguments["--output"])
    for path in [output.absolute().parent] if output else own_files:
        if not os.access(path, os.W_OK):
            raise PresemtError(f"{path}: cannot be written to; name another place for the weights with --output")
    source = Path(arguments["--source"])
    sources, *references = read_parallel(source, *map(Path, dict.fromkeys(arguments["--reference"])))
    if not sources:
        raise PresemtError(f"{source}: empty; tuning needs some sentences")

    pair = BuiltPair(str(folder))
    phrased = list(map(pair.pmg(Options()), sources))
    cut = len(sources) - len(sources) * percent // 100
    parts = {"tuned on": slice(cut), "held out": slice(cut, None)}
    texts = {name: (phrased[part], [each[part] for each in references]) for name, part in parts.items()}
    before, after = pair.weights(Options()), tune(folder, *texts["tuned on"], settings)

    section = format_weights(after, weights_in_use(pair.methods(Options())))
    if output:
        output.write_text(section)
    else:
        for path in own_files:
            store_weights(path, section, f"Set by `presemt tune` on {source.name}.")
    print(f"{'lines':16}BLEU before   after  chrF before   after")
    for name, (lines, wanted) in texts.items():
        if lines:
            fitness = Fitness(folder, lines, wanted)
            cells = (f"{old:11.2f}{new:8.2f}" for old, new in zip(fitness(before), fitness(after), strict=True))
            print(f"{len(lines)} {name}".ljust(14), *cells, sep="  ")
    print(f"The weights are in {output or own_files[0]}", file=sys.stderr)
