"""The cells of an Excel or OpenDocument workbook, as text."""

import io
from pathlib import Path

from presemt_tools.core.files.textfile import not_text, read_bytes
from presemt_tools.errors import PresemtError

_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


def may_be_workbook(start: bytes) -> bool:
    """Whether it starts as workbooks do. Other documents come in the same containers."""
    return start.startswith(_STARTS)


def read_sheet(path: Path) -> list[list[str]]:
    """The rows of the one visible sheet that holds a table, from row 1. Empty columns on its left do not count."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    content = read_bytes(path)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [
            book.get_sheet_by_name(each.name)
            for each in book.sheets_metadata
            if each.visible == SheetVisibleEnum.Visible and each.typ == SheetTypeEnum.WorkSheet
        ]
    except CalamineError as error:
        if path.suffix.lower() not in _SUFFIXES:
            raise not_text(str(path), content) from None
        raise PresemtError(f"{path}: cannot be opened ({error}); save it again, without a password") from None
    tables = [sheet for sheet in sheets if sheet.width > 1] or [sheet for sheet in sheets if sheet.width][:1]
    if len(tables) > 1:
        names = ", ".join(f"`{sheet.name}`" for sheet in tables)
        raise PresemtError(f"{path}: several sheets hold a table ({names}); hide all but one, or save each by itself")
    if not tables:
        return []
    above, _ = tables[0].start or (0, 0)
    return [[] for _ in range(above)] + [list(map(_text, row)) for row in tables[0].to_python()]


def _text(cell: object) -> str:
    """A spreadsheet takes the words `true` and `12` for a truth value and a float."""
    if isinstance(cell, bool):
        return str(cell).lower()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
