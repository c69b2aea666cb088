"""The two plain files in which `presemt learn` keeps what users have taught."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tables import check_header, header_of
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.pmg.analysis.tagmap import TagMap

Row = tuple[str, ...]


def sentence_rows(path: Path, codes: tuple[list[str], list[str]] = (["source"], ["target"])) -> list[Row]:
    return [(source, target) for _, source, target in read_pairs(path, codes) if source and target]


def read_glossary(path: Path) -> tuple[list[Row], str]:
    """Its entries, and what was left out."""
    skipped: Counter[str] = Counter()
    entries = read_dictionary(path, TagMap(), TagMap(), skipped)
    rows: list[Row] = [(source.lemma, target.lemma, source.tag, f"{weight:g}") for source, target, weight in entries]
    return rows, "; ".join(f"{count}: {why}" for why, count in skipped.items())


def _whole_glossary(path: Path) -> list[Row]:
    rows, losses = read_glossary(path)
    if losses:
        raise PresemtError(f"{path}: some rows cannot be used ({losses}); mend or remove them")
    return rows


class Store(NamedTuple):
    kind: str
    columns: Row
    parse: Callable[[Path], list[Row]]

    @property
    def name(self) -> str:
        return f"{self.kind}.tsv"

    def read(self, path: Path) -> list[Row]:
        if not path.exists():
            return []
        if (first := next(read_lines(path), "")).startswith("# presemt "):
            check_header(path, self.kind, first)
        return self.parse(path)

    def read_all(self, paths: Iterable[Path]) -> list[Row]:
        return reduce(updated, map(self.read, paths), [])

    def write(self, rows: Iterable[Row], path: Path) -> None:
        """The user's comments stay, at the top."""
        old = read_lines(path) if path.exists() else ()
        comments = [line for line in old if line.startswith("# ") and not line.startswith("# presemt ")]
        table = ("\t".join(map(_quoted, row)) for row in (self.columns, *rows))
        draft = path.with_name(path.name + ".new")
        with draft.open("w", encoding="utf-8") as out:
            print(header_of(self.kind), *comments, *table, sep="\n", file=out, flush=True)
            os.fsync(out.fileno())
        draft.replace(path)


SENTENCES = Store("corrections", ("source", "target"), sentence_rows)
GLOSSARY = Store("glossary", ("source", "target", "pos", "weight"), _whole_glossary)


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if cell.startswith("#") or '"' in cell else cell


def updated(old: Sequence[Row], new: Sequence[Row]) -> list[Row]:
    """New rows replace the old ones of their source and, in a glossary, their part of speech."""
    replaced = {row[::2] for row in new}
    return [*(row for row in old if row[::2] not in replaced), *dict.fromkeys(new)]
