"""What the sentence pairs, the core dictionary and corrections are worth, by building again with other data."""

import os
import tempfile
from pathlib import Path

from presemt_tools.building.recipe import DICTIONARY_OPTIONS as OPTIONS
from presemt_tools.building.recipe import Recipe, find_recipe
from presemt_tools.building.steps import learning
from tests.bench.quality import TEST_SETS, scores
from tests.bench.shell import languages, print_table, run, seconds, variant

SIZES = (25, 50, 100, 200, 400, 900)
LEARNING = (*learning.FIRST_TABLES, *learning.FURTHER_TABLES)


def _scores(pair, data):
    return scores("presemt translate -j 2", pair, data / TEST_SETS["NTREX test"])


def _with_sentences(pair, source, target):
    settings = "[source]\nsentences = source\n[target]\nsentences = target\n"
    return variant(pair, settings, {"source": source, "target": target})


def _without_core(pair):
    public = [
        f"\n    {each.path()}" + "".join(f" {name}={value}" for name, value in each.options.items() if name in OPTIONS)
        for each in Recipe(find_recipe(pair)).resources("dictionaries", "files", OPTIONS)
        if each.place != "core.tsv"
    ]
    return variant(pair, f"[dictionaries]\nfiles ={''.join(public)}\n")


def _tune_set(pair, data):
    return [data / f"eval/ntrex/tune.{code}" for code in languages(pair)]


def _row(pair, data):
    def measured(recipe):
        run(f"presemt build {recipe}")
        return _scores(pair, data)

    ours = [each.path().read_text().splitlines() for each in Recipe(find_recipe(pair)).sentences()[0]]
    found = [measured(_with_sentences(pair, *(side[:size] for side in ours))) for size in SIZES]
    found.append(
        measured(_with_sentences(pair, *(path.read_text().splitlines()[:200] for path in _tune_set(pair, data))))
    )
    found.append(measured(_without_core(pair)))
    return [pair, *("{:.1f} / {:.1f}".format(*each) for each in found)]


def report(pairs, data):
    rows = [_row(pair, data) for pair in pairs if pair.count("-") == 1]
    print_table(["Pair", *map(str, SIZES), "200 lines of NTREX tune", "Without the core dictionary"], rows)


def _cache_without_lessons():
    """An earlier run has cached what `presemt learn` would work out."""
    steps = Path(tempfile.mkdtemp(prefix=".cache-", dir=os.environ["PRESEMT_HOME"]), "steps")
    steps.mkdir()
    for step in Path(os.environ["PRESEMT_CACHE"]).glob("steps/*"):
        if not step.name.startswith(("tagged_corrections", "memory", *(each.__name__ for each in LEARNING))):
            (steps / step.name).symlink_to(step)
    return steps.parent


def report_corrections(pairs, data):
    rows = []
    for pair in (each for each in pairs if each.count("-") == 1):
        run(f"presemt build {variant(pair, '')}")
        before = _scores(pair, data)
        source, target = _tune_set(pair, data)
        os.sync()  # The build has just copied the models.
        learn = f"PRESEMT_CACHE={_cache_without_lessons()} presemt learn"
        one = seconds(f"{learn} -s <(head -1 {source}) -t <(head -1 {target})")
        whole = seconds(f"{learn} -s {source} -t {target}")
        cells = ["{:.1f} / {:.1f}".format(*each) for each in (before, _scores(pair, data))]
        rows.append([pair, *cells, f"{one:.1f} s", f"{whole:.1f} s"])
    print_table(["Pair", "Before", "After learning NTREX tune", "Learning one line", "Learning its 395 lines"], rows)
