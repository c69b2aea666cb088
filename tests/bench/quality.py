"""Scores on the test sets, and what each stage adds."""

import re
from pathlib import Path

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.metrics.scorer import Scorer
from presemt_tools.ssel.constructions import table as constructions
from presemt_tools.tools.evaluation.significance import compare
from tests.bench.meaning import Row, read_rows
from tests.bench.shell import PIPELINE, apertium, languages, print_table, run, use

_STRAIGHTENED = str.maketrans(dict.fromkeys("«»“”„", '"') | dict.fromkeys("‘’", "'") | dict.fromkeys("¿¡"))


def as_we_punctuate(line):
    """Apertium keeps the source's quotes and opening marks, for which BLEU would charge it."""
    return re.sub(r'"([,.])', r'\1"', line.translate(_STRAIGHTENED))


def reported_sets(pair, data):
    """Everyday text and news. Each is a path without the language's code."""
    (other,) = set(languages(pair)) - {"eng"}
    return {"Tatoeba test": data / f"eval/tatoeba/{other}/test", "NTREX test": data / "eval/ntrex/test"}


def scores(pipeline, pair, stem):
    source, target = (Path(f"{stem}.{language}").read_text() for language in languages(pair))
    return [each.value for each in Scorer([target.splitlines()], ["BLEU", "chrF"])(run(pipeline, source).splitlines())]


def score(pipeline, pair, stem):
    return "{:.1f} / {:.1f}".format(*scores(pipeline, pair, stem))


def report_scores(pairs, data):
    rows = []
    for pair in pairs:
        use(pair)
        for name, stem in {**reported_sets(pair, data), "PUD": data / "eval/pud/pud"}.items():
            if name == "PUD" and languages(pair) != ["spa", "eng"]:  # The others have no PUD, or are trained on it.
                continue
            source, target = (Path(f"{stem}.{language}").read_text() for language in languages(pair))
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


def _keeping(folder, name, prefixes=()):
    """A copy of a table with only these groups."""
    lines = (folder / name).read_text().splitlines(keepends=True)
    (copy := folder / f"emptied-{name}").write_text(
        "".join(each for each in lines if each.startswith(("# ", *prefixes)))
    )
    return copy


def _no_phrases(folder):
    return f"pmg --phraser {_keeping(folder, 'phraser.tsv')}"


def word_for_word(folder):
    orders, choices = _keeping(folder, "word-orders.tsv"), _keeping(folder, "choices.tsv", ["inflection"])
    write_trie(none := folder / "emptied-constructions.trie", constructions.KIND, {})
    ssel = f"ssel --word-orders {orders} --choices {choices} --constructions {none}"
    return f"{_no_phrases(folder)} | {ssel} | tgen --nbest 1"


def _ablation(pair, data):
    """A stage is off when it is left out or given empty tables. `--nbest 1` leaves tgen no choice but of forms."""
    folder = use(pair)
    no_phrases = _no_phrases(folder)
    pipelines = {
        "Word for word, inflected": word_for_word(folder),
        "+ `ssel`: learned transfer, constructions and word orders": f"{no_phrases} | ssel | tgen --nbest 1",
        "+ `pmg`: phrases, and so templates and insertions": "pmg | ssel | tgen --nbest 1",
        "+ `tdis`": "pmg | ssel | tdis | tgen --nbest 1",
        "+ `tord`": "pmg | ssel | tesel | tgen --nbest 1",
        "+ `tgen`: the last choice": PIPELINE,
        "All but the phrases": f"{no_phrases} | ssel | tesel | tgen",
        "All but the templates": "pmg | ssel --method none | tesel | tgen",
        "All but `tdis`": "pmg | ssel | tord | tgen",
        "All but `tord`": "pmg | ssel | tdis | tgen",
    }
    return {name: score(command, pair, reported_sets(pair, data)["NTREX test"]) for name, command in pipelines.items()}


def report_meaning(pairs, _):
    rows = []
    for pair in pairs:
        for table in sorted((Path(__file__).parents[1] / "meaning").glob(f"{pair}*.tsv"), key=lambda each: each.stem):
            use(pair)
            own = read_rows(table, pair)
            text = "".join(f"{row.text}\n" for row in own)
            outputs = (run(command, text).splitlines() if command else () for command in (PIPELINE, apertium(pair)))
            held = [str(sum(map(Row.holds, own, lines))) if lines else "" for lines in outputs]
            rows.append([pair, f"`{table.name}`", str(len(own)), *held])
    print_table(["Pair", "Table", "Rows", "Hold", "Hold with Apertium"], rows)
