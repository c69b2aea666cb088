"""Compiling a thesaurus: WordNet's index and data files, or a table of words and their dotted classes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.delimited import read_rows
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.files.tries import write_trie
from presemt_tools.errors import PresemtError
from presemt_tools.ssel.patterns.distance import KIND

_DEEPEST = 30


def write_thesaurus(files: Sequence[Path], out: Path) -> None:
    paths: dict[str, list[list[str]]] = defaultdict(list)
    for file in files:
        for lemma, path in _wordnet(file) if file.name.startswith("index.") else _table(file):
            paths["_".join(lemma.lower().split())].append(path)
    write_trie(out, KIND, paths)


def _table(file: Path) -> Iterator[tuple[str, list[str]]]:
    for number, cells in read_rows(file):
        if len(cells) != 2:
            raise PresemtError(f"{file}, line {number}: write a word and its class, as in `hotel,place.building`")
        yield cells[0], ".".join(cells[1].split()).split(".")


def _wordnet(index: Path) -> Iterator[tuple[str, list[str]]]:
    """The first sense of each word: its lexicographer's file, then its hypernyms from the top."""

    def records(file: Path) -> Iterator[list[str]]:
        return (line.partition("|")[0].split() for line in read_lines(file) if line[:1].strip())

    data = index.with_name(index.name.replace("index", "data", 1))
    try:
        synsets = {fields[0]: fields for fields in records(data)}
        for fields in records(index):
            synset = synsets[fields[-int(fields[2])]]
            path, domain = [synset[0]], synset[1]
            while len(path) < _DEEPEST and (pointer := next((sign for sign in ("@", "@i") if sign in synset), None)):
                synset = synsets[synset[synset.index(pointer) + 1]]
                path.append(synset[0])
            yield fields[0], [fields[1], *([domain] if fields[1] != "n" else []), *reversed(path)]
    except (KeyError, IndexError, ValueError):
        raise PresemtError(
            f"{index}: it and {data.name} are not one whole WordNet database; install it again"
        ) from None
