"""Whether drafts keep the source's polarity and its numbers.

Usage: python -m tests.bench.faithfulness [PART]

Polarity is judged by patterns, on the model-written sentences of tests/meaning/polarity.tsv, from 900 sentence pairs.
Numbers are counted in the translations of PART (default: test) that the panel has left.
"""

import os
import re
import sys
from pathlib import Path
from shlex import quote

from .panel import CACHE, SMALL, Entry, lines_of, write_recipe
from .shell import prepare_environment, print_table, run

PAIRS = 900
# Setswana's negators are also possessives and concords, so they count only before a concord or beside a verb's marker.
NEGATIONS = {
    "eng-gle": r"\b(ní|níl\w*|níor|ná|nach|nár|gan)\b",
    "eng-tsn": r"^(ga|se)\b(?! se )|\bga (ke|o|a|e|re|lo|ba|go|se|di)\b|\b(ka|e|o|a|go) s[ea]\b(?! se)|\b(ise|eseng)\b",
}


def polarity(name, data, home):
    entry = Entry(f"{name}-{PAIRS}", "small", (f"small/{name}",), f"eval/small/{name}/dictionary.tsv", PAIRS)
    flags = dict.fromkeys(("--text", "--no-dictionary", "--release"))
    run(f"presemt build {quote(str(write_recipe(entry, home / '.recipes' / entry.name, data, flags)))}")
    rows = [line.split("\t") for line in lines_of(Path(__file__).parents[1] / "meaning/polarity.tsv")[1:]]
    drafts = run(f"presemt translate {entry.name}", "".join(f"{text}\n" for _, text in rows)).splitlines()
    kept = 0
    for (wanted, text), draft in zip(rows, drafts, strict=True):
        holds = bool(re.search(NEGATIONS[name], draft.lower())) == (wanted == "negative")
        print(" " if holds else "!", text, "->", draft, file=sys.stderr)
        kept += holds
    return [name, f"{kept} of {len(rows)}"]


def numbers(line):
    """Without the marks and spaces that group their digits."""
    return {each.lstrip("0") for each in re.findall(r"\d+", re.sub(r"(?<=\d)[\s.,](?=\d{3}\b)", "", line))}


def number_row(name, data, drafts):
    sources = lines_of(data / f"eval/small/{name}/{drafts.suffix[1:]}.{name[:3]}")
    both = [(numbers(source), numbers(draft)) for source, draft in zip(sources, lines_of(drafts), strict=True)]
    kept, invented = [own <= said for own, said in both if own], [bool(said) for own, said in both if not own]
    return [name, *(f"{sum(each) / max(len(each), 1):.1%} of {len(each)}" for each in (kept, invented))]


def main(part="test"):
    data = prepare_environment()
    home = Path(os.environ.setdefault("PRESEMT_HOME", str(CACHE / "checkout")))
    print_table(["Pair", "Polarity kept"], [polarity(name, data, home) for name in NEGATIONS])
    rows = [number_row(name, data, path) for name in SMALL if (path := home / f"{name}.{part}").exists()]
    print_table(["Pair", "Lines that keep their numbers", "Other lines that gain one"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
