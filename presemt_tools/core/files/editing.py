"""Changing a file that the user edits too: its other lines, line ends, byte-order mark, links and mode all stay."""

import io
import os
import re
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from presemt_tools.core.files.textfile import decode, decode_lines
from presemt_tools.errors import PresemtError

_MARK = "\ufeff"
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_LINE_END = re.compile(r"\r*\n|\r")


class TextFile:
    """`lines` are as they were typed, each with its end, and are numbered as `read_lines` numbers them."""

    def __init__(self, path: Path) -> None:
        self.path = path
        content = path.read_bytes() if path.exists() else b""
        self._marked = next((each for each in _MARKED if content.startswith(_MARK.encode(each))), None)
        text = "".join(decode(io.BytesIO(content), str(path))).removeprefix(_MARK)
        self.line_end = found[0] if (found := _LINE_END.search(text)) else "\n"
        *whole, rest = text.split("\n")
        self.lines = [f"{line}\n" for line in whole]
        self.lines += [line + self.line_end for line in rest.rstrip("\r").split("\r") if rest]

    def encode(self, lines: Iterable[str]) -> bytes:
        """What was in a code page becomes UTF-8, which the next command reads without being told."""
        text = "".join(lines)
        return (_MARK + text).encode(self._marked) if self._marked else text.encode()

    def as_read(self, lines: Iterable[str]) -> list[str]:
        """What `read_lines` would give for a file of these lines."""
        return list(decode_lines(io.BytesIO(self.encode(lines)), str(self.path)))

    def save(self, lines: Iterable[str]) -> None:
        replace_content(self.path, self.encode(lines))


def replace_content(path: Path, content: bytes) -> None:
    """Write the file in one step, so that a killed command leaves it whole. A symbolic link is followed."""
    path = Path(os.path.realpath(path))
    if not all(os.access(each, os.W_OK) for each in (path, path.parent) if os.path.lexists(each)):
        raise PresemtError(f"{path}: cannot be written to; allow writing to it and to its folder")
    with tempfile.TemporaryDirectory(prefix=f".{path.name}-", dir=path.parent) as scratch:
        draft = Path(scratch, path.name)
        with draft.open("wb") as out:
            out.write(content)
            out.flush()
            os.fsync(out.fileno())
        if path.exists():
            old = path.stat()
            if old.st_nlink > 1:  # Renaming would leave its other names with the old content.
                shutil.copyfile(draft, path)
                return
            shutil.copymode(path, draft)
            for owner in ((-1, old.st_gid), (old.st_uid, -1)):
                with suppress(PermissionError):
                    os.chown(draft, *owner)
        draft.replace(path)
