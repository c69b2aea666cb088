"""The one place where users' files are decompressed and decoded."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO

from presemt_tools.core.files import codepages, limits
from presemt_tools.errors import PresemtError

# The modules, which are imported only for a file that needs them.
_COMPRESSIONS = {rb"\x1f\x8b": "gzip", rb"\xfd7zXZ\x00": "lzma", rb"BZh[1-9](1AY|\x17rE)": "bz2"}
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_BLOCK_SIZE = 1 << 20
# These documents may be ASCII throughout.
_PRINTABLE_DOCUMENTS = (b"%PDF-", b"{\\rtf")
_CONTROL = re.compile("[\0-\x08\x0e-\x1a\x1c-\x1f]")
_SAMPLE, _STRAY_CONTROLS = 200, 2


def open_bytes(path: Path) -> BinaryIO:
    try:
        return open(path, "rb")
    except OSError as error:
        raise PresemtError(f"{path}: cannot be read: {error.strerror}") from None


def read_bytes(path: Path) -> bytes:
    """The content of a file, decompressed if need be."""
    with open_bytes(path) as source:
        return b"".join(_blocks(source, str(path)))


def read_start(path: Path) -> bytes:
    """Enough of the content to tell its format."""
    start = b""
    with open_bytes(path) as source:
        for block in _blocks(source, str(path)):
            if len(start := start + block) >= _BLOCK_SIZE:
                break
    return start


def _blocks(source: Any, name: str) -> Iterator[bytes]:
    """Bytes as soon as they arrive, so that a live pipe is never waited on for more."""
    faults: tuple[type[Exception], ...] = (OSError, EOFError)
    try:
        source = source if hasattr(source, "peek") else io.BufferedReader(source)
        start = source.peek(8)
        for magic, module in _COMPRESSIONS.items():
            if re.match(magic, start):
                faults += (import_module("lzma").LZMAError, import_module("zlib").error)
                source = import_module(module).open(source)
        while block := source.read1(_BLOCK_SIZE):
            yield block
    except faults as error:
        raise PresemtError(f"{name}: damaged or cut short ({error}); get a whole copy") from None


def not_text(name: str, start: bytes) -> PresemtError:
    """The refusal of a file that begins so, with its kind if that is known."""
    import filetype

    kind = filetype.guess(start)
    if not kind or kind.extension == "zip":
        kind = filetype.get_type(ext=Path(name).suffix[1:].lower()) or kind
    if kind:
        return PresemtError(f"{name}: a .{kind.extension} file, not plain text; save or extract its text as UTF-8")
    return PresemtError(
        f"{name}: not text, or UTF-16 or UTF-32 without a byte-order mark; "
        "save it as UTF-8, or name its encoding, as in --encoding utf-16-le"
    )


def _is_binary(text: str) -> bool:
    """Text may hold a stray control character, but does not open with NULs all over."""
    return "\0" in text[:_SAMPLE] and len(_CONTROL.findall(text, 0, _SAMPLE)) > _STRAY_CONTROLS


def decode(source: BinaryIO, name: str, null_flush: bool = False) -> Iterator[str]:
    """The text of `source` in pieces: as its byte-order mark says, else in the named encoding, else as UTF-8."""
    blocks = _blocks(source, name)
    start = next(blocks, b"")
    marked = next((encoding for mark, encoding in _BYTE_ORDER_MARKS.items() if start.startswith(mark)), None)
    encoding = marked or codepages.encoding_of(name) or "utf-8"
    opening = start[: 4 * _SAMPLE].decode(encoding, "replace")
    if start.startswith(_PRINTABLE_DOCUMENTS) or (_is_binary(opening) and not null_flush):
        raise not_text(name, start)
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        for block in chain([start], blocks):
            text = decoder.decode(block)
            line += text.count("\n")
            yield text
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        if not isinstance(error, UnicodeDecodeError) or "BOM" in error.reason:
            raise PresemtError(f"{name}: no byte-order mark; name the order, as in --encoding {encoding}-le") from None
        # The error names the byte order that was found, but not the code page.
        text = error.object[: error.start].decode(error.encoding if marked else encoding, "replace")
        yield text
        line += text.count("\n")
        raise PresemtError(
            f"{name}, line {line}: byte 0x{error.object[error.start]:02X} is not {encoding.removesuffix('-sig')}; "
            + ("its byte-order mark says that it is, so mend it there" if marked else codepages.advice(error))
        ) from None


def decode_lines(source: BinaryIO, name: str) -> Iterator[str]:
    """Lines in composed Unicode, without their ends or byte-order marks."""
    pending, number = "", 1
    for piece in decode(source, name):
        text = pending + piece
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
