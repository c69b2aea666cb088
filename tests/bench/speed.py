"""The time and memory of translating."""

import os
import subprocess
import time
from pathlib import Path
from statistics import median

from presemt_tools.core.files.textfile import read_lines
from tests.bench.shell import PIPELINE, code, languages, print_table, run, seconds, use
from tests.helpers import answer

STAGES = PIPELINE.split(" | ")
WORDS = 50_000
APERTIUM = "apertium -u spa-eng"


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


def _in_turn(texts, rounds):
    """The median seconds of each command on its text. They take turns, since a machine's speed drifts."""
    times = [[seconds(command, text) for command, text in texts.items()] for _ in range(rounds)]
    return dict(zip(texts, map(median, zip(*times, strict=True)), strict=True))


def report(pairs, data):
    speeds, stages, spanish = [], [], running_text("spa-eng", data)
    for pair in pairs:
        use(pair)
        text = spanish if pair == "spa-eng" else running_text(pair, data, WORDS // 2)
        run("presemt translate -j 2", text)  # The models are read from disk once.
        own = [PIPELINE] * (pair == "spa-eng") + ["presemt translate -j 2"]
        texts = {APERTIUM: spanish} | dict.fromkeys(own, text)
        rates = {command: len(texts[command].split()) / taken for command, taken in _in_turn(texts, 3).items()}
        cold = _in_turn({command: each.splitlines(keepends=True)[1] for command, each in texts.items()}, 5)
        for command in own:
            figures = f"{rates[command]:,.0f}", f"{rates[command] / rates[APERTIUM]:.2f}", f"{cold[command]:.2f} s"
            speeds.append([pair, code(command), *figures, f"{cold[command] / cold[APERTIUM]:.1f}"])
        if PIPELINE not in own:
            continue
        costs = _stage_by_stage(text)
        cells = [f"{taken / sum(each for each, _ in costs):.0%}, {memory:.0f} MB" for taken, memory in costs]
        stages.append([pair, *cells, f"{1000 * _latency(text):.1f} ms"])
    print_table(["Pair", "Command", "Words/s", "Times Apertium's", "One line from cold", "Times Apertium's"], speeds)
    print_table(["Pair", *map(code, STAGES), "A line through the open pipeline"], stages)
