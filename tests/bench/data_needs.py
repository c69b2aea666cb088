"""What the sentence pairs and the core dictionary are worth, by building the pair again with less or other data."""

import json
import subprocess
import tempfile
import time
from pathlib import Path

from presemt_tools.pair.recipe import Recipe, find_recipe
from tests.bench.quality import TEST_SETS, scores
from tests.bench.shell import languages, print_table

SIZES = (25, 50, 100, 200, 300)
CURVES = Path("docs/learning-curve.json")


def _build_and_score(pair, data, settings, files=None):
    """The BLEU and chrF of the pair with these settings changed, and the seconds that its build took."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "variant")
        folder.mkdir()
        (folder / "pair.cfg").write_text(f"[pair]\nextends = {pair}\n{settings}")
        for name, lines in (files or {}).items():
            (folder / name).write_text("".join(line + "\n" for line in lines))
        started = time.monotonic()
        subprocess.run(["presemt", "build", folder], check=True, stderr=subprocess.DEVNULL)
        seconds = time.monotonic() - started
    return *scores("presemt translate -j 2 variant", pair, data / TEST_SETS["NTREX test"]), seconds


def _with_sentences(pair, data, source, target):
    settings = "[source]\nsentences = source\n[target]\nsentences = target\n"
    return _build_and_score(pair, data, settings, {"source": source, "target": target})


def report(pair, data):
    recipe = Recipe(find_recipe(pair))
    ours = [resource.path().read_text().splitlines() for resource in recipe.sentences()]
    news = [(data / f"eval/ntrex/tune.{code}").read_text().splitlines()[:200] for code in languages(pair)]
    results = {
        f"Our first {size} sentence pairs": _with_sentences(pair, data, *(side[:size] for side in ours))
        for size in SIZES
    }
    _draw(pair, [round(bleu, 1) for bleu, _, _ in results.values()])
    results["200 lines of NTREX tune in their place"] = _with_sentences(pair, data, *news)
    results["All our pairs but the last"] = _with_sentences(pair, data, *(side[:-1] for side in ours))
    public = [
        f"\n    {each.path()}"
        + "".join(f" {name}={each.options[name]}" for name in ("reverse", "weight") if name in each.options)
        for each in recipe.resources("dictionaries", "files", ("reverse", "weight"))
        if each.place != "core.tsv"
    ]
    results["Without the core dictionary"] = _build_and_score(pair, data, f"[dictionaries]\nfiles ={''.join(public)}\n")
    rows = [[name, f"{bleu:.1f} / {chrf:.1f}", f"{seconds:.0f} s"] for name, (bleu, chrf, seconds) in results.items()]
    print_table(["Other data, on NTREX test", "BLEU / chrF", "Rebuild"], rows)


def _draw(pair, curve):
    """The curves of pairs that this run leaves out stay as they were last measured."""
    from matplotlib import figure, rcParams

    curves = (json.loads(CURVES.read_text()) if CURVES.exists() else {}) | {pair: curve}
    CURVES.write_text(json.dumps(curves) + "\n")
    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "curve"})
    plot = figure.Figure(figsize=(6, 3.6), layout="constrained")
    axes = plot.subplots()
    for name, values in curves.items():
        axes.plot(SIZES, values, marker="o", label=name)
    axes.set(xlabel="Sentence pairs", ylabel="BLEU on NTREX test", xticks=SIZES, ylim=(0, None))
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right", ncols=2)
    plot.savefig(CURVES.with_suffix(".svg"), metadata={"Date": None, "Creator": None})
