"""Imamura's table of cleaning methods, and what the patterns cost in time."""

from presemt_tools.core.settings.methods import CHOICES
from tests.bench.quality import score
from tests.bench.shell import code, languages, print_table, run, seconds, variant
from tests.bench.speed import running_text


def _pipeline(flags):
    return f"pmg | ssel {flags} | tesel | tgen"


def _timing(pair, data):
    text = running_text(pair, data, 10_000)
    words = [word for word in text.split() if word.isalpha() and word.islower()][:4000]
    cells = []
    for length in (20, 200, 2000):
        stream = run("pmg", "".join(" ".join(words[at : at + length]) + "\n" for at in range(0, len(words), length)))
        taken = seconds("ssel --method patterns", stream) - seconds("ssel --method patterns", "")
        cells.append(f"{1000 * taken / len(words):.2f} ms")
    templates, patterns = (seconds(_pipeline(f"--method {each}"), text) for each in ("templates", "patterns"))
    return [pair, *cells, f"{templates / patterns:.2f}"]


def report(pairs, data):
    rows, timings = [], []
    test = data / "eval/ntrex/test"
    for pair in (each for each in pairs if each in ("spa-eng", "deu-eng")):
        trees = "".join(f"\n    {data}/eval/pud/pud.{each}.conllu*" for each in languages(pair))
        for name, setting in (("PUD trees", f"sentences ={trees}"), ("Our sentences", "")):
            recipe = variant(pair, f"[methods]\nstructure = patterns\n[patterns]\n{setting}")
            run(f"presemt build {recipe}")
            for cleaning in sorted(CHOICES["cleaning"], reverse=True):
                count = run(f"presemt dump patterns --cleaning {cleaning} | grep -v '^#' | wc -l || true").strip()
                flags = f"--method patterns --cleaning {cleaning} --swapping off"
                rows.append([pair, name, code(flags), count, score(_pipeline(flags), pair, test)])
        others = ["none", "templates --swapping off", "templates", "patterns", "both"]
        for flags in (f"--method {each}" for each in others):
            rows.append([pair, "Our sentences", code(flags), "", score(_pipeline(flags), pair, test)])
        timings.append(_timing(pair, data))
    print_table(["Pair", "Learned from", "`ssel`", "Patterns", "BLEU / chrF"], rows)
    lengths = [f"A word in sentences of {each}" for each in ("20", "200", "2,000")]
    print_table(["Pair", *lengths, "The pipeline's speed, to that with templates"], timings)
