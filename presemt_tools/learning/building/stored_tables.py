"""What the rows of corrections.tsv and glossary.tsv say, and the fewest edits that make them say something else."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.delimited import Table
from presemt_tools.core.files.table_editor import TableEditor
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.files import named_columns, table_pairs
from presemt_tools.learning.dictionaries.columns import Columns, find_columns
from presemt_tools.learning.dictionaries.entry import EMPTY_SIDE, Entry
from presemt_tools.learning.dictionaries.table import COMMENTED_OUT, UNNAMED_COLUMN, read_row
from presemt_tools.pmg.analysis.tagmap import TagMap

# A source and a target; in a glossary also a part of speech and a weight.
Row = tuple[str, ...]
COLUMNS = ("source", "target", "pos", "weight")
_DEFAULTS = {"pos": "", "weight": "1"}
_SIDES = (["source"], ["target"])


def key_of(row: Row) -> Row:
    """The source and, in a glossary, its part of speech."""
    return row[::2]


class Record(NamedTuple):
    """A row of the file. It says nothing if it is unfinished, and several things if it lists alternatives."""

    line: int
    key: Row
    rows: list[Row]


class Contents(NamedTuple):
    header: int | None  # its line
    columns: dict[str, int]  # those of COLUMNS that the file has
    width: int
    records: list[Record]

    def rows(self) -> list[Row]:
        return [row for record in self.records for row in record.rows]


def sentences_of(table: Table, path: Path) -> Contents:
    number, names = table.rows[0] if table.rows else (0, [])
    records = [
        Record(line, (source,), [(source, target)] if source and target else [])
        for line, source, target in table_pairs(path, table.rows, _SIDES)
    ]
    if len(named := named_columns([name.lower() for name in names], _SIDES)) == 2:
        return Contents(number, dict(zip(COLUMNS, named, strict=False)), len(names), records)
    return Contents(None, {"source": 0, "target": 1}, 2, records)


def glossary_of(table: Table, path: Path) -> Contents:
    """Unfinished rows and notes are passed over. A row that was meant as an entry, but cannot be one, is an error."""
    columns, header = find_columns(path, table.rows) if table.rows else (Columns(0, 1, None, None, 2), -1)
    doubtful = [number for number, cells in table.titles if header < 0 and sum(map(bool, cells)) > 1]
    if doubtful or columns.doubtful_header:
        raise PresemtError(
            f"{path}, line {doubtful[0] if doubtful else table.rows[header][0]}: this may be a heading or an entry; "
            "name the columns `source` and `target` in a header"
        )
    tags, records = TagMap(), []
    for number, cells in table.rows[header + 1 :]:
        if header >= 0 and cells == table.rows[header][1]:
            continue
        entries, loss = read_row(cells, columns, tags, number in table.marked)
        if loss not in ("", EMPTY_SIDE, COMMENTED_OUT, UNNAMED_COLUMN):
            raise PresemtError(f"{path}, line {number}: {loss.partition(' (')[0]}; mend or remove this row")
        rows = glossary_rows(entries)
        if loss == EMPTY_SIDE:  # With any target, it shows its key.
            filled = [*(cells + [""] * columns.target)[: columns.target], "?", *cells[columns.target + 1 :]]
            entries, _ = read_row(filled, columns, tags, number in table.marked)
        records += [Record(number, key_of(row), rows) for row in glossary_rows(entries[:1])]
    places = {name: at for name, at in zip(COLUMNS, columns, strict=False) if isinstance(at, int)}
    return Contents(table.rows[header][0] if header >= 0 else None, places, columns.width, records)


def glossary_rows(entries: Iterable[Entry]) -> list[Row]:
    return [(source.lemma, target.lemma, source.tag, f"{weight:g}") for source, target, weight in entries]


def with_header(editor: TableEditor, contents: Contents, rows: Sequence[Row]) -> Contents:
    """Name the columns, and add those that the rows need."""
    needed = {name for row in rows for name, cell in zip(COLUMNS, row, strict=False) if cell != _DEFAULTS.get(name)}
    missing = [name for name in COLUMNS if name in needed and name not in contents.columns]
    added = dict(enumerate(missing, contents.width))
    columns = contents.columns | {name: at for at, name in added.items()}
    if contents.header and added:
        editor.replace(contents.header, editor.line(added, like=contents.header))
    elif not contents.header:
        names = dict.fromkeys(range(contents.width), "notes") | {at: name for name, at in columns.items()}
        editor.insert_above_rows(editor.line(names))
    return contents._replace(columns=columns)


def change_rows(editor: TableEditor, contents: Contents, rows: Sequence[Row], is_ordered: bool) -> None:
    """A new row takes over the line, and so the notes, of an old or unfinished one with its key.

    Where order matters, that line moves to the end.
    """
    spare: dict[Row, list[Record]] = defaultdict(list)
    kept = 0
    for record in contents.records:
        if record.rows and record.rows == list(rows[kept : kept + len(record.rows)]):
            kept += len(record.rows)
        else:
            spare[record.key].append(record)
    new = rows[kept:]
    # A translation that stays has the first claim to its line.
    heirs = {row: _take(spare[key_of(row)], row[1]) for row in new}
    for row in new:
        if old := heirs.pop(row, None) or _take(spare[key_of(row)]):
            line = editor.line(_changed_cells(row, old, contents.columns), like=old.line)
            editor.replace(old.line, "" if is_ordered else line)
            if is_ordered:
                editor.append(line)
        else:
            named = zip(COLUMNS, row, strict=False)
            editor.append(
                editor.line({contents.columns[name]: cell for name, cell in named if name in contents.columns})
            )
    replaced, cells = set(map(key_of, rows)), dict(editor.table.rows)
    for record in (each for records in spare.values() for each in records if each.rows):
        has_notes = any(cell for at, cell in enumerate(cells[record.line]) if at not in contents.columns.values())
        if has_notes and record.key in replaced:
            editor.comment_out(record.line)
        else:
            editor.replace(record.line, "")


def _take(records: list[Record], target: str | None = None) -> Record | None:
    for record in records:
        if target is None or target in (row[1] for row in record.rows):
            records.remove(record)
            return record
    return None


def _changed_cells(row: Row, old: Record, columns: Mapping[str, int]) -> dict[int, str]:
    if old.rows == [row]:
        return {}
    named = zip(COLUMNS[1::2], row[1::2], strict=False)
    return {columns[name]: cell for name, cell in named if name in columns}
