"""Measure quality, speed and cost, with Apertium run beside us. It prints Markdown.

Usage:
  bench [--parts NAMES] [--page FILE] [PAIR...]

Options:
  --parts NAMES  Which sections of docs/results.md to measure, with commas between, or all.
                 [default: build,scores,ablation,speed]
  --page FILE    Also put each result between its markers in this file, if it has them.
                 Rows of other pairs stay.

Only `build` starts from nothing; the others use the steps that your own builds have cached.
"""

import io
import os
import sys
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

from docopt import docopt

from presemt_tools.pair import layout
from tests.bench import building, corpus_stages, learning_curve, methods, quality, speed, xfer
from tests.bench.page import update_page
from tests.bench.shell import prepare_environment

PARTS = {
    "build": building.report,
    "scores": quality.report_scores,
    "meaning": quality.report_meaning,
    "curve": learning_curve.report,
    "ablation": quality.report_ablation,
    "tesel": corpus_stages.report_tesel,
    "trank": corpus_stages.report_trank,
    "methods": methods.report,
    "speed": speed.report,
    "xfer": xfer.report,
}

arguments = docopt(__doc__)
parts = list(PARTS) if arguments["--parts"] == "all" else arguments["--parts"].split(",")
if unknown := set(parts) - set(PARTS):
    sys.exit(f"there is no part `{unknown.pop()}`; there are {', '.join(PARTS)}")
data = prepare_environment()

with tempfile.TemporaryDirectory() as home:
    os.environ |= {"PRESEMT_CACHE": str(layout.cache()), "PRESEMT_HOME": home}
    for name in parts:
        with redirect_stdout(io.StringIO()) as printed:
            PARTS[name](arguments["PAIR"] or ["spa-eng"], data)
        print(f"## {name}\n\n{printed.getvalue()}", flush=True)
        if arguments["--page"]:
            update_page(Path(arguments["--page"]), name, printed.getvalue())
