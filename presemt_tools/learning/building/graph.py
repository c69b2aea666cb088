"""Build steps whose results are cached under a hash of their inputs, their settings and their code."""

import hashlib
import inspect
import re
import shutil
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from functools import cache
from pathlib import Path
from typing import Any

from presemt_tools.core.files import codepages
from presemt_tools.core.files.limits import Memory
from presemt_tools.errors import PresemtError
from presemt_tools.pair import layout

_ROOT = Path(__file__).resolve().parents[3]
# A step is removed when it has been unused for so long, and a killed worker's draft after a day.
_UNUSED, _ABANDONED = timedelta(days=30), timedelta(days=1)
# Parsing the modules would add half a second to every `presemt learn`.
_IMPORT = re.compile(r"from (presemt_tools[\w.]*) c?import (\([^)]*\)|.*)")


@cache
def _hash_file(path: Path, modified: int) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as source:
        while block := source.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()


def file_hash(path: Path) -> str:
    return _hash_file(path, path.stat().st_mtime_ns)


@cache
def _imports(module: Path) -> tuple[Path, ...]:
    names = [
        name
        for parent, members in _IMPORT.findall(module.read_text(encoding="utf-8"))
        for name in (parent, *(f"{parent}.{member}" for member in re.findall(r"\w+", members)))
    ]
    paths = (_ROOT / f"{name.replace('.', '/')}.{ending}" for name in names for ending in ("py", "pyx", "pxd"))
    return tuple(path for path in paths if path.is_file())


@cache
def code_hash(module: Path) -> str:
    """The hash of a module and all it imports from this package, so an upgrade redoes only the steps it changes."""
    modules, pending = set(), [module]
    while pending:
        if (current := pending.pop()) not in modules:
            modules.add(current)
            pending += _imports(current)
    return hashlib.sha256("".join(sorted(map(file_hash, modules))).encode()).hexdigest()


def _fingerprint(value: Any) -> Any:
    if isinstance(value, Memory):
        return None
    if isinstance(value, Path) and value.is_file():
        return file_hash(value) + codepages.named.get(str(value), "")
    if isinstance(value, Path):
        return [(path.name, file_hash(path)) for path in sorted(value.iterdir())]
    return [_fingerprint(each) for each in value] if isinstance(value, list | tuple) else value


class Step:
    """`function(out, *arguments)` fills the folder `out`. Paths among the arguments count by their content."""

    def __init__(self, function: Callable[..., None], *arguments: Any) -> None:
        self.function, self.arguments = function, arguments
        self._code = self._code_hash()
        inputs = repr([self._code, _fingerprint(arguments)])
        self.folder = (
            layout.cache() / "steps" / f"{function.__name__}-{hashlib.sha256(inputs.encode()).hexdigest()[:20]}"
        )

    def _code_hash(self) -> str:
        return code_hash(Path(inspect.getfile(self.function)).resolve())

    def run(self, encodings: dict[str, str]) -> None:
        """Run the step in a worker. Its folder appears only when it is whole."""
        if self._code != self._code_hash():
            raise PresemtError("a worker has another version of presemt-tools; install the same one everywhere")
        codepages.named.update(encodings)
        try:
            self.folder.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix="draft-", dir=self.folder.parent) as scratch:
                draft = Path(scratch, "out")
                draft.mkdir()
                self.function(draft, *self.arguments)
                draft.rename(self.folder)
        except OSError as error:
            if not self.folder.exists():  # Another build may have been faster.
                raise PresemtError(f"{error.filename or self.folder.parent}: {error.strerror or error}") from None


def remove_unused_steps() -> None:
    for folder in (layout.cache() / "steps").glob("*"):
        age = _ABANDONED if folder.name.startswith("draft-") else _UNUSED
        with suppress(FileNotFoundError):  # Another build may just have finished its draft.
            if folder.stat().st_mtime < time.time() - age.total_seconds():
                shutil.rmtree(folder, ignore_errors=True)
