"""make bench: quality, ablation, speed and build cost, with Apertium run beside us. It prints Markdown."""

import os
import sys
import tempfile
from pathlib import Path

from tests.bench import cost, data_needs, quality
from tests.bench.shell import apertium

os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
data = Path(os.environ.setdefault("PRESEMT_DATA", str(Path("../shared/data").resolve())))
if not (data / "eval/ntrex").is_dir():
    sys.exit(f"{data}/eval/ntrex is missing; set PRESEMT_DATA to a folder laid out as docs/results.md says")

for pair in sys.argv[1:] or ["spa-eng"]:
    with tempfile.TemporaryDirectory() as home:
        # An empty home has no cache, so the build is measured from nothing.
        os.environ |= {"PRESEMT_HOME": home, "PRESEMT_PAIR": pair}
        print(f"## {pair}\n")
        cost.report_build(pair)
        quality.report_scores(pair, data)
        quality.report_ablation(pair, data)
        if apertium(pair):
            cost.report_speed(pair, data)
        data_needs.report(pair, data)
