"""The time, memory and disk that a build from nothing takes."""

import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import islice
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from tests.bench.data_needs import with_more
from tests.bench.shell import print_table, use, variant

EVERY = (10, 4, 1)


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


def _build(recipe, is_warm=False):
    """Its seconds, the cells on its memory and disk, and its messages. The user's cache gains its steps."""
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile("w+") as log:
        home, cache = Path(scratch, "home"), Path(scratch, "cache")
        if is_warm:
            (cache / "steps").mkdir(parents=True)
            for step in Path(os.environ["PRESEMT_CACHE"]).glob("steps/*"):
                (cache / "steps" / step.name).symlink_to(step)
        environment = os.environ | {"PRESEMT_HOME": str(home), "PRESEMT_CACHE": str(cache)}
        started, peak = time.monotonic(), 0
        with subprocess.Popen(
            ["presemt", "build", recipe, *["--jobs", "1"] * is_warm], env=environment, stderr=log
        ) as build:
            while build.poll() is None:
                peak = max(peak, _memory_of_tree(build.pid))
                time.sleep(0.2)
        taken, cells = time.monotonic() - started, [f"{peak / 1e9:.1f} GB", _gigabytes(home), _gigabytes(cache)]
        log.seek(0)
        if build.returncode:
            sys.exit(log.read())
        for step in cache.glob("steps/*"):
            kept = Path(os.environ["PRESEMT_CACHE"], "steps", step.name)
            if not (step.is_symlink() or kept.exists()):
                kept.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(step, kept)
        return taken, cells, log.read()


def report_builds(pairs, _):
    built = {pair: _build(pair) for pair in pairs}
    rows = [[pair, f"{taken:.0f} s", *cells] for pair, (taken, cells, _) in built.items()]
    print_table(["Pair", "Time", "Peak memory", "Built pair", "Cache"], rows)


def _made_up(data, size):
    """Each joins two of Tatoeba's Spanish pairs of up to four words, so that hardly any line repeats."""
    sides = [(data / f"eval/tatoeba/spa/train.{code}").read_text().splitlines() for code in ("spa", "eng")]
    short = [pair for pair in zip(*sides, strict=True) if pair[0].count(" ") < 4]
    return zip(*(map(" ".join, zip(*random.sample(short, 2), strict=True)) for _ in range(size)), strict=True)


def report_learning(_, data):
    """The lines are not seeded, so that no earlier run has cached their steps."""
    use("spa-eng")
    built = {size: _build(with_more("spa-eng", *_made_up(data, size)), is_warm=True) for size in (10_000, 100_000)}
    rows = [[f"{size:,}", f"{taken:.0f} s", cells[0]] for size, (taken, cells, _) in built.items()]
    print_table(["Sentence pairs added", "Time on one core", "Peak memory"], rows)


def report_scale(_, data):
    rows = []
    for every in EVERY:
        texts = {path.stem: list(islice(read_lines(path), 0, None, every)) for path in data.glob("mono/en/*")}
        millions = sum(len(line.split()) for lines in texts.values() for line in lines) / 1e6
        taken, cells, log = _build(variant("spa-eng", "[corpus]\ntext = *.txt\n", texts))
        phases = [f"{float(each):.0f} s" for each in re.findall(r"^\[[345]/.*: ([\d.]+) s$", log, re.MULTILINE)]
        rows.append([f"{millions:.1f}M", f"{taken:.0f} s", f"{taken / millions:.0f} s", *phases, *cells])
    phases = ["Tagging", "Counting", "Merging"]
    print_table(["Words", "Time", "Per million", *phases, "Peak memory", "Built pair", "Cache"], rows)
