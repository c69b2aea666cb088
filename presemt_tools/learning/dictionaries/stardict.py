"""Reading StarDict's files: an .ifo, an .idx, a .dict and perhaps a .syn."""

import re
import struct
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from presemt_tools.core.files.textfile import read_bytes, read_lines
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped
from presemt_tools.learning.dictionaries.markup import HTML, PANGO, PLAIN, XDXF
from presemt_tools.learning.dictionaries.wiktionary import read_articles

_MAGIC = "StarDict's dict ifo file"
# The other types of field hold a word's sound, pictures and other media.
_TEXT_TYPES = {"m": PLAIN, "l": PLAIN, "w": PLAIN, "g": PANGO, "h": HTML, "k": HTML, "x": XDXF}
_HTML_TAG = re.compile(r"<br ?/?>|</(?:b|i|p|li|div|span|font)>", re.IGNORECASE)


def read_stardict(path: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    """`path` is the .ifo file."""
    first, *lines = [*read_lines(path)] or [""]
    if first.strip() != _MAGIC:
        raise PresemtError(f"{path}, line 1: not StarDict's .ifo file, which starts with `{_MAGIC}`")
    settings = dict(line.strip().partition("=")[::2] for line in lines)
    index = list(_records(_beside(path, ".idx"), ">QI" if settings.get("idxoffsetbits") == "64" else ">II"))
    if settings.get("wordcount", str(len(index))) != str(len(index)):
        raise PresemtError(
            f"{path}: it counts {settings['wordcount']} words, but its .idx has {len(index)}; get whole copies"
        )
    synonyms: dict[int, list[str]] = defaultdict(list)
    for text, (number,) in _records(_beside(path, ".syn"), ">I") if settings.get("synwordcount", "0") != "0" else ():
        synonyms[number].append(text)
    body = read_bytes(_beside(path, ".dict"))
    if any(start + size > len(body) for _, (start, size) in index):
        raise PresemtError(f"{path}: its index points beyond the end of its .dict file; get whole copies")
    types = settings.get("sametypesequence", "")
    try:
        articles = [
            ([text, *synonyms[number]], list(_texts(body[start : start + size], types)))
            for number, (text, (start, size)) in enumerate(index)
        ]
    except UnicodeDecodeError:
        raise PresemtError(f"{path}: its .dict file is not UTF-8; get all its files from one UTF-8 edition") from None
    return read_articles(articles, skipped, extras)


def _beside(path: Path, suffix: str) -> Path:
    for ending in ("", ".dz", ".gz"):
        if (found := path.with_suffix(suffix + ending)).exists():
            return found
    raise PresemtError(f"{path}: {path.with_suffix(suffix).name} is missing; put it beside this file")


def _records(path: Path, layout: str) -> Iterator[tuple[str, tuple[int, ...]]]:
    """Each is a word that ends in a NUL, and numbers."""
    content, at = read_bytes(path), 0
    while at < len(content):
        try:
            end = content.index(0, at)
            yield content[at:end].decode(), struct.unpack_from(layout, content, end + 1)
        except (ValueError, struct.error):
            raise PresemtError(f"{path}, byte {at}: cut short, or not StarDict's; get a whole copy") from None
        at = end + 1 + struct.calcsize(layout)


def _texts(article: bytes, types: str) -> Iterator[tuple[str, str]]:
    """Its fields of text. Where all articles have the same types, they and the last field's length are left out."""
    pending = list(types)
    while article and (pending or not types):
        kind, article = (pending.pop(0), article) if types else (chr(article[0]), article[1:])
        if types and not pending:
            field, article = article, b""
        elif kind.islower():
            field, _, article = article.partition(b"\0")
        else:
            field, article = b"", article[4 + int.from_bytes(article[:4], "big") :]
        if kind in _TEXT_TYPES:
            text = field.decode()
            # Converters often leave HTML under the type for plain text.
            yield HTML if _TEXT_TYPES[kind] == PLAIN and _HTML_TAG.search(text) else _TEXT_TYPES[kind], text
