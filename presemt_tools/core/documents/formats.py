"""Choosing the format of a document, and reading it."""

import codecs
import io
from importlib import import_module
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, BinaryIO

from presemt_tools.core.files import codepages, limits
from presemt_tools.core.files.textfile import decode, open_bytes
from presemt_tools.errors import PresemtError

if TYPE_CHECKING:  # Translating plain text starts sooner without it.
    from presemt_tools.core.documents.document import Document

TEXT = "text"
# Each format's module, which is imported only for a file that needs it. Its class has the format's name.
_MODULES = {TEXT: "text", "po": "po", "xliff": "xliff", "srt": "subtitles", "vtt": "subtitles"}
_MODULES |= {"usfm": "usfm", "markdown": "markdown"}
FORMATS = tuple(_MODULES)
SUFFIXES = {".po": "po", ".pot": "po", ".xlf": "xliff", ".xliff": "xliff", ".srt": "srt", ".vtt": "vtt"}
SUFFIXES |= {".usfm": "usfm", ".sfm": "usfm"}
BILINGUAL = ("po", "xliff")
_COMPRESSED = (".gz", ".xz", ".bz2")


def format_of(name: str | PurePath) -> str:
    path = PurePath(name)
    return SUFFIXES.get((PurePath(path.stem) if path.suffix in _COMPRESSED else path).suffix.lower(), TEXT)


def read_document(path: Path, kind: str | None = None) -> "Document":
    with open_bytes(path) as source:
        return load_document(source, str(path), kind or format_of(path))


def load_document(source: BinaryIO, name: str, kind: str) -> "Document":
    content = source.read(limits.DOCUMENT + 1)
    if len(content) > limits.DOCUMENT:
        raise PresemtError(f"{name}: larger than {limits.DOCUMENT:,} bytes; split it")
    reader: type[Document] = getattr(import_module(f"presemt_tools.core.documents.{_MODULES[kind]}"), kind.title())
    declared = reader.declaration and reader.declaration.search(content[:10_000].decode("latin-1"))
    if declared and declared[1].upper() not in ("UTF-8", "UTF-16", "CHARSET") and not codepages.encoding_of(name):
        try:
            content = content.decode(declared[1]).encode()
        except (LookupError, UnicodeError):
            raise PresemtError(
                f"{name}: not in {declared[1]}, as it says; name its code page with --encoding"
            ) from None
    has_mark = content.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return reader("\ufeff" * has_mark + "".join(decode(io.BytesIO(content), name)), name)
