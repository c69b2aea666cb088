"""Score a built pair on the tune parts and the meaning rows, and list the lines that changed since the last run.

Usage:
  quick [options] [PAIR]
  quick [options] --curve [--sizes NUMBERS] [RECIPE]

Options:
  --curve          Build the recipe with the first lines of its languages' `train` part added, and score each.
  --sizes NUMBERS  How many lines, with commas between. [default: 0,300,3000,all]
  --part NAME      tune, or test to report on. Changed lines are never listed for test. [default: tune]
  --most N         Changed lines to list for each set. [default: 15]
"""

import os
import sys
import tempfile
from pathlib import Path

from docopt import docopt

from presemt_tools.core.metrics.scorer import Scorer
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.recipe import Recipe, find_recipe
from presemt_tools.pair import layout
from presemt_tools.pair.built import Options
from presemt_tools.pair.workers import line_translator
from presemt_tools.tools.evaluation.changes import changed_lines, format_changes

from . import meaning
from .shell import prepare_environment, print_table, run, variant


def find_sets(data, codes, part):
    """Source and reference files by name: of every folder under eval/ that has this part in both languages."""
    found = (path.parent for path in sorted(data.glob(f"eval/**/{part}.{codes[0]}"), reverse=True))
    sets = {folder.relative_to(data / "eval").parts[0]: [folder / f"{part}.{c}" for c in codes] for folder in found}
    return {name: files for name, files in sets.items() if files[1].exists()}


def meaning_rows(codes):
    table = Path(__file__).parents[1] / "meaning" / f"{'-'.join(codes)}.tsv"
    return meaning.read_rows(table, table.stem) if table.exists() else []


def measure(folder, data, codes, part):
    """The cells of one row of figures; and for each set its source, reference and translation."""
    cells, texts = {}, {}
    with line_translator(str(folder), Options(), os.cpu_count()) as translate:
        for name, files in find_sets(data, codes, part).items():
            source, reference = (path.read_text().splitlines() for path in files)
            texts[name] = source, reference, list(translate(source))
            scores = Scorer([reference], ["BLEU", "chrF"])(texts[name][2])
            cells[f"{name} {part}"] = "{:.1f} / {:.1f}".format(*(each.value for each in scores))
        if rows := meaning_rows(codes):
            cells["meaning"] = meaning.by_kind(rows, list(translate([row.text for row in rows])))
    return cells, texts


def quick(pair, data, part, most):
    folder = layout.find_pair(pair)
    manifest = layout.read_manifest(folder)
    cells, texts = measure(folder, data, (manifest["source"], manifest["target"]), part)
    print(*(f"{name}: {cell}" for name, cell in cells.items()), sep="\n")
    for name, (source, reference, translation) in texts.items() if part == "tune" else ():
        last = layout.cache() / "quick" / f"{folder.name}.{name}"
        if last.exists():
            changes = changed_lines(source, [reference], last.read_text().split("\n"), translation)
            summary, *_ = format_changes(changes)
            print(f"\n{name}: {summary}", *list(format_changes(changes[:most]))[1:], sep="\n")
        last.parent.mkdir(parents=True, exist_ok=True)
        last.write_text("\n".join(translation))


def curve(name, data, part, sizes):
    recipe = Recipe(find_recipe(name))
    codes = recipe.language("source"), recipe.language("target")
    if not (trains := find_sets(data, codes, "train")):
        sys.exit(f"{data}/eval has no `train` part for {'-'.join(codes)}")
    sides = [path.read_text().splitlines() for path in next(iter(trains.values()))]
    rows = []
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"PRESEMT_CACHE": str(layout.cache()), "PRESEMT_HOME": home}
        for size in sorted({len(sides[0]) if size == "all" else min(int(size), len(sides[0])) for size in sizes}):
            settings = "[source]\nmore sentences = source\n[target]\nmore sentences = target\n" * bool(size)
            folder = variant(recipe.path, settings, {"source": sides[0][:size], "target": sides[1][:size]})
            run(f"presemt build '{folder}'")
            cells, _ = measure(Path(home, folder.name), data, codes, part)
            rows.append([f"{size:,}", *cells.values()])
    print_table(["Lines added", *cells], rows)


if __name__ == "__main__":
    arguments, data = docopt(__doc__), prepare_environment()
    try:
        if arguments["--curve"]:
            curve(
                arguments["RECIPE"] or layout.DEFAULT_PAIR, data, arguments["--part"], arguments["--sizes"].split(",")
            )
        else:
            quick(arguments["PAIR"], data, arguments["--part"], int(arguments["--most"]))
    except PresemtError as error:
        sys.exit(str(error))
