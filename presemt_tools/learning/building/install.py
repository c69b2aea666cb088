"""Putting a finished pair in place, so that an interrupted build leaves the previous one usable."""

import ctypes
import json
import os
import shutil
import signal
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.modes import write_modes
from presemt_tools.learning.building.recipe import RECIPE_FILE
from presemt_tools.learning.building.safekeeping import KEPT
from presemt_tools.pair import layout

_INTERRUPTIONS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
_HERE, _EXCHANGE = -100, 2  # AT_FDCWD and RENAME_EXCHANGE
_DRAFT = ".draft-"
_ABANDONED_SECONDS = 3600


@contextmanager
def replacing(folder: Path, manifest: Mapping[str, object]) -> Iterator[Path]:
    """An empty draft to fill. If all goes well it gets its manifest and modes, and takes the place of `folder`."""
    is_in_the_way = folder.exists() and ((folder / RECIPE_FILE).exists() or not (folder / layout.MANIFEST).exists())
    if is_in_the_way or folder.name == KEPT:
        raise PresemtError(f"{folder}: in the way, and not a built pair; move it, or set PRESEMT_HOME elsewhere")
    folder.parent.mkdir(parents=True, exist_ok=True)
    _remove_abandoned_drafts(folder.parent)
    with tempfile.TemporaryDirectory(prefix=_DRAFT, dir=folder.parent) as scratch:
        draft = Path(scratch) / "new"
        draft.mkdir()
        yield draft
        (draft / layout.MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n")
        write_modes(draft, folder, f"{manifest['source']}-{manifest['target']}")
        if not (folder.exists() and _exchanged(draft, folder)):
            _replace(folder, draft)


def copy(path: Path, old: Path, new: Path) -> None:
    """Copy a result from the cache to `new`. It is never linked, since users edit the tables of a pair."""
    if path.is_dir():
        new.mkdir()
        for each in path.iterdir():
            copy(each, old / each.name, new / each.name)
        return
    source = path.stat()
    with suppress(OSError):
        if (old.stat().st_size, old.stat().st_mtime_ns) == (source.st_size, source.st_mtime_ns):
            os.link(old, new)  # The previous pair has it unchanged, and a model can take seconds to copy.
            return
    shutil.copyfile(path, new)
    os.utime(new, ns=(source.st_atime_ns, source.st_mtime_ns))


def _exchanged(first: Path, second: Path) -> bool:
    """Whether the folders could be swapped in one step, so that not even SIGKILL leaves the user without a pair."""
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    return bool(rename and rename(_HERE, bytes(first), _HERE, bytes(second), _EXCHANGE) == 0)


def _replace(folder: Path, draft: Path) -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTIONS)
    try:
        if folder.exists():
            folder.rename(draft.with_name("old"))
        draft.rename(folder)
    finally:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _INTERRUPTIONS)


def _remove_abandoned_drafts(home: Path) -> None:
    for scratch in home.glob(f"{_DRAFT}*"):
        if scratch.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
            shutil.rmtree(scratch, ignore_errors=True)
