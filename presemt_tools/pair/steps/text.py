"""Cutting one source of the corpus into shards."""

from pathlib import Path

from presemt_tools.corpus.shards import write_text_shards
from presemt_tools.corpus.sources import read_text


def text_shards(out: Path, path: Path, text_format: str, members: str) -> None:
    write_text_shards(read_text(path, text_format, members), out)
