"""Score a translation, or compare two.

Usage:
  presemt eval [options] (--reference FILE)... [TRANSLATION [OTHER]]
  presemt eval [options] (--reference FILE)... [PAIR [OTHER]] --source FILE

A translation is a file, or standard input, or what a pair makes of the source text. Given two,
it adds the second's difference from the first, a 95% bootstrap interval for that, and the p of
a paired t-test over the lines. A lower TER is better; of the other scores, a higher one.

Options:
  -r FILE, --reference FILE  A reference translation, line by line. There may be several.
  -s FILE, --source FILE     The source text. Each PAIR translates it; a file stands as it is.
  --changes                  Also list the lines in which the two differ, the most worsened first.
  --since FILE               Compare with the translation that the last run left in FILE, list
                             the changed lines, and leave this run's translation there.
  -m NAMES, --metrics NAMES  Some of BLEU,NIST,METEOR,TER,chrF (default: all).
  --stemmer NAME             The Snowball stemmer with which METEOR matches words (default: none).
  -j N, --jobs N             Translate in N processes (default 1).
  --encoding NAME            The encoding of text that is not UTF-8.
  --json                     Print JSON in place of a table.
  -h, --help                 Show this text.
"""

import json
from pathlib import Path
from typing import Any

from presemt_tools.cli.command import Arguments, whole_number
from presemt_tools.core.files.textfile import read_parallel
from presemt_tools.core.metrics.scorer import NAMES, Scorer
from presemt_tools.errors import PresemtError, UsageError
from presemt_tools.pair.built import Options
from presemt_tools.pair.layout import home
from presemt_tools.pair.workers import line_translator
from presemt_tools.tools.evaluation.changes import changed_lines, format_changes


def run(arguments: Arguments) -> None:
    names, jobs = _metric_names(arguments["--metrics"]), whole_number(arguments, "--jobs", 1)
    systems = [arguments["PAIR"] or arguments["TRANSLATION"], *filter(None, [arguments["OTHER"]])]
    source, last_run = arguments["--source"], arguments["--since"] and Path(arguments["--since"])
    if last_run and len(systems) == 2:
        raise UsageError("--since compares one translation with the last run's; name only one")
    if arguments["--changes"] and not last_run and len(systems) == 1:
        raise UsageError("--changes needs two translations, or --since FILE")
    if last_run and last_run.exists():
        systems.insert(0, str(last_run.absolute()))

    files = [name for name in systems if not source or _is_file(name)]
    paths = [Path("/dev/stdin" if name in (None, "-") else name) for name in (*filter(None, [source]), *files)]
    reference_paths = list(map(Path, dict.fromkeys(arguments["--reference"])))
    if last_run and [path.resolve() for path in (*paths, *reference_paths)].count(last_run.resolve()) > 1:
        raise UsageError(f"--since would overwrite {last_run}, which is also an input; name another file")
    texts = read_parallel(*paths, *reference_paths)
    references = texts[len(paths) :]
    if not texts[0]:
        raise PresemtError(f"{reference_paths[0]}: empty; there is nothing to score")
    scorer = Scorer(references, names, arguments["--stemmer"] or "")
    sources = texts.pop(0) if source else [""] * len(texts[0])
    translations = [texts.pop(0) if name in files else _translated(sources, name, jobs) for name in systems]

    rows = _scores(scorer, translations)
    if len(translations) == 2 and (last_run or arguments["--changes"]):
        changes = changed_lines(sources, references, *translations)
        report = {"scores": rows, "changes": [each._asdict() for each in changes]}
        print(_json(report) if arguments["--json"] else "\n".join([_table(rows), "", *format_changes(changes)]))
    else:
        print(_json({"scores": rows, "changes": []} if last_run else rows) if arguments["--json"] else _table(rows))
    if last_run:
        last_run.write_text("".join(line + "\n" for line in translations[-1]), encoding="utf-8")


def _is_file(name: str | None) -> bool:
    """Whether it names a translation, as opposed to a built pair, which goes first."""
    return name == "-" or bool(name and Path(name).exists() and not (Path(name).is_dir() or (home() / name).is_dir()))


def _scores(scorer: Scorer, translations: list[list[str]]) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = [score._asdict() for score in scorer(translations[0])]
    if len(translations) == 2:
        from presemt_tools.tools.evaluation.significance import compare

        for row, other in zip(rows, scorer(translations[1]), strict=True):
            value, interval, p = compare(scorer, other.metric, *translations)
            row |= {"other": other.value, "difference": value, "interval": interval, "p": p}
    return rows


def _json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False)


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
