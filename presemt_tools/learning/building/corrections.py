"""The two plain files in which `presemt learn` keeps what users have taught. Users edit them too."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import reduce
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files import limits
from presemt_tools.core.files.delimited import Table, parse_table
from presemt_tools.core.files.editing import TextFile
from presemt_tools.core.files.table_editor import TableEditor
from presemt_tools.core.files.tables import check_header, header_of
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.lexicon.dictionary import OVERRIDING
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.building import stored_tables
from presemt_tools.learning.building.stored_tables import Contents, glossary_rows, key_of
from presemt_tools.learning.building.stored_tables import Row as Row
from presemt_tools.learning.dictionaries.columns import Columns
from presemt_tools.learning.dictionaries.entry import Entry, Extras
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.learning.dictionaries.table import read_row
from presemt_tools.learning.lexicon.compile import Listing, compile_dictionary
from presemt_tools.pmg.analysis.tagmap import TagMap

_GLOSSARY_COLUMNS = Columns(0, 1, 2, 3, width=4)


def checked(row: Row, place: str) -> Row:
    """The row, if it can be learned; else an error that names `place`."""
    if "\0" in "".join(row):
        raise PresemtError(f"{place}: not text, since it holds a NUL; save the file as text in UTF-8")
    if (length := max(map(len, row))) > limits.CORRECTION:
        raise PresemtError(
            f"{place}: {length:,} characters are too many to learn from; "
            f"break it between sentences, into lines of {limits.CORRECTION:,} at most"
        )
    return row


def sentence_rows(path: Path, codes: tuple[list[str], list[str]] = (["source"], ["target"])) -> list[Row]:
    pairs = read_pairs(path, codes)
    return [checked((source, target), f"{path}, line {line}") for line, source, target in pairs if source and target]


def read_glossary(path: Path, codes: tuple[Sequence[str], Sequence[str]] = ((), ())) -> tuple[list[Row], str]:
    """A dictionary file's entries as rows of glossary.tsv, and a summary of what was left out."""
    skipped: Counter[str] = Counter()
    tags = TagMap()
    rows = glossary_rows(read_dictionary(path, tags, tags, skipped, extras=Extras(codes)))
    return as_stored(rows, str(path), skipped), "; ".join(f"{count}: {why}" for why, count in skipped.items())


def as_stored(given: Iterable[Row], name: str, skipped: Counter[str]) -> list[Row]:
    """Rows of a glossary, as they will be read back. `skipped` counts the others."""
    tags, rows = TagMap(), []
    for row in given:
        checked(row, f"{name}, at `{row[0][:40]}`")
        entries, loss = read_row(list(row), _GLOSSARY_COLUMNS, tags, is_marked=True)
        rows += glossary_rows(entries)
        if loss:
            skipped[loss] += 1
    return rows


def compile_glossary(rows: Sequence[Row], path: Path) -> None:
    entries = [Entry(Word(source, tag), Word(target, tag), float(weight)) for source, target, tag, weight in rows]
    compile_dictionary([Listing(entries, OVERRIDING)], {}, path)


class Store(NamedTuple):
    kind: str
    columns: Row
    parse: Callable[[Table, Path], Contents]
    is_ordered: bool  # Two lines may share a sentence, and then the later wins.

    @property
    def name(self) -> str:
        return f"{self.kind}.tsv"

    def read(self, path: Path) -> list[Row]:
        return self._rows(list(read_lines(path)), path) if path.exists() else []

    def read_all(self, paths: Iterable[Path]) -> list[Row]:
        return reduce(updated, map(self.read, paths), [])

    def write(self, rows: Sequence[Row], path: Path) -> None:
        """Make the file say just these rows. All else in it stays, and nothing is saved that is not read back."""
        file = TextFile(path)
        file.lines = file.lines or [f"{header_of(self.kind)}\n", "\t".join(self.columns) + "\n"]
        order = list if self.is_ordered else sorted
        for names_columns in (False, True):
            editor = TableEditor(file)
            contents = self.parse(editor.table, path)
            if names_columns:
                contents = stored_tables.with_header(editor, contents, rows)
            stored_tables.change_rows(editor, contents, rows, self.is_ordered)
            lines = editor.lines()
            with suppress(PresemtError):
                if order(self._rows(file.as_read(lines), path)) == order(rows):
                    break
        else:
            raise PresemtError(
                f"{path}: the change would not be read back, so it is not made; "
                "look for a quote that is not closed, or save the table as TSV with a header"
            )
        file.save(lines)

    def _rows(self, lines: list[str], path: Path) -> list[Row]:
        if lines and lines[0].startswith("# presemt "):
            check_header(path, self.kind, lines[0].rstrip("\t,;|"))  # A spreadsheet pads it with empty cells.
        return self.parse(parse_table(lines, path), path).rows()


SENTENCES = Store("corrections", stored_tables.COLUMNS[:2], stored_tables.sentences_of, is_ordered=True)
GLOSSARY = Store("glossary", stored_tables.COLUMNS, stored_tables.glossary_of, is_ordered=False)


def updated(old: Sequence[Row], new: Sequence[Row]) -> list[Row]:
    """New rows replace the old ones of their source and, in a glossary, their part of speech."""
    replaced = set(map(key_of, new))
    return [*(row for row in old if key_of(row) not in replaced), *dict.fromkeys(new)]
