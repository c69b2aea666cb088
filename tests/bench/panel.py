"""Build and score the panel of language pairs by which every change is judged.

Usage:
  panel [options] [ENTRY...]

An ENTRY is a pair, such as eng-tsn, or a group: small, english or shipped. Without any, all are scored.

Options:
  --quick          Only a few pairs of each group, on the first 500 lines of `tune`.
  --part NAME      tune, or test to report on. [default: test]
  --text           Add each small language's monolingual text. A pair into English takes spa-eng's corpus.
  --no-dictionary  Leave the dictionaries of the small languages out.
  --against NAME   The saved run to print beside this one. [default: 4a00818]
  --save NAME      Add the scores to the saved run of this name.
  --release BIN    Run the commands in this folder, in place of the checkout's.
"""

import json
import os
import sys
from pathlib import Path
from shlex import quote
from statistics import mean
from typing import NamedTuple

from docopt import docopt
from sacrebleu import corpus_bleu, corpus_chrf

from presemt_tools.core.files.config import Config
from presemt_tools.learning.building.recipe import find_recipe

from . import meaning
from .shell import prepare_environment, print_table, run, seconds

RUNS = Path(__file__).with_name("runs")
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "presemt-panel")
SMALL = "eng-tsn", "eng-lug", "fra-bam", "fra-wol", "eng-gle", "spa-aym", "spa-ctp"
QUICK = "eng-tsn-300", "fra-bam-300", "eng-tsn", "spa-ctp", "ind-eng", "kgv-eng", "spa-eng"
QUICK_LINES = 500
APERTIUM = "/usr/share/apertium/apertium-"
TAGGERS = {"eng": f"{APERTIUM}eng-spa/eng-spa", "spa": f"{APERTIUM}eng-spa/spa-eng"}
TAGGERS["fra"] = f"{APERTIUM}fra-cat/fra-cat"


class Entry(NamedTuple):
    name: str
    group: str
    sets: tuple[str, ...]  # folders under eval/; a pair that does not ship learns from the first
    dictionary: str = ""
    pairs: int | None = None

    @property
    def codes(self):
        return self.name.split("-")[:2]


ENTRIES = [
    *(Entry(name, "small", (f"small/{name}",), f"eval/small/{name}/dictionary.tsv") for name in SMALL),
    *(
        Entry(f"{name}-300", "small", (f"small/{name}",), f"eval/small/{name}/dictionary.tsv", 300)
        for name in ("eng-tsn", "fra-bam")
    ),
    Entry("tsn-eng", "english", ("small/eng-tsn",), "eval/small/eng-tsn/dictionary.tsv reverse=yes"),
    *(
        Entry(f"{code}-eng", "english", (f"tatoeba/{code}",), f"languages/{code}/wiktionary.tsv", 2000)
        for code in ("tur", "ind", "hin")
    ),
    Entry("kgv-eng", "english", ("field/kgv",), "languages/kgv/dictionary.tsv"),
    *(
        Entry(name, "shipped", (f"tatoeba/{name.replace('eng', '').strip('-')}", "ntrex"))
        for name in ("spa-eng", "ell-eng", "deu-eng", "eng-deu")
    ),
]


def lines_of(path):
    return path.read_text(encoding="utf-8").removesuffix("\n").split("\n")


def write_recipe(entry, folder, data, arguments):
    """What a user would write: the sentences, the dictionary if there is one, and Debian's taggers."""
    folder.mkdir(parents=True, exist_ok=True)
    own, recipe = data / "eval" / entry.sets[0], ""
    for side, code in zip(("source", "target"), entry.codes, strict=True):
        lines = lines_of(own / f"train.{code}")[: entry.pairs]
        (folder / f"{code}.txt").write_text("".join(line + "\n" for line in lines), encoding="utf-8")
        recipe += f"[{side}]\nlanguage = {code}\nsentences = {code}.txt\n"
        if code in TAGGERS:
            recipe += f"analyser = {TAGGERS[code]}.automorf.bin\ntagger = {TAGGERS[code]}.prob\n"
            if Path(grammar := f"{TAGGERS[code]}.rlx.bin").exists():
                recipe += f"constraint grammar = {grammar}\n"
        elif side == "source" and arguments["--text"]:
            recipe += "".join(f"text = {path}\n" for path in (data / "languages" / code).glob("text*"))
    texts = [f"{entry.codes[1]}.txt", *(own.glob(f"text.{entry.codes[1]}*") if arguments["--text"] else ())]
    if arguments["--text"] and entry.group == "english":
        texts = Config(find_recipe("spa-eng")).lines("corpus", "text")
    recipe += "[corpus]\ntext =\n" + "".join(f"    {each}\n" for each in texts)
    if (data / entry.dictionary.split()[0]).is_file() and not arguments["--no-dictionary"]:
        recipe += f"[dictionaries]\nfiles = {data}/{entry.dictionary}\n"
    elif arguments["--release"]:  # The releases cannot build without one.
        (folder / "dictionary.tsv").write_text("source\ttarget\nokay\tokay\n")
        recipe += "[dictionaries]\nfiles = dictionary.tsv\n"
    (folder / "pair.cfg").write_text(recipe)
    return folder


