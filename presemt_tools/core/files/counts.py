"""Counts that outgrow memory: each shard's go to a sorted file, and the files are merged as they are read."""

import gzip
import heapq
import json
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import groupby, islice
from pathlib import Path
from typing import Any, NamedTuple

_MOST_OPEN_FILES = 256
_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode

Key = tuple[Any, ...]


class Counted(NamedTuple):
    key: Sequence[Any]
    times: int
    example: str


class Tally:
    """The counts of one shard. A key is a tuple of strings and numbers; an example holds no line feed."""

    def __init__(self, counts: Counter[Key] | None = None) -> None:
        self.counts: Counter[Key] = counts or Counter()
        self.examples: dict[Key, str] = {}

    def _lines(self) -> list[bytes]:
        example = self.examples.get
        return sorted(f"{_as_json(key)}\t{count}\t{example(key, '')}\n".encode() for key, count in self.counts.items())

    def write(self, path: Path) -> None:
        _write(self._lines(), path)

    def __iter__(self) -> Iterator[Counted]:
        return _summed(self._lines())


def merged(paths: Sequence[Path], scratch: Path) -> Iterator[Counted]:
    """Each key in order, with its total and the example of the shard that has it most."""
    with tempfile.TemporaryDirectory(dir=scratch) as folder:
        pending, made = list(paths), 0
        while len(pending) > _MOST_OPEN_FILES:
            larger, made = Path(folder, str(made)), made + 1
            _write(_merged_lines(pending[:_MOST_OPEN_FILES]), larger)
            pending = [*pending[_MOST_OPEN_FILES:], larger]
        yield from _summed(_merged_lines(pending))


def _write(lines: Iterable[bytes], path: Path) -> None:
    lines = iter(lines)
    with path.open("wb") as out:
        while block := b"".join(islice(lines, 10_000)):
            out.write(gzip.compress(block, compresslevel=1, mtime=0))


def _read(source: gzip.GzipFile) -> Iterator[bytes]:
    while block := source.read(1 << 15):
        yield from (block + source.readline()).split(b"\n")[:-1]


def _merged_lines(paths: Sequence[Path]) -> Iterator[bytes]:
    with ExitStack() as stack:
        for line in heapq.merge(*(_read(stack.enter_context(gzip.GzipFile(path))) for path in paths)):
            yield line + b"\n"


def _summed(lines: Iterable[bytes]) -> Iterator[Counted]:
    for key, rows in groupby((line.split(b"\t", 2) for line in lines), key=lambda row: row[0]):
        total, most, example = 0, 0, b""
        for _, text, own_example in rows:
            total += (count := int(text))
            if count > most:
                most, example = count, own_example
        yield Counted(json.loads(key.decode()), total, example[:-1].decode())
