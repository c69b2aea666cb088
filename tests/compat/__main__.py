"""Check today's code against releases: their pairs, saved streams, flags and settings, and their Python API.

Usage: python -m tests.compat [RELEASE...]
"""

import filecmp
import json
import os
import sys
from pathlib import Path
from shlex import quote

from presemt_tools.core.metrics.scorer import Scorer
from presemt_tools.core.settings.methods import flags_of
from tests.bench.shell import PIPELINE, prepare_environment, run

from .interface import offered
from .release import BARE, BARE_CORRECTION, CACHE, CORRECTION, STREAMS, TERM, prepared, restored

HERE = Path(__file__).parent
MOST_LOSS = 0.3
MODEL, RERANKED_LINES = "distilbert/distilgpt2", 20
OLD_CORRECTIONS = {"spa-eng": CORRECTION, BARE: BARE_CORRECTION}
NEW_CORRECTIONS = {
    "spa-eng": ("Nieva sin parar en la sierra.", "The snow never lets up in the hills."),
    BARE: ("The ferry leaves at dawn.", "Mokoro o tsamaya ka masa."),
}


def checks(record, data):
    """What was checked, and whether it holds."""
    released = json.loads(record.read_text())
    can_pack = "flag presemt pack -o VALUE" in released
    folder = prepared(record.stem, data, can_pack)
    user = restored(folder)
    # The source, the release's translation and the reference.
    texts = {"spa-eng": (folder / "source", folder / "tgen", data / "eval/ntrex/tune.eng")}
    if can_pack:
        texts[BARE] = folder / "tune.eng", folder / "bare-translation", folder / "tune.tsn"

    os.environ.update(PRESEMT_HOME=str(user / "home"), PRESEMT_PAIR="spa-eng")
    yield f"{record.name} is what the release offers", released == json.loads((folder / "interface.json").read_text())
    yield from interface_checks(released, user / "home/spa-eng")
    for name, (_, rest) in STREAMS.items():
        yield scored(f"saved {name}", rest, folder / name, *texts["spa-eng"][1:])
    if (folder / "candidates").exists():
        lists, best = ((folder / name).read_text().split("\n")[:RERANKED_LINES] for name in ("candidates", "tgen"))
        chosen = run(f"trank --model {MODEL} --weight 0", "\n".join(lists))
        yield "trank reads its saved candidates", chosen.split("\n") == best

    homes = {"built": user / "home"} | ({"packed": user / "installed"} if can_pack else {})
    pairs = [(kind, home, pair) for kind, home in homes.items() for pair in texts]
    for kind, home, pair in pairs:
        os.environ.update(PRESEMT_HOME=str(home), PRESEMT_PAIR=pair)
        if kind == "packed":
            run(f"presemt install {quote(str(user / pair))}.pair")
        yield scored(f"{kind} {pair}", PIPELINE, *texts[pair])
        yield f"{kind} {pair} has its corrections", is_taught(pair)
    changed = changed_files(folder / "stored", user)
    yield f"all that the release stored is still the same, byte for byte {changed or ''}", not changed

    for kind, home, pair in pairs:
        os.environ.update(PRESEMT_HOME=str(home), PRESEMT_PAIR=pair)
        source, target = NEW_CORRECTIONS[pair]
        (user / "lesson.tsv").write_text(f"{source}\t{target}\n")
        run(f"presemt learn --sentences {quote(str(user / 'lesson.tsv'))}")
        yield f"{kind} {pair} learns a correction", run(PIPELINE, source) == target
        yield f"{kind} {pair} still has the earlier ones", is_taught(pair)


def interface_checks(released, pair):
    missing = set(released) - set(offered())
    yield f"its {len(released)} commands, flags, settings and weights are accepted {missing or ''}", not missing
    program = f"python {quote(str(HERE / 'program.py'))} {quote(str(pair))}"
    yield "a program against its Python API runs", not run(program)
    yield "explain reads its pair", "report" in run("presemt explain", "El informe es largo.")
    for name, _, value in (line.split()[1:] for line in released if line.startswith("method ")):
        flags = ((stage, flags_of(stage)[name]) for stage in ("pmg", "ssel", "tesel"))
        stage, flag = next(each for each in flags if f"flag {each[0]} {each[1]} VALUE" in released)
        command = PIPELINE.replace(stage, f"{stage} {flag} {value}")
        yield command, "report" in run(command, "El informe es largo.")


def scored(what, pipeline, source, translation, reference):
    scorer = Scorer([reference.read_text().splitlines()], ["BLEU"])
    ours, theirs = run(pipeline, source.read_text()), translation.read_text()
    found, wanted = (scorer(text.splitlines())[0].value for text in (ours, theirs))
    same = ", the same bytes" * (ours == theirs)
    return f"{what} | {pipeline}: BLEU {found:.2f}, the release {wanted:.2f}{same}", found >= wanted - MOST_LOSS


def is_taught(pair):
    source, target = OLD_CORRECTIONS[pair]
    corrected, with_term = run(PIPELINE, f"{source}\nTenemos un {TERM[0]}.").split("\n")
    return corrected == target and (pair == BARE or TERM[1] in with_term)


def changed_files(old, new):
    names = [str(path.relative_to(old)) for path in old.rglob("*") if path.is_file()]
    _, different, gone = filecmp.cmpfiles(old, new, names, shallow=False)
    return different + gone


def main(names):
    records = {path.stem: path for path in sorted(HERE.glob("*.json"))}
    if unknown := set(names) - set(records):
        sys.exit(f"{min(unknown)} is no release; there are {', '.join(records)}")
    data, failed = prepare_environment(), False
    # Teaching a pair builds it again, so today's steps are kept from one run to the next.
    os.environ.setdefault("PRESEMT_CACHE", str(CACHE / "today"))
    for name in names or records:
        for what, holds in checks(records[name], data):
            print("ok    " if holds else "FAILED", name, what, flush=True)
            failed |= not holds
    sys.exit(failed)


main(sys.argv[1:])
