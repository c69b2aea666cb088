"""Build steps whose results are cached under a hash of their inputs, their settings and their code."""

import ast
import hashlib
import inspect
import multiprocessing
import os
import shutil
import sys
import tempfile
import textwrap
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from pathlib import Path
from typing import Any

from tqdm import tqdm

from presemt_tools import codepages
from presemt_tools.errors import PresemtError
from presemt_tools.pair import layout
from presemt_tools.pair.workers import start_worker

_ROOT = Path(__file__).resolve().parents[2]
_UNUSED_DAYS = 30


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
        for node in ast.walk(ast.parse(module.read_bytes()))
        if isinstance(node, ast.ImportFrom) and str(node.module).startswith("presemt_tools")
        for name in (str(node.module), *(f"{node.module}.{alias.name}" for alias in node.names))
    ]
    return tuple(path for name in names if (path := _ROOT / f"{name.replace('.', '/')}.py").is_file())


@cache
def code_hash(module: Path) -> str:
    """Of a module and all it imports from this package, so that an upgrade redoes just the steps it changes."""
    modules, pending = set(), [module]
    while pending:
        if (current := pending.pop()) not in modules:
            modules.add(current)
            pending += _imports(current)
    return hashlib.sha256("".join(sorted(map(file_hash, modules))).encode()).hexdigest()


def _fingerprint(value: Any) -> Any:
    if isinstance(value, Path) and value.is_file():
        return file_hash(value) + codepages.named.get(str(value), "")
    if isinstance(value, Path):
        return [(path.name, file_hash(path)) for path in sorted(value.iterdir())]
    return [_fingerprint(each) for each in value] if isinstance(value, list | tuple) else value


class Step:
    """`function(out, *arguments)` fills the folder `out`. Paths among the arguments count by their content."""

    def __init__(self, function: Callable[..., None], *arguments: Any) -> None:
        self.function, self.arguments = function, arguments
        inputs = repr([code_hash(Path(inspect.getfile(function)).resolve()), _fingerprint(arguments)])
        self.folder = (
            layout.cache() / "steps" / f"{function.__name__}-{hashlib.sha256(inputs.encode()).hexdigest()[:20]}"
        )


def _run(step: Step, encodings: dict[str, str]) -> None:
    """The folder appears only when it is whole."""
    codepages.named.update(encodings)
    step.folder.parent.mkdir(parents=True, exist_ok=True)
    draft = Path(tempfile.mkdtemp(prefix="draft-", dir=step.folder.parent))
    try:
        step.function(draft, *step.arguments)
        if not step.folder.exists():
            draft.chmod(0o755)
            draft.rename(step.folder)
    except OSError as error:
        raise PresemtError(f"{error.filename or step.folder.parent}: {error.strerror or error}") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


class Runner:
    def __init__(self, phases: int, jobs: int) -> None:
        self._phases, self._jobs = phases, jobs
        self._done = 0

    def announce(self, title: str) -> str:
        self._done += 1
        return f"[{self._done}/{self._phases}] {title}"

    def run(self, title: str, steps: Sequence[Step]) -> None:
        """Run those of `steps`, none of which needs another, that are not cached."""
        label = self.announce(title)
        stale = list({step.folder: step for step in steps if not step.folder.exists()}.values())
        started = time.monotonic()
        if stale:
            self._run_all(stale, label)
        for step in steps:
            os.utime(step.folder)
        print(f"{label}: {f'{time.monotonic() - started:.1f} s' if stale else 'up to date'}", file=sys.stderr)
        for report in (step.folder / layout.REPORT for step in steps):
            if report.exists():
                print(textwrap.indent(report.read_text(encoding="utf-8"), " " * 6), end="", file=sys.stderr)

    def _run_all(self, steps: Sequence[Step], label: str) -> None:
        pool = ProcessPoolExecutor(min(self._jobs, len(steps)), initializer=start_worker)
        try:
            futures: Iterable[Any] = as_completed([pool.submit(_run, step, codepages.named) for step in steps])
            for future in tqdm(futures, label, len(steps), leave=False, disable=None, unit="part"):
                future.result()
        except BrokenProcessPool:
            raise PresemtError(f"{label}: a worker was killed, perhaps for want of memory; try -j 1") from None
        finally:
            for worker in multiprocessing.active_children():
                worker.terminate()
            pool.shutdown(cancel_futures=True)


def remove_unused_steps() -> None:
    for folder in (layout.cache() / "steps").glob("*"):
        days = 1 if folder.name.startswith("draft-") else _UNUSED_DAYS
        if folder.stat().st_mtime < time.time() - days * 86400:
            shutil.rmtree(folder, ignore_errors=True)
