"""The time and memory of translating."""

import os
import subprocess
import time
from pathlib import Path
from statistics import median

from presemt_tools.files.textfile import read_lines
from tests.bench.shell import PIPELINE, apertium, code, languages, print_table, run, seconds, use
from tests.helpers import answer

STAGES = PIPELINE.split(" | ")
WORDS = 50_000


def running_text(pair, data, words=WORDS):
    """Lines that do not repeat, from the source language's treebanks and then the test sets."""
    source = languages(pair)[0]
    folder = data / "treebanks" / {"spa": "es", "ell": "el", "deu": "de", "eng": "en"}[source]
    treebanks = (line for path in sorted(folder.iterdir()) for line in read_lines(path))
    lines = [line.removeprefix("# text = ") for line in treebanks if line.startswith("# text = ")]
    lines += [line for path in sorted(data.glob(f"eval/*/*.{source}")) for line in read_lines(path)]
    text = []
    for line in dict.fromkeys(lines):
        if words > 0:
            text.append(line + "\n")
            words -= len(line.split())
    return "".join(text)


def private_megabytes(pid):
    status = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").read_text().splitlines())
    return int(status["RssAnon"].split()[0]) / 1000


def _stage_by_stage(text):
    """Each stage's seconds of processor time and its private memory, fed a line at a time."""
    found = []
    lines = text.encode().splitlines(keepends=True)
    for stage in STAGES:
        before = sum(os.times()[2:4])
        with subprocess.Popen([stage], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            lines = [answer(process, line) for line in lines]
            memory = private_megabytes(process.pid)
        found.append((sum(os.times()[2:4]) - before, memory))
    return found


def _latency(text):
    times = []
    with subprocess.Popen(PIPELINE, shell=True, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for line in text.encode().splitlines(keepends=True)[:300]:
            started = time.monotonic()
            answer(process, line)
            times.append(time.monotonic() - started)
    return median(times)


def report(pairs, data):
    speeds, stages = [], []
    for pair in pairs:
        use(pair)
        text = running_text(pair, data)
        line, words = text.splitlines(keepends=True)[1], len(text.split())
        run(PIPELINE, text[:20_000])  # The models are read from disk once.
        commands = [*filter(None, [apertium(pair)]), PIPELINE, "presemt translate -j 2"]
        times = {command: seconds(command, text, 3 if apertium(pair) else 1) for command in commands}
        for command, taken in times.items():
            ratio = f"{times[commands[0]] / taken:.2f}" if apertium(pair) else ""
            speeds.append([pair, code(command), f"{words / taken:,.0f}", ratio, f"{seconds(command, line, 3):.2f} s"])
        costs = _stage_by_stage(text)
        cells = [f"{taken / sum(each for each, _ in costs):.0%}, {memory:.0f} MB" for taken, memory in costs]
        stages.append([pair, *cells, f"{1000 * _latency(text):.1f} ms"])
    print_table(["Pair", "Command", "Words/s", "Ratio to Apertium", "One line from cold"], speeds)
    print_table(["Pair", *map(code, STAGES), "A line through the open pipeline"], stages)
