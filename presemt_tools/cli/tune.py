"""Set a pair's weights with a genetic algorithm, and write them to its recipe and to the built pair.

Usage:
  presemt tune [options] [PAIR] --source FILE --reference FILE

A few hundred lines are enough. Use other lines than the pair was built from, and than you report on.

Options:
  -s FILE, --source FILE     Source text, one sentence a line.
  -r FILE, --reference FILE  Its translation, line by line.
  -o FILE, --output FILE     Write the weights here, and leave the recipe and the pair as they are.
  --generations N            How long to search (default 20).
  --population N             Sets of weights in each generation (default 24).
  --seed N                   The same seed gives the same weights (default 1).
  -j N, --jobs N             Use N processes (default: one for each core).
  -h, --help                 Show this text.
"""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

from presemt_tools.cli.command import Arguments, cores, whole_number
from presemt_tools.errors import PresemtError
from presemt_tools.pair import layout
from presemt_tools.pair.recipe import store_weights
from presemt_tools.textfile import read_parallel
from presemt_tools.weights import format_weights, read_weights


def run(arguments: Arguments) -> None:
    if not find_spec("pymoo"):
        raise PresemtError("tuning needs pymoo; install it with: pip install pymoo")
    from presemt_tools.evaluation.tuning import Fitness, Settings, tune

    settings = Settings(
        whole_number(arguments, "--generations", 20),
        whole_number(arguments, "--population", 24, least=2),
        whole_number(arguments, "--seed", 1, least=0),
        whole_number(arguments, "--jobs", cores()),
    )
    folder = layout.find_pair(arguments["PAIR"]).absolute()
    own_weights, recipe = folder / layout.FILES["weights"], Path(layout.read_manifest(folder)["recipe"])
    output = arguments["--output"] and Path(arguments["--output"])
    for path in [output.absolute().parent] if output else [recipe, own_weights]:
        if not os.access(path, os.W_OK):
            raise PresemtError(f"{path}: cannot be written to; name another place for the weights with --output")
    source = Path(arguments["--source"])
    sources, references = read_parallel(source, Path(arguments["--reference"]))
    if not sources:
        raise PresemtError(f"{source}: empty; tuning needs some sentences")

    before = read_weights(own_weights)
    fitness = Fitness(folder, sources, references)
    after = tune(folder, sources, references, before, settings)
    if output:
        output.write_text(format_weights(after))
    else:
        for path in (recipe, own_weights):
            store_weights(path, after, f"Set by `presemt tune` on {source.name}.")
    for name, weights in (("before", before), ("after", after)):
        print("{:7}BLEU {:.2f}  chrF {:.2f}".format(name, *fitness.scores(weights)))
    print(f"The weights are in {output or recipe}", file=sys.stderr)
