"""Long runs, long lines and killed builds."""

import os
import random
import signal
import subprocess
import threading
import time
from contextlib import suppress
from pathlib import Path

from presemt_tools.core.files.config import SHIPPED_DATA
from tests.bench.shell import PIPELINE, print_table, run, seconds, use, variant
from tests.bench.speed import STAGES, private_megabytes, running_text

MILLION, KILLS, PHASES = 1_000_000, 10, 8


def _endless_text(lines):
    """Real sentences, and then their halves joined at random, so that no line repeats."""
    chance = random.Random(1)
    yield from lines
    while True:
        first, second = (each.split() for each in chance.sample(lines, 2))
        yield " ".join(first[: len(first) // 2] + second[len(second) // 2 :])


def _memory_over_a_million_words(data):
    lines, words = [], 0
    for line in _endless_text(running_text("spa-eng", data, MILLION).splitlines()):
        lines.append((line, words := words + len(line.split())))
        if words >= MILLION:
            break
    processes = []
    for stage in STAGES:
        source = processes[-1].stdout if processes else subprocess.PIPE
        processes.append(subprocess.Popen([stage], stdin=source, stdout=subprocess.PIPE))

    def feed():
        processes[0].stdin.writelines(f"{line}\n".encode() for line, _ in lines)
        processes[0].stdin.flush()

    threading.Thread(target=feed).start()
    rows = []
    for _, words in lines:
        processes[-1].stdout.readline()
        if words >= (len(rows) + 1) * MILLION // 4:
            rows.append([f"{words:,}", *(f"{private_megabytes(each.pid):.0f} MB" for each in processes)])
    processes[0].stdin.close()
    print_table(["Words through one open pipeline", *(f"`{stage}`" for stage in STAGES)], rows)


def _long_lines(data):
    words = [word for word in running_text("spa-eng", data).split() if word.isalpha()]
    start_up = seconds(PIPELINE, "\n", 3)
    short, long = (seconds(PIPELINE, " ".join(words[:size]), 3) - start_up for size in (2000, 20_000))
    print(f"Without start-up, a line of 2,000 words and no punctuation takes {short:.2f} s, ", end="")
    print(f"and one of 20,000 takes {long:.2f} s: {long / short:.1f} times as long.\n")


def _killed_builds():
    """Each round changes the corpus, so that all phases run again."""
    sample = (SHIPPED_DATA / "sentences/spa.txt").read_text()[:2000]
    english = (SHIPPED_DATA / "sentences/eng.txt").read_text().splitlines()
    settings = "[corpus]\ntext = text\n[dictionaries]\nfiles = $SHIPPED/pairs/spa-eng/core.tsv\n"
    recipe, chance, passed, phases = variant("spa-eng", settings, {"text": english}), random.Random(), 0, []
    taken = seconds(f"presemt build {recipe}")
    while len(phases) < KILLS:
        before = run(PIPELINE, sample)
        with Path(recipe, "text").open("a") as text:
            print(f"The house number {chance.getrandbits(60):x} is big.", file=text)
        with subprocess.Popen(["presemt", "build", recipe], stderr=subprocess.PIPE, start_new_session=True) as build:
            time.sleep(chance.uniform(0, taken))
            with suppress(ProcessLookupError):
                os.killpg(build.pid, signal.SIGKILL)
            finished = sum(line.startswith(b"[") for line in build.stderr)
        if finished == PHASES:  # It was too late; that round does not count.
            taken *= 0.8
            continue
        still_translates = run(PIPELINE, sample) == before
        passed += still_translates and run(f"presemt build {recipe} 2>&1").count("up to date") >= finished
        phases.append(finished + 1)
    print(f"A build was killed at {KILLS} random moments, in phases {', '.join(map(str, sorted(phases)))}. ", end="")
    print(
        f"After {passed} of them the old pair\ngave the same translation and the next build redid no finished phase.\n"
    )


def report(_, data):
    use("spa-eng")
    _memory_over_a_million_words(data)
    _long_lines(data)
    _killed_builds()
