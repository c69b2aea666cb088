"""Build a pair from its recipe. Only stale steps are redone.

Usage:
  presemt build PAIR [options]

PAIR is a shipped recipe's name, or a folder with a pair.cfg. The pair goes to $PRESEMT_HOME.
From 200 sentence pairs up, the methods and weights that the recipe leaves open are settled on held-out pairs.

Options:
  --all                Also build the models of methods that are not the default.
  --encoding NAME      The encoding of text that is not UTF-8.
  -j N, --jobs N       Run N steps at once (default: one for each core and gigabyte of the budget).
  --memory SIZE        The budget that those steps share, like 800M or 16G (default 4G).
  --scheduler ADDRESS  Run the steps on this Dask scheduler's workers. They must see the
                       inputs and $PRESEMT_CACHE at the same paths. The budget is then each step's.
  --lmplz              Have KenLM's lmplz and build_binary make the language models.
  -h, --help           Show this text.
"""

import re
from functools import partial

from presemt_tools.cli.command import Arguments, cores, whole_number
from presemt_tools.core.files.limits import DEFAULT_MEMORY, Memory
from presemt_tools.errors import UsageError
from presemt_tools.learning.building.build import build
from presemt_tools.learning.building.making import BuildOptions
from presemt_tools.learning.building.recipe import Recipe, find_recipe
from presemt_tools.learning.building.runner import dask_workers
from presemt_tools.learning.lm.lmplz import find_programs
from presemt_tools.pair.built import BuiltPair
from presemt_tools.pair.layout import home
from presemt_tools.pair.pipeline import Watched
from presemt_tools.pair.workers import local_workers
from presemt_tools.tools.teacher import Teacher

_UNITS = {"M": 10**6, "G": 10**9}
_LEAST_MEMORY = 10**8


def run(arguments: Arguments) -> None:
    budget = _size(arguments["--memory"]) if arguments["--memory"] else DEFAULT_MEMORY
    jobs = whole_number(arguments, "--jobs", max(1, min(cores(), budget // _UNITS["G"])))
    if arguments["--lmplz"]:
        find_programs()
    address = arguments["--scheduler"]
    workers = partial(dask_workers, address) if address else partial(local_workers, jobs)
    share = Memory(budget if address else budget // jobs)
    recipe = Recipe(find_recipe(arguments["PAIR"]))
    options = BuildOptions(arguments["--all"], arguments["--lmplz"], arguments["--encoding"])
    build(recipe, workers, share, options, home() / recipe.name, jobs)
    Teacher(Watched(BuiltPair(str(home() / recipe.name)))).catch_up()  # with what was taught while it ran


def _size(text: str) -> int:
    match = re.fullmatch(r"(\d+(?:\.\d+)?) ?([MG])B?", text.upper())
    if not match or (size := int(float(match[1]) * _UNITS[match[2]])) < _LEAST_MEMORY:
        raise UsageError(f"--memory takes a size of at least 100M, like 800M or 16G, not `{text}`")
    return size
