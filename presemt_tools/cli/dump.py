"""Print a compiled table as tab-separated text. The other tables of a pair are text already.

Usage:
  presemt dump [options] TABLE

TABLE is a file, or one of the pair's: capitals, source-forms, dictionary, glossary, memory, respelling,
phrase-pairs, classes, constructions, patterns, thesaurus, vectors, som, relations, phrases,
neighbours, composites, forms or frames.

Options:
  -p PAIR, --pair PAIR  A built pair's name or folder. Without it: $PRESEMT_PAIR,
                        else the only built pair, else spa-eng.
  --cleaning NAME       Of the patterns, print only those that pass: none (all, the default),
                        frequency or chi-squared.
  -h, --help            Show this text.
"""

import sys
from pathlib import Path

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.core.files.tables import print_table
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.pair.built import BuiltPair
from presemt_tools.pair.layout import FILES
from presemt_tools.ssel.patterns import table


def run(arguments: Arguments) -> None:
    name = arguments["TABLE"]
    if name == "patterns":
        patterns = table.read_patterns(BuiltPair(arguments["--pair"]).path(name))
        kept = table.cleaned(patterns, one_of(arguments, "--cleaning", ("none", "frequency", "chi-squared")))
        print_table(sys.stdout, table.KIND, table.COLUMNS, map(table.row_of, kept))
        return
    path = BuiltPair(arguments["--pair"]).path(name) if FILES.get(name, "").endswith(".trie") else Path(name)
    sys.stdout.buffer.writelines(f"{row}\n".encode() for row in TrieTable(path).dump())
