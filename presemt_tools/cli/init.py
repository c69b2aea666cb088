"""Start a pair of your own: write a commented recipe, a Makefile, and sentences to translate if you have none.

Usage:
  presemt init [options] SRC-TGT [FOLDER]

SRC and TGT are language codes, best those of ISO 639-3, as in eng-tsn. FOLDER is SRC-TGT unless named.

Options:
  -h, --help  Show this text.
"""

import re
import sys
from pathlib import Path

from presemt_tools.cli.command import Arguments
from presemt_tools.errors import UsageError
from presemt_tools.learning.building.scaffold import scaffold


def run(arguments: Arguments) -> None:
    name = arguments["SRC-TGT"]
    codes = re.fullmatch(r"([a-z][a-z0-9_]*)-([a-z][a-z0-9_]*)", name)
    if not codes or codes[1] == codes[2]:
        raise UsageError(f"`{name}` is not two language codes in small letters with a hyphen between, like glg-eng")
    for number, step in enumerate(scaffold(codes[1], codes[2], Path(arguments["FOLDER"] or name)), 1):
        print(f"{number}. {step}", file=sys.stderr)
