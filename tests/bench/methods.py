"""What each of the papers' methods changes in BLEU on NTREX test, and whether their findings appear."""

from functools import cache

from presemt_tools.core.metrics.scorer import Scorer
from presemt_tools.core.settings.methods import flags_of, read_methods
from presemt_tools.pair import layout
from presemt_tools.tools.evaluation.significance import compare
from tests.bench.findings import CLAIMS, VARIANTS
from tests.bench.shell import languages, print_table, run


class Trial:
    """One pair under many flags. Flags that only repeat the pair's defaults are the default's own run."""

    def __init__(self, pair, data):
        run(f"presemt build {pair} --all")
        self.pair, self.folder = pair, layout.home() / pair
        self.source, reference = ((data / f"eval/ntrex/test.{code}").read_text() for code in languages(pair))
        self.scorer = Scorer([reference.splitlines()], ["BLEU"])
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

    def difference(self, better, worse):
        texts = (_staged(self.pipeline(each), self.source).splitlines() for each in (worse, better))
        return compare(self.scorer, "BLEU", *texts)

    def verdict(self, claim):
        value, _, p = self.difference(claim.better, claim.worse)
        if value > 0 and p < 0.05:
            return f"Appears: {value:+.2f}, p = {p:.3f}"
        return f"{'Not significant' if round(value, 2) > 0 else 'Does not appear'}: {value:+.2f}, p = {p:.3f}"


@cache
def _staged(pipeline, text):
    """A pipeline's output. Pipelines that begin alike share that work."""
    before, _, last = pipeline.rpartition(" | ")
    return run(last, _staged(before, text) if before else text)


def _name(variant):
    return "`tord \\| tdis`" if "first" in variant else ", ".join(f"`{a} {b}`" for a, b in variant.items())


def report(pairs, data):
    trials = [Trial(pair, data) for pair in pairs]
    rows = [
        [_name(variant), *("{0:+.2f} (p = {2:.2f})".format(*each.difference(variant, {})) for each in trials)]
        for variant in VARIANTS
        if any(each.pipeline(variant) != each.pipeline({}) for each in trials)
    ]
    print_table(["In place of the default", *(f"BLEU of {each.pair}" for each in trials)], rows)
    rows = [[claim.finding, *(each.verdict(claim) for each in trials)] for claim in CLAIMS]
    print_table(["The papers found", *(f"BLEU of {each.pair}" for each in trials)], rows)
