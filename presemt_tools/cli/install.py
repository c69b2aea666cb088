"""Unpack a file that `presemt pack` wrote into $PRESEMT_HOME, under the pair's name.

Usage:
  presemt install FILE [options]

A pair of that name is replaced only when the new one is whole. Your corrections for it are applied again.

Options:
  -h, --help  Show this text.
"""

import sys
from functools import partial
from pathlib import Path

from presemt_tools.cli.command import Arguments, cores
from presemt_tools.pair.workers import local_workers
from presemt_tools.tools.sharing.contents import CREDITS
from presemt_tools.tools.sharing.unpacking import unpack


def run(arguments: Arguments) -> None:
    folder = unpack(Path(arguments["FILE"]), partial(local_workers, cores()))
    print(f"Installed {folder.name}. Its licences are in {folder / CREDITS}", file=sys.stderr)
