"""Reading a compiled Apertium bilingual dictionary, by listing the paths of its transducers."""

import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from presemt_tools.analysis.tagmap import TagMap
from presemt_tools.errors import PresemtError
from presemt_tools.lexicon.entry import Entry, Skipped
from presemt_tools.programs import find_program

_SYMBOLS = {"@0@": "", "@_SPACE_@": " ", "@_TAB_@": " "}
# Regular expressions without a loop can still spell out more entries than any dictionary has.
_MOST_PATHS = 2_000_000

Arcs = dict[int, list[tuple[int, str, str]]]


def read_bidix(path: Path, left: TagMap, right: TagMap, skipped: Skipped) -> Iterator[Entry]:
    listing = subprocess.run([find_program("lt-print"), "-H", path], capture_output=True)
    if listing.returncode or not listing.stdout:
        raise PresemtError(f"{path}: lt-print cannot list it; name a dictionary compiled by lt-comp")
    for section in listing.stdout.decode().split("\n--\n"):
        for source, target in _paths(section, skipped):
            yield from apertium_entry(source, target, left, right, skipped)


def apertium_entry(source: str, target: str, left: TagMap, right: TagMap, skipped: Skipped) -> Iterator[Entry]:
    entry = Entry(left.word(source), right.word(target))
    if entry.source.lemma.strip() and entry.target.lemma.strip():
        yield entry
    else:
        skipped["one side is empty"] += 1


def _paths(section: str, skipped: Skipped) -> Iterator[tuple[str, str]]:
    arcs: Arcs = defaultdict(list)
    finals = set()
    for line in section.split("\n"):
        cells = line.split("\t")
        if len(cells) >= 4:
            arcs[int(cells[0])].append((int(cells[1]), *(_SYMBOLS.get(cell, cell) for cell in cells[2:4])))  # type: ignore[arg-type]
        elif line:
            finals.add(int(cells[0]))
    looping = _looping_states(arcs)
    stack = [(0, "", "")]
    found = 0
    while stack and found < _MOST_PATHS:
        state, source, target = stack.pop()
        if state in finals:
            found += 1
            yield source, target
        stack += [(to, source + a, target + b) for to, a, b in reversed(arcs[state]) if to not in looping]
    if looping or stack:
        skipped["a section's regular expressions"] += 1


def _looping_states(arcs: Arcs) -> set[int]:
    edges = [(state, to) for state, leaving in arcs.items() for to, _, _ in leaving]
    if not edges:
        return set()
    size = max(map(max, edges)) + 1
    graph = coo_matrix(([True] * len(edges), tuple(zip(*edges, strict=True))), shape=(size, size))
    component = connected_components(graph, connection="strong")[1].tolist()
    return {state for state, to in edges if component[state] == component[to]}
