"""Print a compiled table as tab-separated text. The other tables of a pair are text already.

Usage:
  presemt dump [options] (dictionary | respelling | phrases | forms | frames | FILE)

Options:
  -p PAIR, --pair PAIR  A built pair's name or folder. Without it: $PRESEMT_PAIR,
                        else the only built pair, else spa-eng.
  -h, --help            Show this text.
"""

import sys
from pathlib import Path

from presemt_tools.cli.command import Arguments
from presemt_tools.pair.built import BuiltPair
from presemt_tools.tables import TrieTable


def run(arguments: Arguments) -> None:
    key = next((key for key in ("dictionary", "respelling", "phrases", "forms", "frames") if arguments[key]), None)
    path = BuiltPair(arguments["--pair"]).path(key) if key else Path(arguments["FILE"])
    sys.stdout.buffer.writelines(f"{row}\n".encode() for row in TrieTable(path).dump())
