"""Toy languages that borrow only a real one's spelling, each built into a pair with English, and literal text."""

import re
from collections import defaultdict
from pathlib import Path

import pytest
from helpers import shell

from presemt_tools import Translator

HERE = Path(__file__).parent
RECIPE = """\
[pair]
sentences = sentences.tsv
[source]
language = {}
[target]
language = {}
[dictionaries]
files = dictionary.tsv reverse={}
[corpus]
text = corpus.txt
"""


def rows_of(path):
    return [line.split("\t") for line in path.read_text().splitlines()[1:]]


def by_pair():
    cases = defaultdict(list)
    for language, direction, *case in rows_of(HERE / "cases.tsv"):
        cases[f"{language}-{direction}"].append(case)
    return cases


def holds(output, wanted, unwanted):
    return re.search(wanted, output) and not (unwanted and re.search(unwanted, output))


@pytest.mark.parametrize(("name", "cases"), by_pair().items(), ids=by_pair())
def test_a_toy_language_is_written_and_read_as_its_sentences_show(name, cases, tmp_path):
    language, _, direction = name.rpartition("-")
    step = 1 if direction == "to" else -1
    own, folder = HERE / "languages" / language, tmp_path / "toy"
    pairs = [row[::step] for row in rows_of(own / "sentences.tsv")]
    folder.mkdir()
    (folder / "pair.cfg").write_text(RECIPE.format(*("eng", "qaa")[::step], "no" if step == 1 else "yes"))
    (folder / "dictionary.tsv").write_text((own / "dictionary.tsv").read_text())
    (folder / "sentences.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in [("source", "target"), *pairs]))
    (folder / "corpus.txt").write_text("".join(f"{target}\n" for _, target in pairs))
    report = shell(f"presemt build {folder}", PRESEMT_HOME=tmp_path / "home").stderr
    assert re.search(r"source: .*quotes = .*\n +target: .*quotes = ", report)

    translate = Translator(tmp_path / "home/toy").translate
    assert not [(text, output) for text, *patterns in cases if not holds(output := translate(text), *patterns)]


@pytest.mark.parametrize("row", rows_of(HERE / "literal.tsv"), ids=lambda row: row[0])
def test_literal_text(shipped, shipped_home, row):
    _, text, wanted, unwanted, flags = row
    if flags:
        command = f"presemt translate spa-eng {flags}"
        output = shell(command, text.replace("␤", "\n"), PRESEMT_HOME=shipped_home).stdout.replace("\n", " ")
    else:
        output = shipped(text)
    assert holds(output, wanted, unwanted), output
