"""Compare every method with the pair's default, and print the result as Markdown.

Usage:
  experiments [--summary] [PAIR...]

Options:
  --summary  Only what each method changes in BLEU, and the papers' claims.
"""

import os
import subprocess
import tempfile
import time
from functools import cache
from pathlib import Path
from statistics import fmean

from docopt import docopt

from presemt_tools.core.metrics.scorer import Scorer
from presemt_tools.core.settings.methods import flags_of, read_methods
from presemt_tools.core.settings.weights import Weights, format_weights
from presemt_tools.learning.tuning.evolution import OPTIMISERS
from presemt_tools.pair import layout
from presemt_tools.tools.evaluation.significance import compare
from tests.bench.findings import PLAIN, TOPICS
from tests.bench.shell import languages, prepare_environment, print_table, run

METRICS = ("BLEU", "NIST", "METEOR", "TER")
GENERATIONS, POPULATION = 5, 6
INTRODUCTION = """\
# The methods compared

Each row changes the flags that it shows, and keeps the pair's tuned weights.

- BLEU, NIST, METEOR (Porter stems, no synonyms) and TER are on [NTREX test](results.md#method). A lower TER is better.
- *Change* is in BLEU against the default, with its 95% bootstrap interval. *p* is from the paired t-test.
- *Tune* is the mean of BLEU and chrF on NTREX tune, by which a recipe's defaults are chosen. The weights were tuned for
  the default, which favours it.
- *Words/s* is on one core: the test set's words over the five stages' processor time, with start-up. It is rough.

The papers measured Greek to English on 200 sentences, with billions of words of English, and took each decision at
once. Here the surface model has the last word, which leaves the earlier stages less to gain or lose.
"""


class Trial:
    """One pair under many flags. Flags that only repeat the pair's defaults are the default's own run."""

    def __init__(self, pair, data):
        subprocess.run(["presemt", "build", pair, "--all"], check=True)
        self.pair, self.folder, self.ntrex = pair, layout.home() / pair, data / "eval/ntrex"
        self.source, reference = ((self.ntrex / f"test.{code}").read_text() for code in languages(pair))
        self.tune_source, tune_reference = ((self.ntrex / f"tune.{code}").read_text() for code in languages(pair))
        self.tune_scorer = Scorer([tune_reference.splitlines()], ["BLEU", "chrF"])
        self.scorer = Scorer([reference.splitlines()], METRICS, "porter")
        self.defaults = read_methods(self.folder / layout.FILES["methods"])._asdict()

    def pipeline(self, variant):
        stages = ["pmg", "ssel", *(["tord", "tdis"] if "first" in variant else ["tdis", "tord"]), "tgen"]
        commands = []
        for stage in stages:
            words = variant.get(stage, "").split()
            own = {flag: self.defaults[setting] for setting, flag in flags_of(stage).items()}
            flags = [
                f"{flag} {value}" for flag, value in zip(words[::2], words[1::2], strict=True) if own.get(flag) != value
            ]
            commands.append(" ".join([stage, "-p", self.pair, *flags]))
        return " | ".join(commands)

    def translated(self, pipeline):
        text, taken = _staged(pipeline, self.source)
        return text.splitlines(), len(self.source.split()) / taken

    def difference(self, better, worse):
        return compare(self.scorer, "BLEU", *(self.translated(self.pipeline(each))[0] for each in (worse, better)))

    def cells(self, variant, baseline):
        lines, speed = self.translated(self.pipeline(variant))
        found = [f"{score.value:.2f}" for score in self.scorer(lines)]
        if self.pipeline(variant) == self.pipeline(baseline):
            return [*found, f"{speed:,.0f}", "", ""]
        value, (low, high), p = self.difference(variant, baseline)
        return [*found, f"{speed:,.0f}", f"{value:+.2f} ({low:+.2f} to {high:+.2f})", f"{p:.3f}"]

    def rows(self, variants):
        for variant in [{}, *(each for each in variants if self.pipeline(each) != self.pipeline({}))]:
            lines = _staged(self.pipeline(variant), self.tune_source)[0].splitlines()
            tuned = fmean(score.value for score in self.tune_scorer(lines))
            yield [self.pair, _name(variant) or "**default**", *self.cells(variant, {}), f"{tuned:.2f}"]

    def verdict(self, claim):
        value, _, p = self.difference(claim.better, claim.worse)
        if value > 0 and p < 0.05:
            return f"Appears: {value:+.2f}, p = {p:.3f}"
        return f"{'Not significant' if round(value, 2) > 0 else 'Does not appear'}: {value:+.2f}, p = {p:.3f}"

    def optimiser_rows(self, scratch):
        """Each starts from the untuned weights, in a pair that links to this one's other files."""
        untuned = scratch / self.pair
        untuned.mkdir()
        weights = untuned / layout.FILES["weights"]
        weights.write_text(format_weights(Weights()))
        for path in self.folder.iterdir():
            if path.name != weights.name:
                (untuned / path.name).symlink_to(path)
        source, reference = (self.ntrex / f"tune.{code}" for code in languages(self.pair))
        baseline = _with_weights(weights)
        yield [self.pair, "untuned", *self.cells(baseline, baseline), "", ""]
        for name in ("lists", *OPTIMISERS):
            found, started = scratch / f"{self.pair}-{name}.cfg", time.monotonic()
            budget = f"--optimiser {name}" + f" --generations {GENERATIONS} --population {POPULATION}" * (
                name != "lists"
            )
            command = f"PRESEMT_CACHE={found}.cache presemt tune {untuned} -s {source} -r {reference} -o {found}"
            before, after = run(f"{command} {budget}", "").splitlines()[-1].split()[3:5]
            extra = [f"{float(after) - float(before):+.2f}", f"{time.monotonic() - started:.0f} s"]
            yield [self.pair, f"`{name}`", *self.cells(_with_weights(found), baseline), *extra]


