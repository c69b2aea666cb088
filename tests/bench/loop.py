"""Measure the translator's loop: the memory, the confidences, and learning at once.

Usage:
  loop memory [options] ENTRY...
  loop confidence [options] ENTRY...
  loop online [options] ENTRY...
  loop timing [options] ENTRY...
  loop defaults [options] ENTRY...

memory      How many of a pair's own sentences come back, and what the memory does to new text.
confidence  The lines' rank correlation with chrF; the words' AUC, and their calibration error over ten bins.
online      Translating lines in order, and learning the reference of each.
timing      The processor time of learning and forgetting.
defaults    The confidence table for pairs whose builds hold nothing out, to be learned with `--part tune`.

An ENTRY is one of the panel, such as eng-tsn. With a number, as in eng-gle-300, it has so many sentence pairs.

Options:
  --part NAME    tune, or test to report on. [default: test]
  --lines N      Take the first N lines. [default: 500]
  --rebuild N    Compare with a rebuild after every N lines, unless N is 0. [default: 50]
  --untuned      Keep the default weights and the general confidence table, which saves most of a build.
  --built        Take the pairs as they are, if they are built.
"""

import os
import shutil
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from shlex import quote
from statistics import mean, median

import numpy as np
from docopt import docopt
from sacrebleu import sentence_chrf
from scipy.stats import mannwhitneyu, spearmanr

from presemt_tools import Translator
from presemt_tools.core.files.delimited import format_cell
from presemt_tools.core.stream.batches import Chain, by_lines
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.tuning.confidence import fitted, trials
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline, Watched
from presemt_tools.tgen.confidence import Confidence, write_confidence
from presemt_tools.tools.teacher import Teacher

from . import panel
from .shell import prepare_environment, print_table, run

BINS = 10


class Subject:
    """A built pair, and lines that it has not seen."""

    def __init__(self, name, data, arguments):
        entries = {each.name: each for each in panel.ENTRIES}
        base, _, size = name.rpartition("-")
        entry = entries.get(name) or entries[base]._replace(name=name, pairs=int(size))
        self.name, self.home = name, Path(os.environ["PRESEMT_HOME"])
        self.recipe = self.home / ".recipes" / name
        if not (arguments["--built"] and (self.home / name).exists()):
            if entry.group != "shipped":
                panel.write_recipe(entry, self.recipe, data, {"--text": 0, "--no-dictionary": 0, "--release": 0})
                with (self.recipe / "pair.cfg").open("a") as recipe:
                    recipe.write("[weights]\n" * arguments["--untuned"])
            run(f"presemt build {name if entry.group == 'shipped' else quote(str(self.recipe))}")
        own, self.codes = data / "eval" / entry.sets[0], entry.codes
        sides = (panel.lines_of(own / f"{arguments['--part']}.{code}") for code in entry.codes)
        self.sources, self.references = (each[: int(arguments["--lines"])] for each in sides)

    def score(self, translations):
        return panel.cell(panel.scores(translations, self.references))

    @contextmanager
    def taught(self):
        """What it learns within is gone afterwards."""
        with tempfile.TemporaryDirectory(dir=self.home) as scratch:
            shutil.copytree(self.home / self.name, Path(scratch, "pair"))
            try:
                yield
            finally:
                for name in ("corrections.tsv", "glossary.tsv"):
                    (Teacher(Watched(BuiltPair(self.name))).folder / name).unlink(missing_ok=True)
                shutil.rmtree(self.home / self.name)
                Path(scratch, "pair").rename(self.home / self.name)


def write_rows(rows, path):
    path.write_text("".join("\t".join(map(format_cell, row)) + "\n" for row in [("source", "target"), *rows]))


def timed(action, *arguments):
    """Its result, and the processor time of this process and of those that it waited for."""
    before = time.process_time() + sum(os.times()[2:4])
    return action(*arguments), time.process_time() + sum(os.times()[2:4]) - before


def memory(subject, _):
    def plain(lines):
        own = Pipeline(BuiltPair(subject.name), Options())
        stages = Chain(own.phraser, own.ssel.select, own.tesel)
        return list(map("".join, by_lines(own.tgen, by_lines(stages, list(own.analyser.read_all(lines))))))

    def remembering(lines):
        return Pipeline(BuiltPair(subject.name), Options())(lines)

    known = BuiltPair(subject.name).memory()
    given = {}
    for each in map(known.example, range(known.built)):
        given.setdefault(each.source, set()).add(each.target)
    back = sum(text in own for text, own in zip(remembering(list(given)), given.values(), strict=True))
    (before, slow), (after, fast) = timed(plain, subject.sources), timed(remembering, subject.sources)
    changed = sum(map(str.__ne__, before, after))
    return {
        "Own sentences back": f"{back} of {len(given)}",
        "Without the memory": subject.score(before),
        "With it": subject.score(after),
        "Lines changed": changed,
        "Time with it": fast / slow,
    }


