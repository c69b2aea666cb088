"""Scores on the test sets, and what each stage adds."""

import re
import tempfile
from pathlib import Path

from presemt_tools.evaluation.metrics import Scorer
from presemt_tools.evaluation.significance import compare
from tests.bench.shell import PIPELINE, apertium, languages, print_table, run, use

TEST_SETS = {"NTREX test": "eval/ntrex/test", "PUD": "eval/pud/pud"}
_STRAIGHTENED = str.maketrans(dict.fromkeys("«»“”„", '"') | dict.fromkeys("‘’", "'") | dict.fromkeys("¿¡"))


def as_we_punctuate(line):
    """Apertium keeps the source's quotes and opening marks, for which BLEU would charge it."""
    return re.sub(r'"([,.])', r'\1"', line.translate(_STRAIGHTENED))


def scores(pipeline, pair, stem):
    source, target = (Path(f"{stem}.{language}").read_text() for language in languages(pair))
    return [each.value for each in Scorer([target.splitlines()], ["BLEU", "chrF"])(run(pipeline, source).splitlines())]


def score(pipeline, pair, stem):
    return "{:.1f} / {:.1f}".format(*scores(pipeline, pair, stem))


def report_scores(pairs, data):
    rows = []
    for pair in pairs:
        use(pair)
        (other,) = set(languages(pair)) - {"eng"}
        for name, stem in {"Tatoeba test": f"eval/tatoeba/{other}/test", **TEST_SETS}.items():
            if name == "PUD" and languages(pair) != ["spa", "eng"]:  # The others have no PUD, or are trained on it.
                continue
            source, target = (Path(f"{data / stem}.{language}").read_text() for language in languages(pair))
            scorer = Scorer([target.splitlines()], ["BLEU", "chrF"])
            outputs = [run(command, source).splitlines() for command in (PIPELINE, apertium(pair)) if command]
            outputs += [list(map(as_we_punctuate, lines)) for lines in outputs[1:]]
            cells = ["{:.1f} / {:.1f}".format(*(each.value for each in scorer(lines))) for lines in outputs]
            if apertium(pair):
                rival = max(outputs[1:], key=lambda lines: scorer(lines)[0].value)
                value, (low, high), p = compare(scorer, "BLEU", rival, outputs[0])
                cells.append(f"{value:+.1f} ({low:+.1f} to {high:+.1f}), p = {p:.0e}")
            rows.append([pair, name, *cells, "", "", ""][:6])
    print_table(["Pair", "Test set", "BLEU / chrF", "Apertium", "Apertium, punctuated alike", "Our lead in BLEU"], rows)


def report_ablation(pairs, data):
    columns = {pair: _ablation(pair, data) for pair in pairs if pair.count("-") == 1}
    rows = [[name, *(column[name] for column in columns.values())] for name in columns[pairs[0]]]
    print_table(["BLEU / chrF", *columns], rows)


def _ablation(pair, data):
    """A stage is off when it is left out or given empty tables. `--nbest 1` leaves tgen no choice but of forms."""
    folder = use(pair)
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
        return {name: score(command, pair, data / TEST_SETS["NTREX test"]) for name, command in pipelines.items()}
