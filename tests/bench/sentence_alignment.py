"""Score `presemt align` on the panel's texts, with a tenth of their lines dropped or joined.

Usage:
  sentence_alignment [options] [PAIR...]

A row is right if it has exactly the lines that translate each other. Without a PAIR, all small pairs are scored.

Options:
  --part NAME   tune, or test to report on. [default: test]
  --lines N     Only the first N lines.
  --no-pair     Do not build a pair from 300 sentences to align with.
"""

import random
import tempfile
from collections import Counter
from pathlib import Path
from statistics import mean

from docopt import docopt

from presemt_tools.core.files.delimited import read_rows
from presemt_tools.core.writing.signs import with_single_spaces

from .panel import SMALL, Entry, lines_of, write_recipe
from .shell import prepare_environment, print_table, run


def damaged(sources, targets, share=0.1, seed=1):
    """Both texts, and the right rows."""
    chance, sides, rows = random.Random(seed), ([], []), []
    waiting = [list(map(with_single_spaces, pair)) for pair in zip(sources, targets, strict=True)][::-1]
    while waiting:
        lines = [[each] for each in waiting.pop()]
        if waiting and chance.random() < share:
            side = chance.randrange(2)
            if chance.randrange(2):
                lines[side] = []
            else:
                lines = [[*own, each] for own, each in zip(lines, waiting.pop(), strict=True)]
                lines[side] = [" ".join(lines[side])]
        rows += [tuple(map(" ".join, lines))] * all(lines)
        for text, own in zip(sides, lines, strict=True):
            text += own
    return *sides, rows


def measure(pair, paths, right):
    """F1, and the share of the wrong pairs that are marked."""
    table = paths[0].with_name("table.tsv")
    run(f"presemt align '{pair}' '{paths[0]}' '{paths[1]}' -o '{table}'")
    rows = [cells for _, cells in read_rows(table) if all(cells[:2])][1:]
    wrong = Counter(tuple(row[:2]) for row in rows) - Counter(right)
    marked = wrong & Counter(tuple(row[:2]) for row in rows if row[-1] == "?")
    return 2 * (len(rows) - wrong.total()) / (len(rows) + len(right)), marked.total() / max(1, wrong.total())


def main():
    arguments, data, results = docopt(__doc__), prepare_environment(), {}
    most = int(arguments["--lines"]) if arguments["--lines"] else None
    for name in arguments["PAIR"] or SMALL:
        entry = Entry(name, "small", (f"small/{name}",), f"eval/small/{name}/dictionary.tsv", 300)
        texts = (lines_of(data / f"eval/small/{name}/{arguments['--part']}.{code}")[:most] for code in entry.codes)
        *sides, right = damaged(*texts)
        with tempfile.TemporaryDirectory() as scratch:
            paths = [Path(scratch, code) for code in entry.codes]
            for path, lines in zip(paths, sides, strict=True):
                path.write_text("".join(line + "\n" for line in lines), encoding="utf-8")
            results[name] = measure("-", paths, right)
            if not arguments["--no-pair"]:
                settings = {"--text": False, "--no-dictionary": True, "--release": None}
                recipe = write_recipe(entry, Path(scratch, "pair"), data, settings)
                run(f"PRESEMT_HOME='{scratch}/home' presemt build '{recipe}'")
                results[name] += measure(f"{scratch}/home/pair", paths, right)
    results["Mean"] = tuple(map(mean, zip(*results.values(), strict=True)))
    header = ["Pair", "F1 with no pair", "Errors marked", "F1 with a pair of 300", "Errors marked"]
    rows = [[name, *(f"{each:.3f}" for each in figures)] for name, figures in results.items()]
    print_table(header[: len(rows[0])], rows)


if __name__ == "__main__":
    main()
