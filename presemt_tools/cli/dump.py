"""Print a compiled table as tab-separated text. The other tables of a pair are text already.

Usage:
  presemt dump [options] TABLE

TABLE is a file, or one of the pair's: dictionary, respelling, vectors, som, phrases,
neighbours, composites, forms or frames.

Options:
  -p PAIR, --pair PAIR  A built pair's name or folder. Without it: $PRESEMT_PAIR,
                        else the only built pair, else spa-eng.
  -h, --help            Show this text.
"""

import sys
from pathlib import Path

from presemt_tools.cli.command import Arguments
from presemt_tools.pair.built import BuiltPair
from presemt_tools.pair.layout import FILES
from presemt_tools.tables import TrieTable


def run(arguments: Arguments) -> None:
    name = arguments["TABLE"]
    path = BuiltPair(arguments["--pair"]).path(name) if FILES.get(name, "").endswith(".trie") else Path(name)
    sys.stdout.buffer.writelines(f"{row}\n".encode() for row in TrieTable(path).dump())
