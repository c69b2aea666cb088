"""A release in an environment of its own, with the pairs that it built and the streams that it wrote. All is cached."""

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

# A pair with no tagger on either side. It has too few sentence pairs to tune itself, which would take minutes.
BARE, BARE_PAIRS, BARE_TEST_LINES = "eng-tsn", 240, 400
BARE_CORRECTION = "The ferry waits at the harbour.", "Mokoro o letile kwa boemakepeng."
BARE_RECIPE = """\
[source]
language = eng
sentences = train.eng

[target]
language = tsn
sentences = train.tsn

[dictionaries]
files = dictionary.tsv

[corpus]
text = train.tsn
"""


def prepared(commit, data, can_pack):
    """The folder with interface.json, the saved streams, and `stored`, which has all that a user of the release has.

    The release made those files in `user`, and its manifests say so. So `restored` puts a copy there.
    """
    folder = CACHE / commit
    if not (folder / "installed").exists():
        print(f"Installing {commit} in {folder}", file=sys.stderr)
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "code").mkdir(parents=True)
        run(f"git -C {quote(str(ROOT))} archive {commit} | tar -x -C {quote(str(folder / 'code'))}")
        _within(folder, f"{quote(sys.executable)} -m venv venv && venv/bin/pip install -q ./code && touch installed")
    if not (folder / "stored").exists():
        print(f"Building pairs with {commit}", file=sys.stderr)
        shutil.rmtree(folder / "user", ignore_errors=True)
        (folder / "user").mkdir()
        _make_shipped_pair(folder, data)
        if can_pack:
            _make_bare_pair(folder, data / "eval/small" / BARE)
            _within(folder, *(f"presemt pack {pair} -o user/{pair}.pair" for pair in ("spa-eng", BARE)))
        (folder / "user").rename(folder / "stored")
    return folder


def restored(folder):
    shutil.rmtree(folder / "user", ignore_errors=True)
    return shutil.copytree(folder / "stored", folder / "user", symlinks=True)


def _make_shipped_pair(folder, data):
    shutil.copyfile(data / "eval/ntrex/tune.spa", folder / "source")
    for name, row in (("correction.tsv", CORRECTION), ("term.tsv", TERM)):
        (folder / name).write_text("\t".join(row) + "\n")
    _within(
        folder,
        "presemt build spa-eng --all",
        "presemt learn --sentences correction.tsv",
        "presemt learn --glossary term.tsv",
        *(f"{stage} < {before} > {stage}" for stage, (before, _) in STREAMS.items()),
        "tgen < tesel > tgen",
        f"python {quote(str(Path(__file__).with_name('interface.py')))} > interface.json",
    )
    if "--candidates" in (folder / "interface.json").read_text():
        _within(folder, "tgen --candidates 5 < tesel > candidates")


def _make_bare_pair(folder, data):
    recipe = folder / "user" / BARE
    recipe.mkdir()
    (recipe / "pair.cfg").write_text(BARE_RECIPE)
    shutil.copyfile(data / "dictionary.tsv", recipe / "dictionary.tsv")
    for code in BARE.split("-"):
        for part, place, size in (("train", recipe, BARE_PAIRS), ("tune", folder, BARE_TEST_LINES)):
            lines = (data / f"{part}.{code}").read_text().splitlines(keepends=True)
            (place / f"{part}.{code}").write_text("".join(lines[:size]))
    (folder / "bare-correction.tsv").write_text("\t".join(BARE_CORRECTION) + "\n")
    _within(
        folder,
        f"presemt build user/{BARE}",
        f"presemt learn {BARE} --sentences bare-correction.tsv",
        f"presemt translate {BARE} < tune.eng > bare-translation",
    )


def _within(folder, *commands):
    places = 'PRESEMT_HOME="$PWD/user/home" PRESEMT_CACHE="$PWD/cache" PATH="$PWD/venv/bin:$PATH"'
    run(f"cd {quote(str(folder))} || exit; unset PRESEMT_PAIR PYTHONPATH; export {places}; {' && '.join(commands)}")
