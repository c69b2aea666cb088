"""Score a translation with sacrebleu's BLEU and chrF.

Usage:
  presemt eval [options] (--reference FILE)... [TRANSLATION]
  presemt eval [options] (--reference FILE)... [PAIR] --source FILE

The translation is a file, or standard input, or what a pair makes of the source text.

Options:
  -r FILE, --reference FILE  A reference translation, line by line. There may be several.
  -s FILE, --source FILE     Translate this text first.
  -j N, --jobs N             Translate in N processes (default 1).
  --json                     Print JSON in place of a table.
  -h, --help                 Show this text.
"""

import json
from pathlib import Path

from presemt_tools.cli.command import Arguments, whole_number
from presemt_tools.errors import PresemtError
from presemt_tools.evaluation.metrics import Scorer
from presemt_tools.pair.built import Options
from presemt_tools.pair.workers import line_translator
from presemt_tools.textfile import read_parallel


def run(arguments: Arguments) -> None:
    given = arguments["--source"] or arguments["TRANSLATION"] or "-"
    paths = ["/dev/stdin" if given == "-" else given, *dict.fromkeys(arguments["--reference"])]
    lines, *references = read_parallel(*map(Path, paths))
    if not lines:
        raise PresemtError(f"{paths[1]}: empty; there is nothing to score")
    if arguments["--source"]:
        with line_translator(arguments["PAIR"], Options(), whole_number(arguments, "--jobs", 1)) as translate:
            lines = list(translate(lines))
    scores = Scorer(references)(lines)
    if arguments["--json"]:
        print(json.dumps([score._asdict() for score in scores], indent=2))
    else:
        for metric, value, signature in scores:
            print(f"{metric}\t{value:.2f}\t{signature}")
