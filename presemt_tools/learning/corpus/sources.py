"""Reading running text out of the files that a recipe names."""

import re
import zipfile
from collections.abc import Callable, Iterator
from fnmatch import fnmatch
from pathlib import Path
from typing import BinaryIO, cast

from presemt_tools.core.files.codepages import encoding_of, name_encoding
from presemt_tools.core.files.textfile import decode_lines, read_lines
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.dictd import read_examples
from presemt_tools.pmg.analysis.conllu import read_trees, text_of
from presemt_tools.pmg.analysis.tagmap import TagMap

_WORDNET_PART = re.compile(r'"([^"]+)"|([^";]{12,})')


def _wordnet_glosses(path: Path) -> Iterator[str]:
    """WordNet's definitions and examples, which have no full stops."""
    for line in read_lines(path):
        for example, definition in _WORDNET_PART.findall(line.partition(" | ")[2]):
            yield example or definition


def _archive_members(path: Path, pattern: str) -> Iterator[str]:
    try:
        with zipfile.ZipFile(path) as archive:
            names = sorted(name for name in archive.namelist() if fnmatch(name, pattern))
            if not names:
                raise PresemtError(f"{path}: no file in it matches `members={pattern}`")
            for name in names:
                with archive.open(name) as member:
                    name_encoding(encoding_of(str(path)), [f"{path}/{name}"])
                    yield from decode_lines(cast(BinaryIO, member), f"{path}/{name}")
    except zipfile.BadZipFile as error:
        raise PresemtError(f"{path}: not a whole zip file or wheel ({error}); get a fresh copy") from None


def read_analysed(path: Path) -> Iterator[tuple[str, str]]:
    """The text of each sentence of a CoNLL-U file, and its lines."""
    block: list[str] = []

    def remembered() -> Iterator[str]:
        for line in read_lines(path):
            block.append(line + "\n")
            yield line

    for tree in read_trees(remembered(), str(path), TagMap()):
        yield text_of(tree), "".join(block)
        block.clear()


CONLLU = "conllu"
FORMATS: dict[str, Callable[[Path], Iterator[str]]] = {
    "text": read_lines,
    "wordnet": _wordnet_glosses,
    "dictd-examples": read_examples,
}


def read_text(path: Path, text_format: str, members: str) -> Iterator[str]:
    """Sentences or paragraphs, one at a time, with single spaces."""
    lines = _archive_members(path, members) if members else FORMATS[text_format](path)
    return filter(None, (" ".join(line.split()) for line in lines))
