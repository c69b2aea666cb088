"""Compiling the thesaurus."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.pair.layout import FILES
from presemt_tools.patterns.learn_thesaurus import write_thesaurus


def thesaurus(out: Path, files: Sequence[Path]) -> None:
    write_thesaurus(files, out / FILES["thesaurus"])
