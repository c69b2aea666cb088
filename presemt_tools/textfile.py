"""The one place where users' files are decompressed and decoded."""

import bz2
import codecs
import gzip
import io
import lzma
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, BinaryIO

from presemt_tools.errors import PresemtError

_COMPRESSIONS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"BZh91AY": bz2.open,
}
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_BLOCK_SIZE = 1 << 16
_DAMAGED = (OSError, EOFError, lzma.LZMAError, zlib.error)


def open_bytes(path: Path) -> BinaryIO:
    try:
        return open(path, "rb")
    except OSError as error:
        raise PresemtError(f"{path}: cannot be read: {error.strerror}") from None


def read_bytes(path: Path) -> bytes:
    """The content of a file, decompressed if need be."""
    with open_bytes(path) as source:
        return b"".join(_blocks(source, str(path)))


def _blocks(source: Any, name: str) -> Iterator[bytes]:
    """Bytes as soon as they arrive, so that a live pipe is never waited on for more."""
    try:
        source = source if hasattr(source, "peek") else io.BufferedReader(source)
        start = source.peek(8)
        for magic, decompress in _COMPRESSIONS.items():
            if start.startswith(magic):
                source = decompress(source)
        while block := source.read1(_BLOCK_SIZE):
            yield block
    except _DAMAGED as error:
        raise PresemtError(f"{name}: damaged or cut short ({error}); get a whole copy") from None


def _detect_encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    if b"\n\0" in start and start[1::2].count(0) > len(start) / 4 > 1 and not start[::2].count(0):
        return "utf-16-le"
    if b"\0\n" in start and start[::2].count(0) > len(start) / 4 > 1 and not start[1::2].count(0):
        return "utf-16-be"
    return "utf-8"


def decode(source: BinaryIO, name: str, encoding: str | None = None) -> Iterator[str]:
    """The text of `source` in pieces. A byte-order mark is obeyed; a code page is never guessed."""
    decoder = None
    line = 1
    try:
        for block in _blocks(source, name):
            if decoder is None:
                encoding = encoding or _detect_encoding(block)
                decoder = codecs.getincrementaldecoder(encoding)()
            text = decoder.decode(block)
            line += text.count("\n")
            yield text
        if decoder:
            yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        readable = error.object[: error.start].decode(error.encoding, "replace")
        yield readable
        line += readable.count("\n")
        raise PresemtError(
            f"{name}, line {line}: byte 0x{error.object[error.start]:02X} is not {encoding}; "
            "save the text as UTF-8 (for example `iconv -f WINDOWS-1252 -t UTF-8`)"
        ) from None


def decode_lines(source: BinaryIO, name: str) -> Iterator[str]:
    """Lines in composed Unicode, without their ends or byte-order marks."""
    pending = ""
    for piece in decode(source, name):
        *lines, pending = (pending + piece).split("\n")
        yield from map(_clean, lines)
    if pending:
        # A file with no line feed at all may still end its lines with carriage returns.
        yield from map(_clean, pending.rstrip("\r").split("\r"))


def _clean(line: str) -> str:
    return unicodedata.normalize("NFC", line.rstrip("\r").lstrip("\ufeff"))


def read_lines(path: Path) -> Iterator[str]:
    with open_bytes(path) as source:
        yield from decode_lines(source, str(path))


def read_parallel(*paths: Path) -> list[list[str]]:
    """The lines of files that translate each other line by line. Empty lines at the end do not count."""
    files = [list(read_lines(path)) for path in paths]
    lengths = [max((n for n, line in enumerate(lines, 1) if line.strip()), default=0) for lines in files]
    if min(map(len, files)) < max(lengths):
        counts = " but ".join(f"{path} has {n} lines" for path, n in zip(paths, lengths, strict=True))
        raise PresemtError(f"{counts}; line N of one file must translate line N of the other")
    return [lines[: max(lengths)] for lines in files]
