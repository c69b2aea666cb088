"""Changing some rows of a user's table, with its own separator and quoting. All other lines stay as they were typed."""

from collections.abc import Mapping

from presemt_tools.core.files import delimited
from presemt_tools.core.files.editing import TextFile


class TableEditor:
    """Rows are known by the numbers of their first lines in `table`, which edits do not change."""

    def __init__(self, file: TextFile) -> None:
        self._file = file
        self.table = delimited.parse_table(file.as_read(file.lines), file.path)
        self._lines = list(file.lines)
        self._above = ""
        self._added: list[str] = []

    def typed_cells(self, number: int) -> list[str]:
        """The cells of a row, with their quotes and spaces."""
        text = "".join(self._file.lines[number - 1 : self.table.ends[number]]).rstrip("\r\n")
        return delimited.typed_cells(text, self.table.dialect)

    def line(self, cells: Mapping[int, str], like: int | None = None) -> str:
        """A row with these cells, by their columns. Its others are empty, or those of the row `like`."""
        row = dict(enumerate(self.typed_cells(like) if like else ()))
        row |= {column: delimited.format_cell(text, self.table.dialect) for column, text in cells.items()}
        return self.table.dialect.separator.join(row.get(at, "") for at in range(max(row) + 1)) + self._file.line_end

    def replace(self, number: int, text: str) -> None:
        end = self.table.ends[number]
        self._lines[number - 1 : end] = [text, *[""] * (end - number)]

    def comment_out(self, number: int) -> None:
        self.replace(number, "".join(f"# {line}" for line in self._file.lines[number - 1 : self.table.ends[number]]))

    def insert_above_rows(self, text: str) -> None:
        self._above = text

    def append(self, text: str) -> None:
        self._added.append(text)

    def lines(self) -> list[str]:
        start = self.table.rows[0][0] - 1 if self.table.rows else len(self._lines)
        lines, dialect = [*self._lines[:start], self._above, *self._lines[start:], *self._added], self.table.dialect
        if dialect.has_quoting or not delimited.dialect_of(self._file.as_read(lines), dialect.separator).has_quoting:
            return lines
        # The last bare quote has gone, and with it the sign that the other quotes are text.
        return [line if line.startswith("# ") else _requoted(line) for line in lines]


def _requoted(line: str) -> str:
    text = line.rstrip("\r\n")
    cells = (delimited.format_cell(cell) if '"' in cell else cell for cell in text.split("\t"))
    return "\t".join(cells) + line[len(text) :]
