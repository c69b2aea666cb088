"""Scores on the test sets, and what each stage adds."""

import os
import tempfile
from pathlib import Path

from presemt_tools.evaluation.metrics import Scorer
from tests.bench.shell import PIPELINE, apertium, languages, print_table, run

TEST_SETS = {"NTREX test": "eval/ntrex/test", "PUD": "eval/pud/pud"}


def scores(pipeline, pair, stem):
    source, target = (Path(f"{stem}.{language}").read_text() for language in languages(pair))
    return [each.value for each in Scorer([target.splitlines()], ["BLEU", "chrF"])(run(pipeline, source).splitlines())]


def score(pipeline, pair, stem):
    return "{:.1f} / {:.1f}".format(*scores(pipeline, pair, stem))


def report_scores(pair, data):
    systems = {pair: PIPELINE} | ({"Apertium": apertium(pair)} if apertium(pair) else {})
    sets = {name: data / stem for name, stem in TEST_SETS.items() if name != "PUD" or languages(pair) == ["spa", "eng"]}
    rows = [[name, *(score(command, pair, stem) for stem in sets.values())] for name, command in systems.items()]
    print_table(["BLEU / chrF", *sets], rows)


def report_ablation(pair, data):
    """A stage is off when it is left out or given empty tables. `--nbest 1` leaves tgen no choice but of forms."""
    folder = Path(os.environ["PRESEMT_HOME"]) / pair
    with tempfile.TemporaryDirectory() as scratch:

        def keeping(name, prefixes=()):
            lines = (folder / name).read_text().splitlines(keepends=True)
            Path(scratch, name).write_text("".join(line for line in lines if line.startswith(("# ", *prefixes))))
            return Path(scratch, name)

        no_phrases = f"pmg --phraser {keeping('phraser.tsv')}"
        look_up = f"ssel --word-orders {keeping('word-orders.tsv')} --choices {keeping('choices.tsv', ['inflection'])}"
        pipelines = {
            "Word for word, inflected": f"{no_phrases} | {look_up} | tgen --nbest 1",
            "+ `ssel`: learned transfer and word orders": f"{no_phrases} | ssel | tgen --nbest 1",
            "+ `pmg`: phrases, and so templates and insertions": "pmg | ssel | tgen --nbest 1",
            "+ `tdis`": "pmg | ssel | tdis | tgen --nbest 1",
            "+ `tord`": "pmg | ssel | tesel | tgen --nbest 1",
            "+ `tgen`: the last choice": PIPELINE,
            "All but the phrases": f"{no_phrases} | ssel | tesel | tgen",
            "All but the templates": "pmg | ssel --method none | tesel | tgen",
            "All but `tdis`": "pmg | ssel | tord | tgen",
            "All but `tord`": "pmg | ssel | tdis | tgen",
        }
        rows = [[name, score(command, pair, data / TEST_SETS["NTREX test"])] for name, command in pipelines.items()]
    print_table(["Ablation on NTREX test", "BLEU / chrF"], rows)
