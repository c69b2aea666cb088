"""xfer beside apertium-transfer, and the two tables of Vičič and Forcada for Spanish to Catalan."""

import subprocess
import tempfile
from pathlib import Path

from presemt_tools.core.lm.query import load_model
from presemt_tools.xfer.finishing import Finisher, rest_of_mode
from presemt_tools.xfer.machine import Machine
from presemt_tools.xfer.optimal import OptimalSearch
from presemt_tools.xfer.reports import Audit
from presemt_tools.xfer.scoring import CREDIT, LengthRatio, Scorer
from presemt_tools.xfer.segments import sentences
from presemt_tools.xfer.words import End, read_words
from tests.bench.shell import print_table, run, seconds
from tests.modes import read_mode, with_noun_deleting_rule

SIZES = (480, 1000, 2000)


def ntrex(data, language):
    return "".join((data / f"eval/ntrex/{part}.{language}").read_text() for part in ("tune", "test"))


def report_parity(data):
    rows = []
    for name in ("spa-cat", "cat-spa", "spa-eng", "eng-spa"):
        mode = read_mode(name)
        stream = run(f"apertium-destxt | {mode.before}", ntrex(data, name[:3]))
        commands = [mode.transfer, mode.transfer.replace("apertium-transfer", "xfer") + " 2>/dev/null"]
        theirs, ours = (run(command, stream).split("\n")[:-1] for command in commands)
        same = sum(a == b for a, b in zip(theirs, ours, strict=True))
        times = [seconds(command, stream, 5) for command in commands]
        rows.append([name, f"{same} of {len(theirs)}", *(f"{t:.2f} s" for t in times), f"{times[1] / times[0]:.1f}"])
    print_table(["All of NTREX", "Identical lines", "`apertium-transfer`", "`xfer`", "Ratio"], rows)


def verdicts(rules, finisher, scorer, stream):
    """For each line: whether greedy is beaten, whether it uses rule 1, and whether the best covering never does."""
    machine = Machine(Path(rules))
    search, audit = OptimalSearch(machine, finisher, scorer, 16, 1), Audit(machine.rules)
    lines, results, variables = [], [], machine.initial
    for part in sentences(machine, read_words([stream], "", True, True)):
        if isinstance(part, End):
            uses = [any(move.rule.rule == 0 for each in results for move in each[side].moves) for side in (0, 1)]
            lines.append((any(best is not greedy for greedy, best in results), uses[0], uses[0] and not uses[1]))
            results, variables = [], machine.initial
        else:
            greedy, (best, *_) = search(part, variables)
            audit.add(part, greedy, best)
            results.append((greedy, best))
            variables = best.moves[-1].state
    return lines, [line.split()[1] for line in audit.report() if line.startswith("\nRule")]


def share(count, total):
    return f"{count} of {total}, {count / total:.1%}"


def report_coverage(data, scratch):
    mode, model = read_mode("spa-cat", null_flush=True), scratch / "ca.klm"
    subprocess.run(["presemt", "lm", "-o", model, *sorted(data.glob("mono/ca/*"))], check=True)
    lines = (ntrex(data, "spa") + (data / "eval/pud/pud.spa").read_text()).splitlines()[: SIZES[-1]]
    stream = run(mode.before, run("apertium-destxt -n", "\n".join(lines)).replace("\n", "]\0[").replace("[]", " "))
    ratio = LengthRatio.estimate(data / "eval/ntrex/tune.spa", data / "eval/ntrex/tune.cat")
    print(f"Length ratio on NTREX tune: mean {ratio.mean:.3f}, deviation {ratio.deviation:.3f}.\n")
    scorers = {
        "Model alone": Scorer(load_model(model), None),
        "With the paper's length penalty (`--credit 0`)": Scorer(load_model(model), ratio),
        "With the penalty and the credit (the default)": Scorer(load_model(model), ratio, CREDIT),
    }
    finisher = Finisher(rest_of_mode(mode.path, Path(mode.rules)))
    bad_rules = with_noun_deleting_rule(mode.rules, scratch / "bad.t1x")
    beaten, caught = [], []
    for name, scorer in scorers.items():
        found, _ = verdicts(mode.rules, finisher, scorer, stream)
        beaten.append([name, *(share(sum(line[0] for line in found[:size]), size) for size in SIZES)])
        found, ranking = verdicts(bad_rules, finisher, scorer, stream)
        counts = ([sum(line[column] for line in found[:size]) for column in (2, 1)] for size in SIZES)
        caught.append([name, *(share(*each) for each in counts), str(ranking.index("1,") + 1)])
    print_table(["Greedy is not optimal", *(f"{size:,} lines" for size in SIZES)], beaten)
    print_table(["The noun-deleting rule is caught", *(f"{size:,} lines" for size in SIZES), "Audit rank"], caught)

    greedy = f"xfer -z {mode.rules}"
    optimal = f"{greedy} --coverage optimal --model {model} --mode {mode.path} --mean 1 --deviation 0.1"
    times = [seconds(command, stream, 3) for command in (greedy, optimal)]
    print(
        "On {:,} lines `lrlm` takes {:.2f} s and `optimal` {:.2f} s, {:.1f} times that.".format(
            len(lines), *times, times[1] / times[0]
        )
    )


def report(_, data):
    report_parity(data)
    with tempfile.TemporaryDirectory() as folder:
        report_coverage(data, Path(folder))
