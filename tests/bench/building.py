"""The time, memory and disk that a build from nothing takes."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from tests.bench.shell import print_table


def _memory_of_tree(pid):
    """Resident bytes of a process and all below it."""
    total = 0
    with suppress(OSError):
        total += int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * 4096
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            total += sum(map(_memory_of_tree, children.read_text().split()))
    return total


def _gigabytes(folder):
    return f"{sum(path.lstat().st_size for path in folder.rglob('*')) / 1e9:.2f} GB"


def _build(recipe):
    """The cells on its time, memory and disk. The user's cache gains its steps."""
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile("w+") as log:
        home, cache = Path(scratch, "home"), Path(scratch, "cache")
        environment = os.environ | {"PRESEMT_HOME": str(home), "PRESEMT_CACHE": str(cache)}
        started, peak = time.monotonic(), 0
        with subprocess.Popen(["presemt", "build", recipe], env=environment, stderr=log) as build:
            while build.poll() is None:
                peak = max(peak, _memory_of_tree(build.pid))
                time.sleep(0.2)
        taken, cells = time.monotonic() - started, [f"{peak / 1e9:.1f} GB", _gigabytes(home), _gigabytes(cache)]
        log.seek(0)
        if build.returncode:
            sys.exit(log.read())
        for step in cache.glob("steps/*"):
            kept = Path(os.environ["PRESEMT_CACHE"], "steps", step.name)
            if not kept.exists():
                kept.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(step, kept)
        return [f"{taken:.0f} s", *cells]


def report(pairs, _):
    rows = [[pair, *_build(pair)] for pair in pairs]
    print_table(["Pair", "Time", "Peak memory", "Built pair", "Cache"], rows)
