"""Build, run and measure translators.

Usage:
  presemt COMMAND [ARGUMENT...]

Commands:
  init        Start a pair of your own.
  build       Build a pair from its recipe.
  translate   Translate text, as `pmg | ssel | tesel | tgen` does.
  explain     Show a sentence after each stage, and why.
  list        Show the built pairs and the shipped recipes.
  eval        Score a translation against a reference.
  tune        Set a pair's weights from reference translations.
  learn       Teach a pair corrections or a glossary.
  align       Pair the sentences of two translated documents.
  serve       Serve a page for correcting drafts, and an HTTP interface.
  pack        Write a built pair as one file.
  install     Unpack such a file.
  lm          Estimate a language model.
  dump        Print a compiled table as text.
  man         Write the man pages.
  completion  Print shell completion.

Options:
  -h, --help  Show this text; `presemt COMMAND --help` shows a command's.
  --version   Show the version.
"""

import os
import re
import sys
from importlib import import_module

from presemt_tools.cli.command import Arguments, run_command
from presemt_tools.errors import UsageError

COMMANDS = tuple(re.findall(r"^  (\w+)  ", str(__doc__), re.MULTILINE))


def _refuse(arguments: Arguments) -> None:
    raise UsageError(f"there is no command `{arguments['COMMAND']}`; there are {', '.join(COMMANDS)}")


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Each core has a process, and idle threads would spin.
    if sys.argv[1:] and (name := sys.argv[1]) in COMMANDS:
        command = import_module(f"presemt_tools.cli.{name}")
        run_command(f"presemt {name}", str(command.__doc__), command.run)
    else:
        run_command("presemt", __doc__, _refuse, sys.argv[1:2])
