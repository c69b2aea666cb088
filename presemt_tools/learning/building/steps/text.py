"""Cutting one source of the corpus into shards."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.learning.corpus.shards import write_shards
from presemt_tools.learning.corpus.sources import CONLLU, read_analysed, read_text


def text_shards(out: Path, path: Path, text_format: str, members: str) -> None:
    if text_format == CONLLU:
        write_shards(read_analysed(path), out)
    else:
        write_shards(((line, "") for line in read_text(path, text_format, members)), out)


def text_of_lines(out: Path, lines: Sequence[str]) -> None:
    write_shards(((line, "") for line in lines), out)
