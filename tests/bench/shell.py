"""Running pipelines as users type them, and printing tables."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

PIPELINE = "pmg | ssel | tesel | tgen"


def prepare_environment():
    """Put our commands on the path, and return the folder of the data."""
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    data = Path(os.environ.setdefault("PRESEMT_DATA", str(Path("../shared/data").resolve())))
    if not (data / "eval/ntrex").is_dir():
        sys.exit(f"{data}/eval/ntrex is missing; set PRESEMT_DATA to a folder laid out as docs/results.md says")
    return data


def run(pipeline, text=""):
    command = ["bash", "-o", "pipefail", "-c", pipeline]
    result = subprocess.run(command, input=text.encode(), capture_output=True)
    if result.returncode:
        sys.exit(f"{pipeline}\n{result.stderr.decode()}")
    return result.stdout.decode()


def seconds(pipeline, text="", repeats=1):
    times = []
    for _ in range(repeats):
        started = time.monotonic()
        run(pipeline, text)
        times.append(time.monotonic() - started)
    return median(times)


def use(pair):
    """Build the pair if need be, make it the stages' default, and return its folder."""
    folder = Path(os.environ["PRESEMT_HOME"], pair)
    if not folder.exists():
        run(f"presemt build {pair}")
    os.environ["PRESEMT_PAIR"] = pair
    return folder


def variant(pair, settings, files=None):
    """The path of a recipe called `variant` that changes these settings, with these files of lines beside it."""
    folder = Path(tempfile.mkdtemp(prefix=".recipe-", dir=os.environ["PRESEMT_HOME"]), "variant")
    folder.mkdir()
    (folder / "pair.cfg").write_text(f"[pair]\nextends = {pair}\n{settings}")
    for name, lines in (files or {}).items():
        (folder / name).write_text("".join(line + "\n" for line in lines))
    os.environ["PRESEMT_PAIR"] = folder.name
    return folder


def languages(pair):
    return pair.split("-")[:2]


def apertium(pair):
    """The command that runs Apertium's own rules for this pair, if they are installed."""
    mode = "-".join(languages(pair))
    return f"apertium -u {mode}" if Path(f"/usr/share/apertium/modes/{mode}.mode").exists() else None


def code(command):
    return "`" + command.replace("|", "\\|") + "`"


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(row), "|")
    print(flush=True)
