"""Running pipelines as users type them, and printing tables."""

import os
import subprocess
import sys
from pathlib import Path

PIPELINE = "pmg | ssel | tesel | tgen"


def prepare_environment():
    """Put our commands on the path, and return the folder of the data."""
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    data = Path(os.environ.setdefault("PRESEMT_DATA", str(Path("../shared/data").resolve())))
    if not (data / "eval/ntrex").is_dir():
        sys.exit(f"{data}/eval/ntrex is missing; set PRESEMT_DATA to a folder laid out as docs/results.md says")
    return data


def run(pipeline, text):
    command = ["bash", "-o", "pipefail", "-c", pipeline]
    return subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True).stdout.decode()


def languages(pair):
    return pair.split("-")[:2]


def apertium(pair):
    """The command that runs Apertium's own rules for this pair, if they are installed."""
    mode = "-".join(languages(pair))
    return f"apertium -u {mode}" if Path(f"/usr/share/apertium/modes/{mode}.mode").exists() else None


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(row), "|")
    print(flush=True)
