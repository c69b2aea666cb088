"""Tables as people and spreadsheets save them: any usual separator, quotes, comments, a title."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError

Row = tuple[int, list[str]]

# Of separators that fit equally well, the one that is rarest in text wins.
_SEPARATORS = "\t|;,"
_DECLARATION = re.compile(r'"?sep=([\t|;,])"?[\t|;,]*', re.IGNORECASE)
_SAMPLE_LINES = 500
_MOST_TITLES = 5


class Table(NamedTuple):
    titles: list[Row]
    rows: list[Row]


def read_rows(path: Path) -> Iterator[Row]:
    """The line number and the trimmed cells of each row, the header included. Empty cells at the end are dropped."""
    return iter(read_delimited(path).rows)


def read_delimited(path: Path) -> Table:
    lines = list(read_lines(path))
    for number, line in enumerate(lines, 1):
        if "\0" in line:
            raise PresemtError(f"{path}, line {number}: not text; save the table as CSV or TSV in UTF-8")
    if lines and (declared := _DECLARATION.fullmatch(lines[0])):
        separator, lines[0] = declared[1], ""
    else:
        sample = [line for line in lines if line.strip() and not line.startswith("# ")][:_SAMPLE_LINES]
        separator = _find_separator(sample)
    rows = list(_split(lines, separator))
    if rows and not _usual_width(rows):
        raise PresemtError(
            f"{path}, line {rows[0][0]}: only one column; part the columns with tabs, commas, semicolons or `|`"
        )
    start = _count_titles(rows)
    return Table(rows[:start], rows[start:])


def _find_separator(sample: list[str]) -> str:
    if 2 * sum("\t" in line.strip() for line in sample) > len(sample):
        return "\t"

    def fit(separator: str) -> tuple[int, int, int]:
        rows = list(_split(sample, separator))
        width = _usual_width(rows)
        regular = sum((len(cells) > 1) + (len(cells) == width) for _, cells in rows)
        unexplained_quotes = sum(cell.count('"') for _, cells in rows for cell in cells)
        # Punctuation has a space after it and none before.
        as_punctuation = sum(line.count(f"{separator} ") - line.count(f" {separator} ") for line in sample)
        return regular, -unexplained_quotes, -as_punctuation

    return max(_SEPARATORS, key=fit)


def _usual_width(rows: list[Row]) -> int:
    """Among rows of several cells; 0 if there are none."""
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


def _split(lines: list[str], separator: str) -> Iterator[Row]:
    """A quote that does not enclose a whole cell is text, where the csv module would swallow the next rows."""
    mark = re.escape(separator)
    inside = '[^"\t]' if separator == "\t" else '[^"]'
    quoted = rf' *"({inside}*(?:""{inside}*)*)" *'
    cell = re.compile(rf"(?:{quoted}|([^{mark}\n]*))({mark}|\n)")
    text = "\n".join(lines) + "\n"
    if separator == "\t" and any('"' in (match[2] or "") for match in cell.finditer(_without_comments(lines))):
        # What leaves one quote bare does not quote cells, so all its quotes are text.
        cell = re.compile(r"(?:(?!)()|([^\t\n]*))(\t|\n)")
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
        if cells and not _is_comment(cells, is_quoted=text[start] == '"'):
            yield number, cells
        number += text.count("\n", start, position)


def _without_comments(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in lines if not line.startswith("#"))


def _is_comment(cells: list[str], is_quoted: bool) -> bool:
    """A sentence may begin with a hashtag, so a row of several cells needs a bare `#` and a space."""
    return cells[0].startswith("#") if len(cells) == 1 else cells[0].startswith("# ") and not is_quoted
