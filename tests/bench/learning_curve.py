"""BLEU by the number of sentence pairs, by building again with fewer and with more."""

from pathlib import Path

from presemt_tools.learning.building.recipe import Recipe, find_recipe
from tests.bench.quality import reported_sets, scores
from tests.bench.shell import languages, print_table, run, variant

SIZES, ADDED = (25, 50, 100, 200, 400, 1000), (300, 3000)


def _with_sentences(pair, source, target):
    settings = "[source]\nsentences = source\n[target]\nsentences = target\n"
    return variant(pair, settings, {"source": source, "target": target})


def _both(recipe, pair, data):
    """BLEU on everyday text and on news."""
    run(f"presemt build {recipe}")
    return [f"{scores('presemt translate -j 2', pair, stem)[0]:.1f}" for stem in reported_sets(pair, data).values()]


def _train(pair, data):
    stem = reported_sets(pair, data)["Tatoeba test"].with_name("train")
    return [Path(f"{stem}.{code}").read_text().splitlines() for code in languages(pair)]


def _with_more(pair, source, target):
    settings = "[source]\nmore sentences = source\n[target]\nmore sentences = target\n"
    return variant(pair, settings, {"source": source, "target": target})


def report(pairs, data):
    pair = pairs[0]
    ours, more = (
        [each.path().read_text().splitlines() for each in Recipe(find_recipe(pair)).sentences()[0]],
        _train(pair, data),
    )
    columns = {size: _both(_with_sentences(pair, *(side[:size] for side in ours)), pair, data) for size in SIZES}
    for size in (*ADDED, len(more[0])):
        columns[len(ours[0]) + size] = _both(_with_more(pair, *(side[:size] for side in more)), pair, data)
    rows = [[name, *cells] for name, *cells in zip(reported_sets(pair, data), *columns.values(), strict=True)]
    print_table(["Sentence pairs", *(f"{size:,}" for size in columns)], rows)
