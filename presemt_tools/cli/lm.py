"""Estimate a KenLM model from plain text, for `xfer --model` or `tgen --surface-model`.

Usage:
  presemt lm [options] --output MODEL FILE...

Options:
  -o MODEL, --output MODEL  The file to write.
  --order N                 The length of its n-grams, from 2 to 6 (default 3).
  --encoding NAME           The encoding of text that is not UTF-8.
  -h, --help                Show this text.
"""

import tempfile
from pathlib import Path

from presemt_tools.cli.command import Arguments, whole_number
from presemt_tools.core.files.config import SHIPPED_DATA
from presemt_tools.core.settings.language import Language
from presemt_tools.errors import UsageError
from presemt_tools.learning.building.steps import surface
from presemt_tools.learning.corpus.shards import write_shards
from presemt_tools.learning.corpus.sources import read_text
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.pair.layout import FILES


def run(arguments: Arguments) -> None:
    if (order := whole_number(arguments, "--order", 3, least=2)) > 6:
        raise UsageError("--order takes 2 to 6")
    output, language = Path(arguments["--output"]), Language(SHIPPED_DATA / "languages/und/language.cfg")
    with tempfile.TemporaryDirectory(dir=output.parent) as scratch:
        draft = Path(scratch)
        write_shards(((line, "") for name in arguments["FILE"] for line in read_text(Path(name), "text", "")), draft)
        folders = []
        for shard in sorted(draft.glob("*.txt")):
            folders.append(shard.with_suffix(""))
            folders[-1].mkdir()
            surface.surface_shard(folders[-1], shard, language.sentence_ends, {})
        surface.surface_model(draft, [folder / surface.TEXT for folder in folders], order, Estimator())
        (draft / FILES["surface-model"]).replace(output)
