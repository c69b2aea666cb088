"""The option -o."""

import io
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

from presemt_tools.errors import PresemtError, UsageError


@contextmanager
def written_to(name: str | None, sources: Iterable[str] = ()) -> Iterator[None]:
    """What the block prints goes to the file, whole or not at all. It may not be one of the `sources`."""
    if name in (None, "-"):
        yield
        return
    from presemt_tools.core.files.editing import replace_content

    path = Path(str(name))
    if path.is_dir() or not path.parent.is_dir():
        raise PresemtError(
            f"{path}: {'a folder' if path.is_dir() else 'no such folder'}; name a file in one that exists"
        )
    if path.is_file() and any(Path(source).exists() and path.samefile(source) for source in sources):
        raise UsageError(f"{path}: the output would replace its own source; name another file")
    content = io.BytesIO()
    with io.TextIOWrapper(content, "utf-8", newline="") as text:
        with redirect_stdout(text):
            yield
            sys.stdout.flush()
        if path.exists() and not path.is_file():  # A device or a pipe cannot be replaced.
            path.write_bytes(content.getvalue())
        else:
            replace_content(path, content.getvalue())
