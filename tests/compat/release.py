"""A release in an environment of its own, with a pair that it built and the streams that it wrote. All is cached."""

import os
import shutil
import sys
from pathlib import Path
from shlex import quote

from tests.bench.shell import run

ROOT = Path(__file__).parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "presemt-compat")
CORRECTION = "Llueve a cántaros en el puerto.", "It is bucketing down at the harbour."
TERM = "zurriagoplim", "widget"
# Each saved stream, by the stage that wrote it: the stream that it read, and the stages that remain.
STREAMS = {
    "pmg": ("source", "ssel | tesel | tgen"),
    "ssel": ("pmg", "tesel | tgen"),
    "tdis": ("ssel", "tord | tgen"),
    "tord": ("tdis", "tgen"),
    "tesel": ("ssel", "tgen"),
}


def prepared(commit, source):
    """The folder with home/spa-eng, interface.json, each stage's stream of `source`, and the translation as `tgen`."""
    folder = CACHE / commit
    if not (folder / "installed").exists():
        print(f"Installing {commit} in {folder}", file=sys.stderr)
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "code").mkdir(parents=True)
        run(f"git -C {quote(str(ROOT))} archive {commit} | tar -x -C {quote(str(folder / 'code'))}")
        _within(folder, f"{quote(sys.executable)} -m venv venv && venv/bin/pip install -q ./code && touch installed")
    if not (folder / "done").exists():
        print(f"Building spa-eng with {commit}", file=sys.stderr)
        shutil.copyfile(source, folder / "source")
        for name, row in (("correction.tsv", CORRECTION), ("term.tsv", TERM)):
            (folder / name).write_text("\t".join(row) + "\n")
        _within(
            folder,
            "presemt build spa-eng --all",
            "presemt translate < source > untaught",
            "presemt learn --sentences correction.tsv",
            "presemt learn --glossary term.tsv",
            *(f"{stage} < {before} > {stage}" for stage, (before, _) in STREAMS.items()),
            "tgen < tesel > tgen",
            f"python {quote(str(Path(__file__).with_name('interface.py')))} > interface.json",
            "touch done",
        )
    return folder


def _within(folder, *commands):
    settings = 'unset PRESEMT_CACHE PRESEMT_PAIR PYTHONPATH; export PRESEMT_HOME="$PWD/home" PATH="$PWD/venv/bin:$PATH"'
    run(f"cd {quote(str(folder))} || exit; {settings}; {' && '.join(commands)}")
