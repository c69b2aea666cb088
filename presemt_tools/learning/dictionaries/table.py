"""Reading a dictionary kept as a table: TSV, or CSV from a spreadsheet."""

import math
from collections.abc import Iterator
from pathlib import Path

from presemt_tools.core.files.delimited import read_delimited
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.columns import Columns, find_columns, parse_number
from presemt_tools.learning.dictionaries.entry import (
    EMPTY_SIDE,
    SWAPPED,
    UNKNOWN_TAG,
    Entry,
    Extras,
    Skipped,
    headword,
    tidy,
)
from presemt_tools.learning.dictionaries.names import part_of_speech
from presemt_tools.pmg.analysis.tagmap import TagMap

_ALTERNATIVES = "; "
COMMENTED_OUT = "a row commented out"
UNNAMED_COLUMN = "a cell in a column without a header (the entry is kept)"


def read_dictionary_table(path: Path, left: TagMap, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    table = read_delimited(path)
    titles, rows = table.titles, table.rows
    if not rows:
        return
    columns, header = find_columns(path, rows, extras.codes)
    lines: dict[str, list[int]] = {}
    for number, _ in titles + rows[: max(header, 0)]:
        lines.setdefault("a title above the table", []).append(number)
    if columns.doubtful_header:
        lines["a row taken for the header"] = [rows[header][0]]
    for number, cells in rows[header + 1 :]:
        if header >= 0 and cells == rows[header][1]:
            entries, loss = list[Entry](), "the header again"
        else:
            entries, loss = read_row(cells, columns, left, number in table.marked)
            extras.add_forms(Word(headword("".join(cells[columns.source :][:1])), "PART"), ())
        if loss:
            lines.setdefault(loss, []).append(number)
        yield from entries
    for loss, numbers in lines.items():
        skipped[f"{loss}, first on line {numbers[0]}"] += len(numbers)


def read_row(cells: list[str], columns: Columns, left: TagMap, is_marked: bool) -> tuple[list[Entry], str]:
    """The entries of a row, and why any of it is left out."""
    source, target, label, amount = (
        tidy(cells[index]) if index is not None and index < len(cells) else ""
        for index in (columns.source, columns.target, columns.tag, columns.weight)
    )
    source, tag = headword(source), _tag(label, left)
    translations = [text for text in map(tidy, f"{target} ".split(_ALTERNATIVES)) if text]
    weight = parse_number(amount) if amount else 1.0
    if cells[0].startswith("#") and cells[0] != "#" and not is_marked:
        return [], COMMENTED_OUT
    if not source or not translations:
        return [], EMPTY_SIDE
    if len(cells) > columns.width:
        return [], "more cells than the table has columns"
    if "\n" in cells[columns.source] + cells[columns.target]:
        return [], "a line break inside a word's cell"
    if "</" in source:
        return [], SWAPPED
    if weight is None or not 0 < weight < math.inf:
        return [], "a weight that is not a positive number"
    entries = [
        Entry(Word(source, tag), Word(text, tag), weight / (2 * rank + 1)) for rank, text in enumerate(translations)
    ]
    if label.strip("-_?") and not tag:
        return entries, UNKNOWN_TAG
    if any(cells[index] for index in columns.unexplained if index < len(cells)):
        return entries, UNNAMED_COLUMN
    return entries, ""


def _tag(label: str, tag_map: TagMap) -> str:
    if not label:
        return ""
    # The tag map knows the Apertium tags that only this language has.
    mapped = tag_map.word(label if label.startswith("<") else f"<{label}>").tag
    return part_of_speech(label) if mapped == "X" else mapped
