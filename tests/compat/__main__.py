"""Check today's code against each release: its pair, its saved streams, its flags and settings, and its Python API."""

import json
import os
import sys
from pathlib import Path
from shlex import quote

from presemt_tools.core.settings.methods import flags_of
from presemt_tools.tools.evaluation.metrics import Scorer
from tests.bench.shell import PIPELINE, prepare_environment, run

from .interface import offered
from .release import CORRECTION, STREAMS, TERM, prepared

HERE = Path(__file__).parent
MOST_LOSS = 0.3


def checks(record, data):
    """What was checked, and whether it holds."""
    folder = prepared(record.stem, data / "eval/ntrex/tune.spa")
    pair = os.environ["PRESEMT_PAIR"] = str(folder / "home/spa-eng")
    released = json.loads((folder / "interface.json").read_text())
    yield f"{record.name} is what the release offers", released == json.loads(record.read_text())
    missing = set(released) - set(offered())
    yield f"its {len(released)} commands, flags, settings and weights are accepted {missing or ''}", not missing
    yield "a program against its Python API runs", not run(f"python {quote(str(HERE / 'program.py'))} {quote(pair)}")
    yield "the correction is intact", run(PIPELINE, CORRECTION[0]) == CORRECTION[1]
    yield "the glossary term is intact", TERM[1] in run(PIPELINE, f"Tenemos un {TERM[0]}.")
    yield "explain reads its pair", "report" in run("presemt explain", "El informe es largo.")

    for name, _, value in (line.split()[1:] for line in released if line.startswith("method ")):
        flags = ((stage, flags_of(stage)[name]) for stage in ("pmg", "ssel", "tesel"))
        own = (each for each in flags if f"flag {each[0]} {each[1]} VALUE" in released)
        stage, flag = next(own)
        command = PIPELINE.replace(stage, f"{stage} {flag} {value}")
        yield command, "report" in run(command, "El informe es largo.")

    scorer = Scorer([(data / "eval/ntrex/tune.eng").read_text().splitlines()], ["BLEU"])
    theirs = (folder / "tgen").read_text()
    wanted = scorer(theirs.splitlines())[0].value
    for name, rest in {"source": PIPELINE, **{name: rest for name, (_, rest) in STREAMS.items()}}.items():
        ours = run(rest, (folder / name).read_text())
        found = scorer(ours.splitlines())[0].value
        same = ", the same bytes" * (ours == theirs)
        yield f"saved {name} | {rest}: BLEU {found:.2f}, the release {wanted:.2f}{same}", found >= wanted - MOST_LOSS


data, failed = prepare_environment(), False
for record in sorted(HERE.glob("*.json")):
    for what, holds in checks(record, data):
        print("ok    " if holds else "FAILED", record.stem, what, flush=True)
        failed |= not holds
sys.exit(failed)
