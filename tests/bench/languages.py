"""Pairs for languages that have no tagger, each from a bare recipe, and scored on its `test` part."""

import os
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.learning.building.recipe import find_recipe
from tests.bench.quality import score, word_for_word
from tests.bench.shell import PIPELINE, print_table, seconds

SETS = {"tur": "tatoeba", "ind": "tatoeba", "hin": "tatoeba", "kgv": "field", "swa": "field"}
NAMES = {"tur": "Turkish", "ind": "Indonesian", "hin": "Hindi", "kgv": "Kalamang", "swa": "Swahili news"}
MOST_PAIRS = 2000


def _english(section, names):
    """These settings of spa-eng."""
    config = Config(find_recipe("spa-eng"))
    return "".join(f"{name} = " + "\n    ".join(config.lines(section, name)) + "\n" for name in names)


def _build(data, code, dictionary, pairs=MOST_PAIRS, setting="", from_english=False):
    """Its folder, and the seconds that it took."""
    folder = Path(os.environ["PRESEMT_HOME"], ".recipes", "bare")
    folder.mkdir(parents=True, exist_ok=True)
    for each in (code, "eng"):
        lines = (data / "eval" / SETS[code] / code / f"train.{each}").read_text().splitlines(keepends=True)
        (folder / f"{each}.txt").write_text("".join(lines[:pairs]))
    text = "".join(f"text = {path}\n" for path in (data / "languages" / code).glob("text*"))
    own = f"language = {code}\nsentences = {code}.txt\n{setting}\n"
    english = f"sentences = eng.txt\n{_english('target', ['language', 'analyser', 'tagger'])}"
    if from_english:
        sides = f"[source]\n{english}[target]\n{own}[corpus]\n{text}"
    else:
        sides = f"[source]\n{own}{text}[target]\n{english}[corpus]\n{_english('corpus', ['text'])}"
    (folder / "pair.cfg").write_text(f"{sides}[dictionaries]\nfiles = {dictionary}{' reverse=yes' * from_english}\n")
    os.environ["PRESEMT_PAIR"] = folder.name
    return Path(os.environ["PRESEMT_HOME"], folder.name), seconds(f"presemt build {folder}")


def _dictionary(data, code):
    return next((data / "languages" / code).glob("*.tsv"))


def _stem(data, code):
    return data / "eval" / SETS[code] / code / "test"


def _to_english(data, code):
    def measured(*arguments, **settings):
        _build(data, code, *arguments, **settings)
        return score(PIPELINE, f"{code}-eng", _stem(data, code))

    own, table = data / "languages" / code, _dictionary(data, code)
    _, taken = _build(data, code, table)
    whole = [*own.glob("wiktionary-full.*"), *(data.glob("upstream/**/db.sfm") if code == "kgv" else ())]
    cells = [score(PIPELINE, f"{code}-eng", _stem(data, code)), measured(table, 300)]
    cells.append(measured(table, setting=f"treebanks = {own}/*.conllu.xz") if any(own.glob("*.conllu.xz")) else "")
    return [NAMES[code], *cells, measured(whole[0]) if whole else "", f"{taken:.0f} s"]


def _from_english(data, code):
    folder, _ = _build(data, code, _dictionary(data, code), from_english=True)
    pipelines = PIPELINE, word_for_word(folder)
    return [NAMES[code], *(score(each, f"eng-{code}", _stem(data, code)) for each in pipelines)]


def report(_, data):
    columns = ["All pairs", "300 pairs", "With a treebank too", "With the dictionary as published", "Build"]
    print_table(["To English", *columns], [_to_english(data, code) for code in SETS])
    print_table(["From English", "All pairs", "Word for word"], [_from_english(data, each) for each in ("ind", "swa")])