def scores(translations, references):
    bleu = corpus_bleu(translations, [references])
    return [round(each, 2) for each in (bleu.score, corpus_chrf(translations, [references]).score, bleu.ratio)]


def measure(entry, data, arguments, variant, part):
    """Each row's name, its figures, and those of the published systems."""
    home = Path(os.environ["PRESEMT_HOME"])
    name = entry.name + variant * (entry.group != "shipped")
    recipe = name if entry.group == "shipped" else write_recipe(entry, home / ".recipes" / name, data, arguments)
    print(f"{name}: built in {seconds(f'presemt build {quote(str(recipe))}'):.0f} s", file=sys.stderr)

    def translate(lines):
        return run(f"presemt translate {name}", "".join(line + "\n" for line in lines)).split("\n")[:-1]

    for folder in entry.sets:
        own, most = data / "eval" / folder, QUICK_LINES if arguments["--quick"] else None
        sources, references = (lines_of(own / f"{part}.{code}")[:most] for code in entry.codes)
        translations = translate(sources)
        row = f"{name} {folder.partition('/')[0]}" if len(entry.sets) > 1 else name
        (home / f"{row.replace(' ', '.')}.{part}").write_text("".join(line + "\n" for line in translations))
        published = sorted(own.glob(f"published/*.{entry.codes[1]}")) if part == "test" and not entry.pairs else ()
        yield row, scores(translations, references), {p.stem: scores(lines_of(p), references) for p in published}
    tables = sorted(Path(__file__).parents[1].glob(f"meaning/{entry.name}*.tsv"))
    if rows := [row for table in tables for row in meaning.read_rows(table, entry.name)]:
        held = sum(map(meaning.Row.holds, rows, translate([row.text for row in rows])))
        yield f"{name} meaning", [held, len(rows)], {}


def cell(figures):
    if not figures:
        return ""
    if len(figures) == 2:
        return "{} of {}".format(*figures)
    return " / ".join(f"{each:.{digits}f}" for each, digits in zip(figures, (1, 1, 2), strict=True) if each)


def read_run(name):
    return json.loads(path.read_text()) if (path := RUNS / f"{name}.json").exists() else {}


def save(name, sample, row, figures):
    whole = read_run(name)
    whole.setdefault(sample, {})[row] = figures
    RUNS.mkdir(exist_ok=True)
    text = json.dumps(whole, sort_keys=True).replace('], "', '],\n  "').replace('}, "', '},\n "')
    (RUNS / f"{name}.json").write_text(text + "\n")


def main(arguments):
    data = prepare_environment()
    if arguments["--release"]:
        os.environ["PATH"] = arguments["--release"] + os.pathsep + os.environ["PATH"]
    os.environ.setdefault("PRESEMT_HOME", str(CACHE / ("release" if arguments["--release"] else "checkout")))
    part = "tune" if arguments["--quick"] else arguments["--part"]
    sample = "quick" if arguments["--quick"] else part
    variant = "+text" * arguments["--text"] + "-bare" * arguments["--no-dictionary"]
    wanted = set(arguments["ENTRY"] or (QUICK if arguments["--quick"] else [each.name for each in ENTRIES]))
    if unknown := wanted - {name for each in ENTRIES for name in each[:2]}:
        sys.exit(f"the panel has no entry {', '.join(unknown)}")
    saved, table = read_run(arguments["--against"]).get(sample, {}), []
    for group in dict.fromkeys(each.group for each in ENTRIES):
        own = []
        for entry in (each for each in ENTRIES if each.group == group and wanted & {each.name, group}):
            for row, figures, published in measure(entry, data, arguments, variant, part):
                before = saved.get(row) or saved.get(row.replace(variant, ""))
                others = "; ".join(f"{name} {cell(each)}" for name, each in published.items())
                table.append([row, cell(figures), cell(before), others])
                own += [(figures, before)] * (len(figures) == 3)
                if arguments["--save"]:
                    save(arguments["--save"], sample, row, figures)
        if len(own) > 1:
            means = (
                [all(each) and mean(each) for each in zip(*run, strict=True)] if all(run) else ()
                for run in zip(*own, strict=True)
            )
            table.append([f"**Mean, {group}**", *map(cell, means), ""])
    print_table([f"BLEU / chrF / length on {sample}", "Now", arguments["--against"], "Published"], table)


if __name__ == "__main__":
    main(docopt(__doc__))
