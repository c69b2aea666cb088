"""Time and memory: of the build, and of translating."""

import subprocess
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

from tests.bench.shell import PIPELINE, apertium, languages, print_table, run


def _memory_of_tree(pid):
    """Resident bytes of a process and all below it."""
    total = 0
    with suppress(OSError):
        total += int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * 4096
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            total += sum(map(_memory_of_tree, children.read_text().split()))
    return total


def report_build(pair, _):
    started, peak = time.monotonic(), 0
    with subprocess.Popen(["presemt", "build", pair]) as build:
        while build.poll() is None:
            peak = max(peak, _memory_of_tree(build.pid))
            time.sleep(0.2)
    if build.returncode:
        raise SystemExit(build.returncode)
    print(f"Build from nothing: {time.monotonic() - started:.0f} s, {peak / 1e9:.1f} GB for all its processes.\n")


def seconds(pipeline, text, repeats):
    times = []
    for _ in range(repeats):
        started = time.monotonic()
        run(pipeline, text)
        times.append(time.monotonic() - started)
    return median(times)


def report_speed(pair, data):
    if not apertium(pair):
        return
    text = "".join(path.read_text() for path in sorted(data.glob(f"eval/*/*.{languages(pair)[0]}")))
    words = len(text.split())
    commands = [apertium(pair), PIPELINE, "presemt translate", "presemt translate -j 2"]
    speeds = {command: words / seconds(command, text, 3) for command in commands}
    line = text.splitlines(keepends=True)[1]
    rows = [
        [
            "`" + command.replace("|", "\\|") + "`",
            f"{speed:,.0f}",
            f"{speed / speeds[commands[0]]:.2f}",
            f"{seconds(command, line, 3):.2f} s",
        ]
        for command, speed in speeds.items()
    ]
    print_table([f"{words:,} words, start-up included", "Words/s", "Ratio", "One line"], rows)
