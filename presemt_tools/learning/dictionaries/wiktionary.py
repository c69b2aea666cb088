"""Reading Wiktionary's exports: Tabfile and StarDict, whose articles are in HTML and whose headwords list their forms.

kasap|kasaba|kasaplar <TAB> <i>noun</i><br><ol><li>butcher</li></ol>
"""

import html
import re
import struct
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.textfile import read_bytes, read_lines
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.definitions import entries_of, pointed_to
from presemt_tools.learning.dictionaries.entry import EMPTY_SIDE, Entry, Extras, Skipped, headword
from presemt_tools.learning.dictionaries.names import part_of_speech

_TABFILE_ESCAPES = {"n": "\n", "t": " "}
_MARKUP = re.compile(r"<[^<>]*>")
_LINE_BREAK = re.compile(r"</?(?:br|li|ol|ul|p|div|h\d|dd|dt|def)\b[^<>]*>|\n", re.IGNORECASE)
_HEADING = re.compile(r"\s*<(i|b|em|gr|pos)\b[^<>]*>([^<>]*)</\1>\s*", re.IGNORECASE)
_NUMBER = re.compile(r"^\d+[.)] ")
_TEXT_TYPES = "mlgxykwh"
_STARDICT_MAGIC = "StarDict's dict ifo file"

# A headword and its other forms, and the text about them.
Article = tuple[Sequence[str], str]


def _entries(articles: Iterable[Article], skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    for (first, *forms), text in articles:
        lemma, tag, senses = headword(first), "", dict[str, list[str]]()
        for line in _LINE_BREAK.split(text):
            if heading := _HEADING.fullmatch(line):
                tag = part_of_speech(heading[2])
            elif sense := _NUMBER.sub("", html.unescape(_MARKUP.sub("", line)).strip()):
                senses.setdefault(tag, []).append(sense)
        if not (lemma and senses):
            skipped[EMPTY_SIDE] += 1
            continue
        for tag, own in senses.items():
            for other in filter(None, map(pointed_to, own)):
                extras.add_forms(Word(other, tag), [lemma])
            if own := [sense for sense in own if not pointed_to(sense)]:
                extras.add_forms(Word(lemma, tag), forms)
                yield from entries_of(Word(lemma, tag), own, skipped)


def read_tabfile(path: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    def unescaped(text: str) -> str:
        return re.sub(r"\\(.)", lambda match: _TABFILE_ESCAPES.get(match[1], match[1]), text) if "\\" in text else text

    def articles() -> Iterator[Article]:
        for line in read_lines(path):
            words, has_tab, text = line.partition("\t")
            if has_tab and not words.startswith("##"):  # Two of these start a line about the dictionary itself.
                yield list(map(unescaped, re.split(r"(?<!\\)\|", words))), unescaped(text)
            elif line.strip() and not has_tab:
                skipped["a line without a tab"] += 1

    return _entries(articles(), skipped, extras)


def read_stardict(path: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    """`path` is the .ifo file."""
    first, *lines = [*read_lines(path)] or [""]
    if first.strip() != _STARDICT_MAGIC:
        raise PresemtError(f"{path}, line 1: not StarDict's .ifo file, which starts with `{_STARDICT_MAGIC}`")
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
    articles = (
        ([text, *synonyms[number]], "\n".join(_texts(body[start : start + size], types)))
        for number, (text, (start, size)) in enumerate(index)
    )
    return _entries(articles, skipped, extras)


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


def _texts(article: bytes, types: str) -> Iterator[str]:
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
            yield field.decode(errors="replace")
