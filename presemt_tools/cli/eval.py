"""Score a translation, or compare two.

Usage:
  presemt eval [options] (--reference FILE)... [TRANSLATION [OTHER]]
  presemt eval [options] (--reference FILE)... [PAIR [OTHER]] --source FILE

A translation is a file, or standard input, or what a pair makes of the source text. Given two,
it adds the second's difference from the first, a 95% bootstrap interval for that, and the p of
a paired t-test over the lines. A lower TER is better; of the other scores, a higher one.

Options:
  -r FILE, --reference FILE  A reference translation, line by line. There may be several.
  -s FILE, --source FILE     Translate this text first.
  -m NAMES, --metrics NAMES  Some of BLEU,NIST,METEOR,TER,chrF (default: all).
  --stemmer NAME             The Snowball stemmer with which METEOR matches words (default: none).
  -j N, --jobs N             Translate in N processes (default 1).
  --encoding NAME            The code page of text that is not Unicode.
  --json                     Print JSON in place of a table.
  -h, --help                 Show this text.
"""

import json
from pathlib import Path
from typing import Any

from presemt_tools.cli.command import Arguments, whole_number
from presemt_tools.errors import PresemtError, UsageError
from presemt_tools.evaluation.metrics import NAMES, Scorer
from presemt_tools.files.textfile import read_parallel
from presemt_tools.pair.built import Options
from presemt_tools.pair.workers import line_translator


def run(arguments: Arguments) -> None:
    names, jobs = _metric_names(arguments["--metrics"]), whole_number(arguments, "--jobs", 1)
    systems = [arguments["PAIR"] or arguments["TRANSLATION"], *filter(None, [arguments["OTHER"]])]
    given = [arguments["--source"]] if arguments["--source"] else systems
    paths = [Path("/dev/stdin" if name in (None, "-") else name) for name in given]
    reference_paths = list(map(Path, dict.fromkeys(arguments["--reference"])))
    texts = read_parallel(*paths, *reference_paths)
    translations, references = texts[: len(paths)], texts[len(paths) :]
    if not texts[0]:
        raise PresemtError(f"{reference_paths[0]}: empty; there is nothing to score")
    scorer = Scorer(references, names, arguments["--stemmer"] or "")
    if arguments["--source"]:
        translations = [_translated(texts[0], pair, jobs) for pair in systems]

    rows: list[dict[str, Any]] = [score._asdict() for score in scorer(translations[0])]
    if len(translations) == 2:
        from presemt_tools.evaluation.significance import compare

        for row, other in zip(rows, scorer(translations[1]), strict=True):
            value, interval, p = compare(scorer, other.metric, *translations)
            row |= {"other": other.value, "difference": value, "interval": interval, "p": p}
    print(json.dumps(rows, indent=2) if arguments["--json"] else _table(rows))


def _metric_names(text: str | None) -> list[str]:
    known = {name.lower(): name for name in NAMES}
    try:
        return [known[name.strip().lower()] for name in text.split(",")] if text else list(NAMES)
    except KeyError as error:
        raise UsageError(f"there is no metric {error}; there are {', '.join(NAMES)}") from None


def _translated(lines: list[str], pair: str | None, jobs: int) -> list[str]:
    with line_translator(pair, Options(), jobs) as translate:
        return list(translate(lines))


def _table(rows: list[dict[str, Any]]) -> str:
    if "other" not in rows[0]:
        return "\n".join(map("{metric}\t{value:.2f}\t{signature}".format_map, rows))
    difference = "{difference:+.2f}\t{interval[0]:+.2f}\t{interval[1]:+.2f}\t{p:.4f}"
    line = "{metric}\t{value:.2f}\t{other:.2f}\t" + difference + "\t{signature}"
    return "\n".join(["metric\tfirst\tsecond\tchange\tlow\thigh\tp\tsignature", *map(line.format_map, rows)])
