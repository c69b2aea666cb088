"""Learned tables that are mapped into memory: rows of text cells by key.

A file has a marisa-trie of the keys; the rows; the place and checksum of each key's rows; a Bloom filter, which turns
most absent keys away at once; and an ending with the sizes of these. A file of format 1 has its rows in the trie.
"""

import mmap
import struct
import zlib
from array import array
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import Any

import marisa_trie

from presemt_tools.core.files.mapped import KeyFilter, MappedRows, code_of, filter_of, place_of
from presemt_tools.core.files.tables import Rows, check_header, header_of
from presemt_tools.core.files.textfile import open_bytes
from presemt_tools.errors import PresemtError

FORMAT = 2
_HEADER_KEY = "\tformat"
# The sizes of the trie, the rows, the places and the filter; a checksum of trie and filter; the format; and a mark.
_ENDING = struct.Struct("<4QII8s")
_MARK = b"presemt\n"
_ALIGNMENT = 8


def write_trie(path: Path, kind: str, groups: Mapping[str, Rows] | Iterable[tuple[str, Rows]]) -> None:
    """Store the rows under each key. Keys and cells hold no tab or line feed."""
    items = groups.items() if isinstance(groups, Mapping) else groups
    names, content, ends = [], bytearray(), array("Q", [0])
    for key, rows in chain(items, [(_HEADER_KEY, [[header_of(kind)]])]):
        names.append(key)
        content += "\n".join(["\t".join(map(str, row)) for row in rows]).encode()
        ends.append(len(content))
    trie = marisa_trie.Trie(names, num_tries=1)  # a tenth larger than by default, but quicker
    by_number = array("Q", bytes(len(trie) * ends.itemsize))
    for at, number in enumerate(map(trie.get, names)):
        by_number[number] = at
    keys, key_filter, places, end = trie.tobytes(), filter_of(names), array("Q"), 0
    with path.open("wb") as out:
        out.write(keys)
        for at in by_number:
            text = bytes(content[ends[at] : ends[at + 1]])
            end += out.write(text)
            places.append(place_of(text, end))
        end += out.write(bytes(-end % _ALIGNMENT))
        sizes = len(keys), end, out.write(places), out.write(key_filter)
        out.write(_ENDING.pack(*sizes, zlib.crc32(key_filter, zlib.crc32(keys)), FORMAT, _MARK))


class TrieTable:
    def __init__(self, path: Path, kind: str | None = None) -> None:
        self._path = path
        self._rows: MappedRows | None = None
        self._filter: KeyFilter | None = None
        self._trie: Any = None
        with open_bytes(path) as source:
            try:
                self._open(memoryview(mmap.mmap(source.fileno(), 0, access=mmap.ACCESS_READ)))
                header = self.rows(_HEADER_KEY)[0][0]
            except (RuntimeError, ValueError, IndexError, OSError):
                raise PresemtError(f"{path}: cut short or not a compiled table; run `presemt build`") from None
        if kind:
            check_header(path, kind, header)

    def _open(self, content: memoryview) -> None:
        if content[-len(_MARK) :] == _MARK and len(content) >= _ENDING.size:
            *sizes, checksum, version, _ = _ENDING.unpack(content[-_ENDING.size :])
            if version > FORMAT:
                raise PresemtError(
                    f"{self._path}: format {version} is newer than this program's; upgrade presemt-tools"
                )
            if sum(sizes) + _ENDING.size != len(content):
                raise ValueError(sizes)
            keys, rows, places, key_filter = [content[sum(sizes[:at]) :][: sizes[at]] for at in range(len(sizes))]
            if zlib.crc32(key_filter, zlib.crc32(keys)) != checksum:  # marisa-trie trusts its file.
                raise ValueError(checksum)
            self._rows, self._filter, self._trie = MappedRows(places, rows), KeyFilter(key_filter), marisa_trie.Trie()
        else:
            self._trie = marisa_trie.BytesTrie()
        self._trie.mmap(str(self._path))
        self._find = self._trie.get

    def key_filter(self) -> KeyFilter:
        """The Bloom filter of the keys. A file of format 1 has none, so it is then made here."""
        if self._filter is None:
            self._filter = KeyFilter(memoryview(filter_of(self._trie.keys())))
        return self._filter

    def may_have(self, key: str) -> bool:
        """Whether the key may be there, by the Bloom filter. Wrong only when it says yes."""
        return self._filter is None or self._filter.holds(code_of(key))

    def may_continue(self, key: str) -> bool:
        """Whether a key may start with this and a space. Wrong only when it says yes."""
        return self.has_prefix(key + " ") if self._filter is None else self._filter.continues(code_of(key))

    def text(self, key: str) -> str | None:
        """The rows of a key, a line each."""
        if not self.may_have(key) or (found := self._find(key)) is None:
            return None
        text: str | None = found[0].decode() if self._rows is None else self._rows.text(found)
        if text is None:
            raise PresemtError(f"{self._path}: the entry `{key.strip()}` is damaged; run `presemt build`")
        return text

    def rows(self, key: str) -> list[list[str]]:
        text = self.text(key)
        return [] if text is None else [line.split("\t") for line in text.split("\n")]

    def has(self, key: str) -> bool:
        return self.may_have(key) and key in self._trie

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
