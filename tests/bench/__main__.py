"""Measure quality, speed, cost and robustness, with Apertium run beside us. It prints Markdown.

Usage:
  bench [--parts NAMES] [--page FILE] [PAIR...]

Options:
  --parts NAMES  Which sections of docs/results.md to measure, with commas between, or all.
                 [default: build,scores,ablation,speed]
  --page FILE    Also put each result between its markers in this file, if it has them.
                 Rows of other pairs stay.

Only `build` and `scale` start from nothing; the others use the steps that your own builds have cached.
"""

import io
import os
import sys
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

from docopt import docopt

from presemt_tools.pair import layout
from tests.bench import (
    building,
    corpus_stages,
    data_needs,
    errors,
    languages,
    patterns,
    quality,
    robustness,
    speed,
    xfer,
)
from tests.bench.page import update_page
from tests.bench.shell import prepare_environment

PARTS = {
    "build": building.report_builds,
    "scores": quality.report_scores,
    "ablation": quality.report_ablation,
    "errors": errors.report,
    "meaning": quality.report_meaning,
    "curve": data_needs.report_curve,
    "data": data_needs.report_other_data,
    "languages": languages.report,
    "tesel": corpus_stages.report_tesel,
    "trank": corpus_stages.report_trank,
    "learning": building.report_learning,
    "corrections": data_needs.report_corrections,
    "patterns": patterns.report,
    "speed": speed.report,
    "scale": building.report_scale,
    "robustness": robustness.report,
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
