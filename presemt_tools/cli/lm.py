"""Estimate a KenLM model from plain text, for `xfer --model` or `tgen --surface-model`.

Usage:
  presemt lm [options] --output MODEL FILE...

Options:
  -o MODEL, --output MODEL  The file to write.
  --order N                 The length of its n-grams, from 2 to 6 (default 3).
  --encoding NAME           The code page of text that is not Unicode.
  -h, --help                Show this text.
"""

import tempfile
from pathlib import Path

from presemt_tools.cli.command import Arguments, whole_number
from presemt_tools.config import SHIPPED_DATA
from presemt_tools.errors import UsageError
from presemt_tools.language import Language
from presemt_tools.pair.layout import FILES
from presemt_tools.pair.steps.surface import surface_model


def run(arguments: Arguments) -> None:
    if (order := whole_number(arguments, "--order", 3, least=2)) > 6:
        raise UsageError("--order takes 2 to 6")
    output, language = Path(arguments["--output"]), Language(SHIPPED_DATA / "languages/und/language.cfg")
    with tempfile.TemporaryDirectory(dir=output.parent) as draft:
        surface_model(Path(draft), list(map(Path, arguments["FILE"])), order, language.sentence_ends, {})
        Path(draft, FILES["surface-model"]).replace(output)
