"""Learned tables as tab-separated text, with a version. tries.py has the other container."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TextIO, TypeVar

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError

FORMAT = 1
_END = "# end"
Row = TypeVar("Row")
Rows = Iterable[Sequence[object]]


def header_of(kind: str) -> str:
    return f"# presemt {kind} {FORMAT}"


def check_header(path: Path, kind: str, header: str) -> None:
    name, _, version = header.strip().rpartition(" ")
    if name != f"# presemt {kind}" or not version.isdecimal():
        raise PresemtError(f"{path}: not a {kind} table; name the right file, or run `presemt build`")
    if int(version) > FORMAT:
        raise PresemtError(f"{path}: format {version} is newer than this program's; upgrade presemt-tools")


def print_table(out: TextIO, kind: str, columns: str, rows: Rows) -> None:
    print(header_of(kind), f"# {columns}", sep="\n", file=out)
    for row in rows:
        print(*row, sep="\t", file=out)
    print(_END, file=out)


def write_table(path: Path, kind: str, columns: str, rows: Rows) -> None:
    with path.open("w", encoding="utf-8") as out:
        print_table(out, kind, columns, rows)


def read_table(
    path: Path, kind: str, parse: Callable[..., Row], take: Callable[[str], bool] | None = None
) -> Iterator[Row]:
    """The rows of a text table, each passed to `parse` as its arguments, unless `take` has dealt with its line."""
    lines = read_lines(path)
    check_header(path, kind, next(lines, ""))
    is_whole = False
    for number, line in enumerate(lines, 2):
        if line.startswith(_END):
            is_whole = True
        elif not line.startswith("# ") and not (take is not None and take(line)) and line.strip():
            try:
                yield parse(*line.split("\t"))
            except (TypeError, ValueError, IndexError):
                raise PresemtError(
                    f"{path}, line {number}: not a row of a {kind} table; "
                    "give it the tab-separated columns that line 2 names"
                ) from None
    if not is_whole:
        raise PresemtError(f"{path}: cut short; run `presemt build`, or if it is as you want it, add the line `{_END}`")
