"""Which modules are compiled, and when a checkout's compiled modules are out of date."""

import os
import sys

PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
ROOT = os.path.dirname(PACKAGE)
# What is made on the way, kept so that only changed modules are compiled again.
WORK = os.path.join(ROOT, "build", "kernels")
STAMP = os.path.join(WORK, "stamp")

# Plain Python, typed by its annotations.
_BY_FOLDER = {
    "files": "runs tables textfile tries",
    "stream": "tags model markup edits spans ranking paths reader writer",
    "grammar": "clauses pronouns subjects verb_groups verb_places",
    "chooser": "model",
    "analysis": "analyser apertium capitals formatting names sentences spelling tagger tagmap",
    "lexicon": "compounds dictionary hyphens mending pronominal respelling unknown",
    "retagging": "accents candidates forms guesses retagger",
    "phrasing": "phraser",
    "reordering": "blocks clauses mirror plain_clauses rewrites swaps templates",
    "constructions": "symbols table",
    "transfer": """context departures filling late_subjects meaning misstatements multiwords negation offers
        other_orders outcomes quotations rivals roles selector senses translated unused_marks word_transfer""",
    "disambiguation": "company complements disambiguator lemmas relations viterbi",
    "word_order": "gale_shapley index matching noun_links orderer verb_forms",
    "generation": """agreement clause_forms contractions finishing generator government inflector lattice layout
        paradigms search verb_order word_places""",
}
TYPED = [f"{folder}/{name}.py" for folder, names in _BY_FOLDER.items() for name in names.split()]
# Cython proper, for flat arrays and C++ calls. Each has a .pxd file for other compiled modules, and a .pyi for mypy.
_KERNELS = """files/memo files/mapped files/pages chooser/clues chooser/ballots lexicon/tally
    lm/automaton generation/models generation/beam"""
KERNELS = [f"{name}.pyx" for name in _KERNELS.split()]
HEADERS = [
    *(f"{name}.pxd" for name in _KERNELS.split()),
    "files/pages.h",
    "lm/kenlm_interface.h",
    "compiling/shortcuts.h",
]
_OWN = ("modules", "declarations", "constants", "constructors", "records", "extensions")


def module_name(source: str) -> str:
    return "presemt_tools." + source.partition(".")[0].replace("/", ".")


def is_stale() -> bool:
    """Only in a checkout that has been compiled. An installed copy has no stamp."""
    try:
        compiled = os.stat(STAMP).st_mtime
    except OSError:
        return False
    sources = (*TYPED, *KERNELS, *HEADERS, *(f"compiling/{name}.py" for name in _OWN))
    return any(os.stat(os.path.join(PACKAGE, source)).st_mtime > compiled for source in sources)


def refresh() -> None:
    """A compiled module hides its source, so an edit would otherwise have no effect."""
    if not is_stale():
        return
    import fcntl
    import subprocess

    with open(os.path.join(WORK, "lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # The stages of a pipeline start together.
        if is_stale():
            print("presemt: compiling the modules that have changed", file=sys.stderr)
            command = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
            if subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr).returncode:
                sys.exit(f"presemt: cannot compile {PACKAGE}; mend the error above, or run `make setup` there")