def confidence(subject, _):
    drafts = Translator(subject.name).drafts("\n".join(subject.sources))
    words_of = Pipeline(BuiltPair(subject.name), Options()).drafter.words
    chrfs, sure, right = [], [], []
    for draft, reference in zip(drafts, subject.references, strict=True):
        chrfs.append(sentence_chrf(draft["text"], [reference]).score / 100)
        wanted = set(map(key, words_of(reference)))
        sure += [word["confidence"] for word in draft["words"]]
        right += [key(word["text"]) in wanted for word in draft["words"]]
    sure, right, lines = np.array(sure), np.array(right), [draft["confidence"] for draft in drafts]
    bins = np.minimum(sure * BINS, BINS - 1).astype(int)
    return {
        "Spearman": spearmanr(lines, chrfs).statistic,
        "AUC": mannwhitneyu(sure[right], sure[~right]).statistic / right.sum() / (~right).sum(),
        "Calibration error": np.abs(np.bincount(bins, sure - right)).sum() / len(sure),
        "Words said right": sure.mean(),
        "Words right": right.mean(),
        "chrF said": mean(lines),
        "chrF": mean(chrfs),
    }


def online(subject, arguments):
    pairs, step = list(zip(subject.sources, subject.references, strict=True)), int(arguments["--rebuild"])
    translator, drafts = Translator(subject.name), []
    row = {"No learning": subject.score(translator.translate("\n".join(subject.sources)).split("\n"))}
    with subject.taught():
        for source, reference in pairs:
            drafts.append(translator.translate(source))
            translator.learn(source, reference)
    row["At once"], drafts = subject.score(drafts), []
    print(subject.name, row, file=sys.stderr)
    with subject.taught():
        for start in range(0, len(pairs), step) if step else ():
            if start:
                write_rows(pairs[:start], subject.recipe / "corrections.tsv")
                run(f"presemt learn {subject.name} --rebuild")
            drafts += translator.translate("\n".join(subject.sources[start : start + step])).split("\n")
    return row | ({f"A rebuild every {step}": subject.score(drafts)} if step else {})


def timing(subject, _):
    """Medians in seconds, after all the lines but ten have been learned. Each includes translating the next line."""
    *earlier, (last, reference) = zip(subject.sources, subject.references, strict=True)
    translator, command = Translator(subject.name), f"presemt learn {subject.name}"

    def then_translate(action, *arguments):
        return timed(lambda: (action(*arguments), translator.translate(last)))[1]

    def from_file(flag, rows):
        with tempfile.NamedTemporaryFile(suffix=".tsv") as file:
            write_rows(rows, Path(file.name))
            return timed(run, f"{command} {flag} {file.name}")[1]

    with subject.taught():
        from_file("--sentences", earlier[:-10])
        learning = [then_translate(translator.learn, *each) for each in earlier[-10:]]
        return {
            "Pairs": BuiltPair(subject.name).memory().built,
            "learn()": median(learning),
            "Its slowest": max(learning),
            "forget()": median(then_translate(translator.forget, source) for source, _ in earlier[-3:]),
            "learn_term()": median(then_translate(translator.learn_term, f"term{at}", "x") for at in range(3)),
            "--sentences": from_file("--sentences", [(last, reference)]),
            "--forget": timed(run, f"{command} --forget={quote(last)}")[1],
            "--glossary": from_file("--glossary", [("term", "x")]),
        }


def defaults(subjects):
    tried = [
        each
        for own in subjects
        for each in trials(Pipeline(BuiltPair(own.name), Options()), [*zip(own.sources, own.references, strict=True)])
    ]
    with tempfile.NamedTemporaryFile() as prior:
        # Held-out text has few sentences to mend, if any, so the weight of a word that stays starts from a guess.
        write_confidence({"word": {"kept": 2.0}}, Path(prior.name))
        write_confidence(fitted(tried, Confidence(Path(prior.name))), Path("/dev/stdout"))


def main(arguments):
    data = prepare_environment()
    os.environ.setdefault("PRESEMT_HOME", str(panel.CACHE / "checkout"))
    subjects = (Subject(name, data, arguments) for name in arguments["ENTRY"])
    if arguments["defaults"]:
        defaults(subjects)
        return
    measure = next(each for each in (memory, confidence, online, timing) if arguments[each.__name__])
    rows = {}
    for subject in subjects:
        rows[subject.name] = measure(subject, arguments)
        print(subject.name, rows[subject.name], file=sys.stderr)
    columns = list(next(iter(rows.values())))
    if measure is confidence and len(rows) > 1:
        rows["**Mean**"] = {name: mean(row[name] for row in rows.values()) for name in columns}
    cells = [
        [name, *(f"{each:.3f}" if isinstance(each, float) else str(each) for each in row.values())]
        for name, row in rows.items()
    ]
    print_table([f"{arguments['--lines']} lines of {arguments['--part']}", *columns], cells)


if __name__ == "__main__":
    main(docopt(__doc__))
