"""Compiling the thesaurus."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.learning.patterns.thesaurus import write_thesaurus
from presemt_tools.pair.layout import FILES


def thesaurus(out: Path, files: Sequence[Path]) -> None:
    write_thesaurus(files, out / FILES["thesaurus"])
