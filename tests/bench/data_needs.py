"""What the sentence pairs, the core dictionary and corrections are worth, by building again with other data."""

import os
import tempfile
from pathlib import Path

from presemt_tools.learning.building.recipe import DICTIONARY_OPTIONS as OPTIONS
from presemt_tools.learning.building.recipe import Recipe, find_recipe
from presemt_tools.learning.building.steps import learning
from tests.bench.quality import reported_sets, scores
from tests.bench.shell import languages, print_table, run, seconds, variant

SIZES, ADDED = (25, 50, 100, 200, 400, 900), (300, 3000)
LEARNING = (*learning.FIRST_TABLES, *learning.FURTHER_TABLES)


def _scores(pair, data):
    return scores("presemt translate -j 2", pair, reported_sets(pair, data)["NTREX test"])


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


def _both(recipe, pair, data):
    """BLEU on everyday text and on news."""
    run(f"presemt build {recipe}")
    return [f"{scores('presemt translate -j 2', pair, stem)[0]:.1f}" for stem in reported_sets(pair, data).values()]


def _train(pair, data):
    stem = reported_sets(pair, data)["Tatoeba test"].with_name("train")
    return [Path(f"{stem}.{code}").read_text().splitlines() for code in languages(pair)]


def with_more(pair, source, target):
    settings = "[source]\nmore sentences = source\n[target]\nmore sentences = target\n"
    return variant(pair, settings, {"source": source, "target": target})


def report_curve(pairs, data):
    pair = pairs[0]
    ours, more = (
        [each.path().read_text().splitlines() for each in Recipe(find_recipe(pair)).sentences()[0]],
        _train(pair, data),
    )
    columns = {size: _both(_with_sentences(pair, *(side[:size] for side in ours)), pair, data) for size in SIZES}
    for size in (*ADDED, len(more[0])):
        columns[len(ours[0]) + size] = _both(with_more(pair, *(side[:size] for side in more)), pair, data)
    rows = [[name, *cells] for name, *cells in zip(reported_sets(pair, data), *columns.values(), strict=True)]
    print_table(["Sentence pairs", *(f"{size:,}" for size in columns)], rows)


def report_other_data(pairs, data):
    rows = []
    for pair in pairs:
        news = [path.read_text().splitlines()[:200] for path in _tune_set(pair, data)]
        rows.append(
            [pair, "With all of Tatoeba `train` added", *_both(with_more(pair, *_train(pair, data)), pair, data)]
        )
        if pair == pairs[0]:
            rows.append(
                [
                    pair,
                    "With 200 lines of NTREX tune in place of ours",
                    *_both(_with_sentences(pair, *news), pair, data),
                ]
            )
            rows.append([pair, "Without the core dictionary", *_both(_without_core(pair), pair, data)])
    print_table(["Pair", "Data", "Tatoeba test", "NTREX test"], rows)


def _cache_without_lessons():
    """An earlier run has cached what `presemt learn` would work out."""
    steps = Path(tempfile.mkdtemp(prefix=".cache-", dir=os.environ["PRESEMT_HOME"]), "steps")
    steps.mkdir()
    for step in Path(os.environ["PRESEMT_CACHE"]).glob("steps/*"):
        if not step.name.startswith(("draft-", "tagged_corrections", "memory", *(each.__name__ for each in LEARNING))):
            (steps / step.name).symlink_to(step)
    return steps.parent


def report_corrections(pairs, data):
    rows = []
    for pair in (each for each in pairs if each.count("-") == 1):
        source, target = _tune_set(pair, data)
        run(f"presemt build {with_more(pair, source.read_text().splitlines(), target.read_text().splitlines())}")
        added = _scores(pair, data)
        run(f"presemt build {variant(pair, '')}")
        before = _scores(pair, data)
        os.sync()  # The build has just copied the models.
        learn = f"PRESEMT_CACHE={_cache_without_lessons()} presemt learn"
        one = seconds(f"{learn} -s <(head -1 {source}) -t <(head -1 {target})")
        whole = seconds(f"{learn} -s {source} -t {target}")
        cells = ["{:.1f} / {:.1f}".format(*each) for each in (before, added, _scores(pair, data))]
        rows.append([pair, *cells, f"{one:.1f} s", f"{whole:.1f} s"])
    print_table(["Pair", "Before", "As `more sentences`", "As corrections", "Learning one line", "Learning all"], rows)
