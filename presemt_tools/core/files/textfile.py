"""The one place where users' files are decompressed and decoded."""

import codecs
import io
import unicodedata
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, BinaryIO

from presemt_tools.core.files import codepages, limits
from presemt_tools.errors import PresemtError

# The modules, which are imported only for a file that needs them.
_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\x00": "lzma", b"BZh91AY": "bz2"}
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_BLOCK_SIZE = 1 << 20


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
    faults: tuple[type[Exception], ...] = (OSError, EOFError)
    try:
        source = source if hasattr(source, "peek") else io.BufferedReader(source)
        start = source.peek(8)
        for magic, module in _COMPRESSIONS.items():
            if start.startswith(magic):
                faults += (import_module("lzma").LZMAError, import_module("zlib").error)
                source = import_module(module).open(source)
        while block := source.read1(_BLOCK_SIZE):
            yield block
    except faults as error:
        raise PresemtError(f"{name}: damaged or cut short ({error}); get a whole copy") from None


def _detect_encoding(start: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # In UTF-16, every other byte of an alphabet's text names its block, and in other text is hardly ever so low.
    for encoding, line_feed, high in (("utf-16-le", b"\n\0", start[1::2]), ("utf-16-be", b"\0\n", start[::2])):
        low_bytes = len(high) - len(high.translate(None, bytes(range(9))))
        if low_bytes > 0.8 * len(high) and (len(high) > 8 or (len(high) > 2 and line_feed in start)):
            return encoding
    return None


def _decoder(start: bytes, named: str | None) -> codecs.IncrementalDecoder:
    detected = _detect_encoding(start)
    if named and not detected and "\n".encode(named) == b"\n":
        return codepages.FallbackDecoder(named)
    return codecs.getincrementaldecoder(detected or named or "utf-8")()


def decode(source: BinaryIO, name: str) -> Iterator[str]:
    """The text of `source` in pieces. A byte-order mark is obeyed; a code page is never guessed."""
    decoder = None
    line = 1
    try:
        for block in _blocks(source, name):
            decoder = decoder or _decoder(block, codepages.encoding_of(name))
            text = decoder.decode(block)
            line += text.count("\n")
            yield text
            if len(decoder.getstate()[0]) > limits.FILE_LINE:
                raise limits.line_too_long(name, line, limits.FILE_LINE)
        if decoder:
            yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        if not isinstance(error, UnicodeDecodeError):
            raise PresemtError(f"{name}: {error}; name its byte order, as in --encoding utf-16-le") from None
        readable = error.object[: error.start]
        if isinstance(decoder, codepages.FallbackDecoder):
            text = codepages.FallbackDecoder(error.encoding).decode(readable)
        else:
            text = readable.decode(error.encoding, "replace")
        yield text
        line += text.count("\n")
        raise PresemtError(
            f"{name}, line {line}: byte 0x{error.object[error.start]:02X} is not {error.encoding}; "
            + codepages.advice(error)
        ) from None


def decode_lines(source: BinaryIO, name: str) -> Iterator[str]:
    """Lines in composed Unicode, without their ends or byte-order marks."""
    pending, number = "", 1
    for piece in decode(source, name):
        text: str = pending + piece
        lines = text.split("\n")
        pending = lines.pop()
        is_clean = "\r" not in text and "\ufeff" not in text and unicodedata.is_normalized("NFC", text)
        yield from lines if is_clean else map(_clean, lines)
        number += len(lines)
        if len(pending) > limits.FILE_LINE:
            raise limits.line_too_long(name, number, limits.FILE_LINE)
    if pending:
        # A file with no line feed at all may still end its lines with carriage returns.
        yield from map(_clean, pending.rstrip("\r").split("\r"))


def _clean(line: str) -> str:
    line = line.rstrip("\r")
    return line if line.isascii() else unicodedata.normalize("NFC", line.lstrip("\ufeff"))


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
