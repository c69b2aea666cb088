"""Telling which column of a dictionary table holds what, from its header or else from its cells."""

import re
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.delimited import Row
from presemt_tools.core.stream import tags
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.languages import Codes, language_columns
from presemt_tools.learning.dictionaries.names import column_role, key_of, part_of_speech

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(%?)")
_GROUPED = re.compile(r"\d{1,3}([.,])\d{3}(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]\d+)")
_QUALIFIER = re.compile(r"\s*\(.*\)$|[-_][A-Za-z]{2}$")
_HEADER_SEARCH = 6
_SAMPLE_ROWS = 1000
_LONGEST_LABEL = 3


class Columns(NamedTuple):
    source: int
    target: int
    tag: int | None
    weight: int | None
    width: int
    unexplained: tuple[int, ...] = ()
    doubtful_header: bool = False


def parse_number(text: str) -> float | None:
    """A single comma or point is the decimal mark."""
    text = "".join(unicodedata.normalize("NFKC", text).replace("'", "").split())
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    match = _NUMBER.fullmatch(text.replace(",", "."))
    return float(match[1]) / (100 if match[2] else 1) if match else None


def find_columns(path: Path, rows: list[Row], codes: Codes = ((), ())) -> tuple[Columns, int]:
    """The columns, and the index of the header among the rows, which is -1 if there is none."""
    for index, (number, cells) in enumerate(rows[:_HEADER_SEARCH]):
        roles = [column_role(cell) or column_role(_QUALIFIER.sub("", cell)) for cell in cells]
        sources, targets = language_columns(cells, codes)
        is_ours = bool(sources and targets) and sources[0] != targets[0]
        if is_ours and (index == 0 or len(cells) > 2):  # The recipe's own languages say which column is which.
            sides = {sources[0]: "source", targets[0]: "target"}
            roles = [sides.get(at, role if role in ("tag", "weight", "") else "other") for at, role in enumerate(roles)]
        # Further down, only the plainest names count: many codes and names are also words.
        certain = {"source", "target"} <= set(roles) or (len(cells) > 2 and "tag" in roles)
        likely = index == 0 and (sum(map(bool, roles)) > 1 or "weight" in roles[2:])
        has_data = any(
            not role and cell != "" and (parse_number(cell) is not None or (len(cells) > 2 and key_of("tags", cell)))
            for cell, role in zip(cells, roles, strict=True)
        )
        if (certain or likely) and not has_data:
            columns = _by_header(f"{path}, line {number}", roles, rows[index + 1 :])
            return columns._replace(doubtful_header=not certain and len(cells) == 2), index
    return _by_content(rows), -1


def _by_header(place: str, roles: list[str], rows: list[Row]) -> Columns:
    def having(role: str) -> list[int]:
        return [index for index, each in enumerate(roles) if each == role]

    sources, targets = having("source"), having("target")
    if len(sources) == 2 and not targets:
        sources, targets = sources[:1], sources[1:]
    missing = (not sources) + (not targets)
    unnamed = [index for index in having("") if not _mostly(_is_number, _column(rows, index))]
    spare = sorted(having("language") + unnamed[: max(missing - len(having("language")), 0)])
    if len(sources) > 1 or len(targets) > 1 or (missing and len(spare) != missing):
        raise PresemtError(f"{place}: cannot tell which two columns hold the words; name one `source` and one `target`")
    source, target = (sources or spare)[0], (targets or spare)[-1]
    return Columns(source, target, min(having("tag"), default=None), min(having("weight"), default=None), len(roles))


def _by_content(rows: list[Row]) -> Columns:
    width = max(2, *(len(cells) for _, cells in rows))
    cells = [_column(rows, index) for index in range(width)]
    free = [index for index in range(width) if cells[index] or index < 2]

    def take(fits: Callable[[list[str]], bool]) -> int | None:
        """The last column that fits, as long as two remain for the words."""
        found = next((index for index in reversed(free) if fits(cells[index])), None) if len(free) > 2 else None
        if found is not None:
            free.remove(found)
        return found

    take(lambda column: not column)
    take(lambda column: len(column) > 1 and column == [str(count + 1) for count in range(len(column))])
    weight = take(lambda column: _mostly(_is_number, column))
    tag = take(lambda column: _mostly(tags.ALL.__contains__, column))
    if tag is None:
        tag = take(lambda column: _mostly(_is_label, column))
    source, target, *unexplained = free
    # A comma inside a word makes a few rows wider than the rest, and their cells cannot be trusted.
    while unexplained and unexplained[-1] == width - 1 and 2 * len(cells[width - 1]) < len(cells[source]):
        width = unexplained.pop()
    return Columns(source, target, tag, weight, width, tuple(unexplained))


def _column(rows: list[Row], index: int) -> list[str]:
    return [cells[index] for _, cells in rows if index < len(cells) and cells[index]]


def _mostly(test: Callable[[str], bool], column: list[str]) -> bool:
    sample = column[:_SAMPLE_ROWS]
    return 2 * sum(map(test, sample)) > len(sample)


def _is_number(cell: str) -> bool:
    return parse_number(cell) is not None


def _is_label(cell: str) -> bool:
    return len(cell.split()) <= _LONGEST_LABEL and ";" not in cell and bool(part_of_speech(cell))