def _with_weights(path):
    return dict.fromkeys(("ssel", "tdis", "tord", "tgen"), f"--weights {path}")


@cache
def _staged(pipeline, text):
    """A pipeline's output and its seconds of processor time. Pipelines that begin alike share that work."""
    before, _, last = pipeline.rpartition(" | ")
    stream, taken = _staged(before, text) if before else (text, 0.0)
    started = sum(os.times()[2:4])
    return run(last, stream), taken + sum(os.times()[2:4]) - started


def _name(variant):
    return "`tord \\| tdis`" if "first" in variant else ", ".join(f"`{a} {b}`" for a, b in variant.items())


def summarise(trials):
    variants = [variant for topic in TOPICS for variant in topic.variants if PLAIN not in str(variant)]
    rows = [
        [_name(variant), *("{0:+.2f} (p = {2:.2f})".format(*each.difference(variant, {})) for each in trials)]
        for variant in variants
        if any(each.pipeline(variant) != each.pipeline({}) for each in trials)
    ]
    print_table(["In place of the default", *(f"BLEU of {each.pair}" for each in trials)], rows)
    rows = [[claim.finding, *(each.verdict(claim) for each in trials)] for topic in TOPICS for claim in topic.claims]
    print_table(["The papers found", *(f"BLEU of {each.pair}" for each in trials)], rows)


def main():
    data = prepare_environment()
    os.environ.pop("PRESEMT_PAIR", None)
    arguments = docopt(__doc__)
    trials = [Trial(pair, data) for pair in arguments["PAIR"] or ["ell-eng", "spa-eng"]]
    if arguments["--summary"]:
        summarise(trials)
        return
    columns = [*METRICS, "Words/s", "Change", "p"]
    print(INTRODUCTION)
    print_table(["Default", *trials[0].defaults], [[each.pair, *each.defaults.values()] for each in trials])
    for topic in TOPICS:
        print(f"## {topic.title}\n\n{topic.remark}\n")
        print_table(["Pair", "Method", *columns, "Tune"], [row for each in trials for row in each.rows(topic.variants)])
        verdicts = [[claim.finding, *(each.verdict(claim) for each in trials)] for claim in topic.claims]
        print_table(["The papers found", *(f"BLEU of {each.pair}" for each in trials)], verdicts)
    print(
        f"## Optimisers\n\nEach has {GENERATIONS} generations of {POPULATION}, seed 1, and 3/4 of NTREX tune. "
        "*Change* is against the untuned weights;\n*held out* is the gain in BLEU on the last quarter. "
        "The report names these optimisers but does not score them.\n"
        "The untuned weights were themselves chosen by trials on all of NTREX tune, so there is little left to gain.\n"
    )
    with tempfile.TemporaryDirectory() as scratch:
        rows = [row for each in trials for row in each.optimiser_rows(Path(scratch))]
    print_table(["Pair", "Optimiser", *columns, "Held out", "Time"], rows)


if __name__ == "__main__":
    main()
