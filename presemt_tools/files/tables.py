"""The two containers of learned tables, each with a version: tab-separated text, and a mapped trie."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import TextIO, TypeVar

import marisa_trie

from presemt_tools.errors import PresemtError
from presemt_tools.files.textfile import open_bytes, read_lines

FORMAT = 1
_HEADER_KEY = "\tformat"
_END = "# end"
Row = TypeVar("Row")
Rows = Iterable[Sequence[object]]


def header_of(kind: str) -> str:
    return f"# presemt {kind} {FORMAT}"


def check_header(path: Path, kind: str, header: str) -> None:
    name, _, version = header.strip().rpartition(" ")
    if name != f"# presemt {kind}" or not version.isdecimal():
        raise PresemtError(f"{path}: not a {kind} table; name the right file, or run `presemt build`")
    if int(version) > FORMAT:
        raise PresemtError(f"{path}: format {version} is newer than this program's; upgrade presemt-tools")


def print_table(out: TextIO, kind: str, columns: str, rows: Rows) -> None:
    print(header_of(kind), f"# {columns}", sep="\n", file=out)
    for row in rows:
        print(*row, sep="\t", file=out)
    print(_END, file=out)


def write_table(path: Path, kind: str, columns: str, rows: Rows) -> None:
    with path.open("w", encoding="utf-8") as out:
        print_table(out, kind, columns, rows)


def read_table(path: Path, kind: str, parse: Callable[..., Row]) -> Iterator[Row]:
    """The rows of a text table, each passed to `parse` as its arguments."""
    lines = read_lines(path)
    check_header(path, kind, next(lines, ""))
    is_whole = False
    for number, line in enumerate(lines, 2):
        if line.startswith(_END):
            is_whole = True
        elif line.strip() and not line.startswith("# "):
            try:
                yield parse(*line.split("\t"))
            except (TypeError, ValueError, IndexError):
                raise PresemtError(
                    f"{path}, line {number}: not a row of a {kind} table; "
                    "give it the tab-separated columns that line 2 names"
                ) from None
    if not is_whole:
        raise PresemtError(f"{path}: cut short; run `presemt build`, or if it is as you want it, add the line `{_END}`")


def write_trie(path: Path, kind: str, groups: Mapping[str, Rows] | Iterable[tuple[str, Rows]]) -> None:
    """Store the rows under each key. Keys and cells hold no tab or line feed."""
    items = groups.items() if isinstance(groups, Mapping) else groups
    texts = ((key, "\n".join(["\t".join(map(str, row)) for row in rows]).encode()) for key, rows in items)
    # Its own `save` would hide the cause of a failure, such as a full disk.
    path.write_bytes(marisa_trie.BytesTrie(chain(texts, [(_HEADER_KEY, header_of(kind).encode())])).tobytes())


class TrieTable:
    """Rows of text cells by key, read from a memory-mapped file."""

    def __init__(self, path: Path, kind: str | None = None) -> None:
        open_bytes(path).close()
        self._trie = marisa_trie.BytesTrie()
        try:
            self._trie.mmap(str(path))
        except RuntimeError:
            raise PresemtError(f"{path}: cut short or not a compiled table; run `presemt build`") from None
        if kind:
            check_header(path, kind, self._trie.get(_HEADER_KEY, [b""])[0].decode())

    def rows(self, key: str) -> list[list[str]]:
        found = self._trie.get(key)
        return [row.split("\t") for row in found[0].decode().split("\n")] if found else []

    def __contains__(self, key: str) -> bool:
        return key in self._trie

    def keys(self, prefix: str) -> Iterator[str]:
        yield from self._trie.iterkeys(prefix)

    def has_prefix(self, prefix: str) -> bool:
        return next(self._trie.iterkeys(prefix), None) is not None

    def is_empty(self) -> bool:
        return len(self._trie) == 1  # the header

    def dump(self) -> Iterator[str]:
        for key in sorted(set(self._trie.keys()) - {_HEADER_KEY}):
            for row in self.rows(key):
                yield "\t".join([key, *row])
