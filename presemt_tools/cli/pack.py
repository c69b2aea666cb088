"""Write a built pair as one file, which `presemt install` unpacks anywhere.

Usage:
  presemt pack [PAIR] -o FILE [options]

The file has the pair as it is now, with its corrections, and the licences and credits of its inputs.

Options:
  -o FILE, --output FILE  The file to write.
  -h, --help              Show this text.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

from presemt_tools.cli.command import Arguments, cores
from presemt_tools.core.files.limits import DEFAULT_MEMORY, Memory
from presemt_tools.errors import PresemtError
from presemt_tools.pair.layout import find_pair
from presemt_tools.pair.workers import local_workers
from presemt_tools.tools.sharing.packing import pack


def run(arguments: Arguments) -> None:
    folder, output = find_pair(arguments["PAIR"]).resolve(), Path(arguments["--output"])
    if not output.parent.is_dir() or (output.exists() and not output.is_file()):
        raise PresemtError(f"{output}: cannot be written; name a file in a folder that exists")
    with tempfile.TemporaryDirectory(prefix=".pack-", dir=output.parent) as scratch:
        pack(folder, output, partial(local_workers, cores()), Memory(DEFAULT_MEMORY // cores()), Path(scratch))
    print(f"Packed {folder.name} in {output}: {output.stat().st_size / 1e6:.1f} MB", file=sys.stderr)
