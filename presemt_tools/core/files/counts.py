"""Counts that outgrow memory: each shard's go to a sorted file, and the files are merged as they are read."""

import gzip
import json
import tempfile
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

_MOST_OPEN_FILES = 256
_BLOCK = 10_000

Key = tuple[Any, ...]
Row = TypeVar("Row")


class Counted(NamedTuple):
    key: Sequence[Any]
    times: int
    example: str


class Tally:
    """The counts of one shard. A key has strings, numbers and at most one tuple; an example holds no line feed."""

    def __init__(self, counts: Counter[Key] | None = None) -> None:
        self.counts: Counter[Key] = counts or Counter()
        self.examples: dict[Key, str] = {}

    def _lines(self) -> list[bytes]:
        # One call encodes all keys. JSON escapes the line feeds in strings, so those that part its items stand out.
        items = json.dumps(list(self.counts), ensure_ascii=False, separators=("\n", ":"))[1:-1]
        keys = items.replace("]\n[", "]\t[").replace("\n", ",").split("\t")
        rows = zip(keys, self.counts.values(), map(self.examples.get, self.counts), strict=False)
        return sorted([f"{key}\t{count}\t{example or ''}".encode() for key, count, example in rows])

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
    with path.open("wb") as out:
        for block in _blocks(lines):
            out.write(gzip.compress(b"\n".join([*block, b""]), compresslevel=1, mtime=0))


def _blocks(rows: Iterable[Row]) -> Iterator[list[Row]]:
    rest = iter(rows)
    while block := list(islice(rest, _BLOCK)):
        yield block


def _read(source: gzip.GzipFile) -> list[bytes]:
    """Its next lines."""
    return (source.read(1 << 15) + source.readline()).split(b"\n")[:-1]


def _merged_lines(paths: Sequence[Path]) -> Iterator[bytes]:
    """`sorted` merges runs far faster than a heap takes single lines."""
    with ExitStack() as stack:
        sources = [stack.enter_context(gzip.GzipFile(path)) for path in paths]
        waiting: dict[gzip.GzipFile, list[bytes]] = {source: [] for source in sources}
        while waiting := {source: own for source, lines in waiting.items() if (own := lines or _read(source))}:
            limit, ready = min(lines[-1] for lines in waiting.values()), []
            for lines in waiting.values():
                ready += lines[: (end := bisect_right(lines, limit))]
                del lines[:end]
            yield from sorted(ready)


def _summed(lines: Iterable[bytes]) -> Iterator[Counted]:
    for block in _blocks(_totals(lines)):
        keys, totals, examples = zip(*block, strict=True)
        yield from map(Counted, json.loads(b"[%b]" % b",".join(keys)), totals, map(bytes.decode, examples))


def _totals(lines: Iterable[bytes]) -> Iterator[tuple[bytes, int, bytes]]:
    last, total, most, example = b"", 0, 0, b""
    for line in lines:
        key, text, own_example = line.split(b"\t", 2)
        if key != last:
            if last:
                yield last, total, example
            last, total, most, example = key, 0, 0, b""
        total += (count := int(text))
        if count > most:
            most, example = count, own_example
    if last:
        yield last, total, example
