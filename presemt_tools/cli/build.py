"""Build a pair from its recipe. Only stale steps are redone.

Usage:
  presemt build PAIR [options]

PAIR is a shipped recipe's name, or a folder with a pair.cfg. The pair goes to $PRESEMT_HOME.

Options:
  --all             Also build the models of methods that are not the default.
  --encoding NAME   The code page of text that is not Unicode.
  -j N, --jobs N    Run N steps at once (default: one for each core).
  -h, --help        Show this text.
"""

from presemt_tools.cli.command import Arguments, cores, whole_number
from presemt_tools.pair.build import build
from presemt_tools.pair.recipe import Recipe, find_recipe


def run(arguments: Arguments) -> None:
    jobs = whole_number(arguments, "--jobs", cores())
    build(Recipe(find_recipe(arguments["PAIR"])), jobs, arguments["--all"])
