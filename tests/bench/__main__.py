"""Measure build cost, quality, speed and the need for data, with Apertium run beside us. It prints Markdown.

Usage:
  bench [--parts NAMES] [PAIR...]

Options:
  --parts NAMES  Which of build, scores, ablation, speed and data to measure, with commas between.
                 Without build, the steps that your own builds have cached are used.
"""

import os
import subprocess
import sys
import tempfile

from docopt import docopt

from presemt_tools.pair import layout
from tests.bench import cost, data_needs, quality
from tests.bench.shell import prepare_environment

PARTS = {
    "build": cost.report_build,
    "scores": quality.report_scores,
    "ablation": quality.report_ablation,
    "speed": cost.report_speed,
    "data": data_needs.report,
}

arguments = docopt(__doc__)
parts = arguments["--parts"].split(",") if arguments["--parts"] else list(PARTS)
if unknown := set(parts) - set(PARTS):
    sys.exit(f"there is no part `{unknown.pop()}`; there are {', '.join(PARTS)}")
data, own_cache = prepare_environment(), str(layout.cache())

for pair in arguments["PAIR"] or ["spa-eng"]:
    with tempfile.TemporaryDirectory() as home:
        cache = f"{home}/.cache" if "build" in parts else own_cache
        os.environ |= {"PRESEMT_HOME": home, "PRESEMT_PAIR": pair, "PRESEMT_CACHE": cache}
        print(f"## {pair}\n")
        if "build" not in parts:
            subprocess.run(["presemt", "build", pair], check=True)
        for name, report in PARTS.items():
            if name in parts:
                report(pair, data)
