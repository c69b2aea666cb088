"""Measure quality, speed and cost, with Apertium run beside us. It prints Markdown.

Usage:
  bench [--parts NAMES] [PAIR...]

Options:
  --parts NAMES  What to measure, with commas between, or all.
                 [default: build,scores,ablation,speed]

Only `build` starts from nothing; the others use the steps that your own builds have cached.
"""

import os
import sys
import tempfile

from docopt import docopt

from presemt_tools.pair import layout
from tests.bench import building, corpus_stages, learning_curve, methods, quality, speed, xfer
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
        print(f"## {name}\n", flush=True)
        PARTS[name](arguments["PAIR"] or ["spa-eng"], data)
