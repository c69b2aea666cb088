"""Tables as people and spreadsheets save them: any usual separator, quotes, comments, a title."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.spreadsheets import may_be_workbook, read_sheet
from presemt_tools.core.files.textfile import read_lines, read_start
from presemt_tools.errors import PresemtError

Row = tuple[int, list[str]]

# Of separators that fit equally well, the one that is rarest in text wins.
_SEPARATORS = "\t|;,"
_DECLARATION = re.compile(r'"?sep=([\t|;,])"?[\t|;,]*', re.IGNORECASE)
_SAMPLE_LINES = 500
_MOST_TITLES = 5
# A spreadsheet would take such a cell for a formula, or we for a comment or a marker of SFM.
_SPECIAL_STARTS = tuple("=+-@#\\")


class Dialect(NamedTuple):
    separator: str
    has_quoting: bool


TSV = Dialect("\t", has_quoting=True)


class Table(NamedTuple):
    titles: list[Row]
    rows: list[Row]
    dialect: Dialect
    ends: dict[int, int]  # the last line of each row, by its first
    marked: set[int]  # the rows whose first cell is marked as text, so that a `#` does not comment them out


def read_rows(path: Path) -> Iterator[Row]:
    """The line number and the trimmed cells of each row, the header included. Empty cells at the end are dropped."""
    return iter(read_delimited(path).rows)


def read_delimited(path: Path) -> Table:
    """A workbook's sheet is read as the TSV file that it would be saved as."""
    if path.is_file() and may_be_workbook(read_start(path)):
        rows = ("\t".join(map(_sheet_cell, cells)) for cells in read_sheet(path))
        return parse_table(list(rows), path, "\t")
    return parse_table(list(read_lines(path)), path)


def _sheet_cell(text: str) -> str:
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    return format_cell(text) if '"' in text else text


def parse_table(lines: list[str], path: Path, separator: str = "") -> Table:
    for number, line in enumerate(lines, 1):
        if "\0" in line:
            raise PresemtError(f"{path}, line {number}: not text; save the table as CSV or TSV in UTF-8")
    if lines and (declared := _DECLARATION.fullmatch(lines[0])):
        separator, lines = declared[1], ["", *lines[1:]]
    elif not separator:
        sample = [line for line in lines if line.strip() and not line.startswith("# ")][:_SAMPLE_LINES]
        separator = _find_separator(sample)
    dialect = dialect_of(lines, separator)
    found = list(_split(lines, dialect))
    rows = [row for row, _ in found]
    if rows and not _usual_width(rows):
        raise PresemtError(
            f"{path}, line {rows[0][0]}: only one column; part the columns with tabs, commas, semicolons or `|`"
        )
    start = _count_titles(rows)
    marked = {number for number, _ in rows if _is_marked(lines[number - 1], separator)}
    return Table(rows[:start], rows[start:], dialect, {number: end for (number, _), end in found}, marked)


def format_cell(text: str, dialect: Dialect = TSV) -> str:
    """The cell quoted and guarded, so that it is read back as it is and is text in a spreadsheet.

    A space guards a special start. The usual apostrophe could not be taken off again: in some languages it is a letter.
    """
    text = " " * text.startswith(_SPECIAL_STARTS) + text
    if dialect.has_quoting and (text.startswith(" ") or '"' in text or dialect.separator in text):
        return '"' + text.replace('"', '""') + '"'
    return text


def typed_cells(row: str, dialect: Dialect) -> list[str]:
    """The cells of one row, with their quotes and spaces."""
    return [match[0][:-1] for match in _cell_pattern(dialect).finditer(f"{row}\n")]


def dialect_of(lines: list[str], separator: str) -> Dialect:
    """A TSV file with one bare quote was written without quoting, so all its quotes are text."""
    cells = _cell_pattern(TSV).finditer(_without_comments(lines)) if separator == "\t" else ()
    return Dialect(separator, not any('"' in (match[2] or "") for match in cells))


def _find_separator(sample: list[str]) -> str:
    if 2 * sum("\t" in line.strip() for line in sample) > len(sample):
        return "\t"
    if sample and "\t" in sample[0].strip() and not any(each in sample[0] for each in _SEPARATORS[1:]):
        return "\t"  # Most rows are still unfinished, but the first shows it.

    def fit(separator: str) -> tuple[int, int, int]:
        rows = [row for row, _ in _split(sample, dialect_of(sample, separator))]
        width = _usual_width(rows)
        regular = sum((len(cells) > 1) + (len(cells) == width) for _, cells in rows)
        unexplained_quotes = sum(cell.count('"') for _, cells in rows for cell in cells)
        # Punctuation has a space after it and none before.
        as_punctuation = sum(line.count(f"{separator} ") - line.count(f" {separator} ") for line in sample)
        return regular, -unexplained_quotes, -as_punctuation

    return max(_SEPARATORS, key=fit)


def _usual_width(rows: list[Row]) -> int:
    """The commonest number of cells among rows that have several; 0 if none has."""
    widths = Counter(len(cells) for _, cells in rows if len(cells) > 1)
    return max(widths, key=lambda width: (widths[width], width), default=0)


def _count_titles(rows: list[Row]) -> int:
    """Titles have one cell, or are narrower than the table and stand apart from it."""
    width = _usual_width(rows)
    count = 0
    for index, ((number, cells), (following, _)) in enumerate(zip(rows[:_MOST_TITLES], rows[1:], strict=False)):
        alone = sum(map(bool, cells)) == 1
        if len(cells) >= width and not alone:
            break
        if (alone and count == index) or following > number + 1:
            count = index + 1
    return count


def _cell_pattern(dialect: Dialect) -> re.Pattern[str]:
    """A quote that does not enclose a whole cell is text, where the csv module would swallow the next rows."""
    mark = re.escape(dialect.separator)
    inside = '[^"\t]' if dialect.separator == "\t" else '[^"]'
    quoted = rf' *"({inside}*(?:""{inside}*)*)" *' if dialect.has_quoting else "(?!)()"
    return re.compile(rf"(?:{quoted}|([^{mark}\n]*))({mark}|\n)")


def _split(lines: list[str], dialect: Dialect) -> Iterator[tuple[Row, int]]:
    """Each row, and the number of its last line."""
    cell = _cell_pattern(dialect)
    text = "\n".join(lines) + "\n"
    position, number = 0, 1
    while position < len(text):
        start = position
        cells = []
        if text.startswith("# ", position):
            position = text.index("\n", position) + 1
        else:
            for match in cell.finditer(text, position):
                cells.append((match[2] if match[1] is None else match[1].replace('""', '"')).strip())
                position = match.end()
                if match[3] == "\n":
                    break
        while cells and not cells[-1]:
            cells.pop()
        following = number + text.count("\n", start, position)
        if cells and not _is_comment(cells, _is_marked(lines[number - 1], dialect.separator)):
            yield (number, cells), following - 1
        number = following


def _without_comments(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in lines if not line.startswith("#"))


def _is_marked(line: str, separator: str) -> bool:
    """Whether its first cell is marked as text: by quotes, or by the space of `format_cell`."""
    return line.startswith('"') or (separator == "\t" and line.startswith(" #"))


def _is_comment(cells: list[str], is_marked: bool) -> bool:
    """A sentence may begin with a hashtag, so a row of several cells needs a bare `#` and a space."""
    return cells[0].startswith("#") if len(cells) == 1 else cells[0].startswith("# ") and not is_marked
