"""Reading a compiled Apertium bilingual dictionary, by listing the paths of its transducers."""

import math
import re
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from graphlib import TopologicalSorter
from pathlib import Path

from presemt_tools.core.files.programs import find_program
from presemt_tools.core.files.textfile import read_bytes
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.entry import EMPTY_SIDE, Entry, Skipped, tidy
from presemt_tools.pmg.analysis.tagmap import TagMap

_SYMBOLS = {"@0@": "", "@_SPACE_@": " ", "@_TAB_@": " "}
# Regular expressions without a loop can still spell out more entries than any dictionary has.
_MOST_PATHS = 2_000_000
# A state with so many paths both into it and out of it is part of a regular expression.
_CROWD = 20
_GREATEST_COST = 30.0
_JOINT = re.compile(r"(?<=>)\+")
_TAG = re.compile(r"<[^<>\\]+>")

Arcs = dict[int, list[tuple[int, str, str, float]]]


def read_bidix(path: Path, left: TagMap, right: TagMap, skipped: Skipped) -> Iterator[Entry]:
    with tempfile.NamedTemporaryFile() as plain:
        plain.write(read_bytes(path))
        plain.flush()
        listing = subprocess.run([find_program("lt-print"), "-H", plain.name], capture_output=True)
    if listing.returncode or not listing.stdout:
        raise PresemtError(f"{path}: lt-print cannot list it; name a dictionary compiled by lt-comp")
    for section in listing.stdout.decode().split("\n--\n"):
        for source, target, cost in _paths(section, skipped):
            yield from apertium_entry(source, target, left, right, skipped, cost)


def apertium_entry(
    source: str, target: str, left: TagMap, right: TagMap, skipped: Skipped, cost: float = 0.0
) -> Iterator[Entry]:
    """The entry for two of Apertium's analyses, unless one is empty. A lower `cost` gives a higher weight."""
    weight = math.exp(-max(-_GREATEST_COST, min(cost, _GREATEST_COST)))
    entry = Entry(_word(source, left), _word(target, right), weight)
    if entry.source.lemma and entry.target.lemma:
        yield entry
    else:
        skipped[EMPTY_SIDE] += 1


def _word(analysis: str, tag_map: TagMap) -> Word:
    """Words joined by `+` become a multiword with the tags of the first."""
    words = [tag_map.word(part) for part in _JOINT.split(analysis)]
    lemma = tidy(" ".join(word.lemma for word in words))
    return words[0]._replace(lemma=lemma) if _TAG.search(analysis) else Word(lemma, "")


def _paths(section: str, skipped: Skipped) -> Iterator[tuple[str, str, float]]:
    arcs: Arcs = defaultdict(list)
    finals = {}
    for line in section.split("\n"):
        cells = line.split("\t")
        if len(cells) >= 4:
            source, target = (_SYMBOLS.get(cell, cell) for cell in cells[2:4])
            arcs[int(cells[0])].append((int(cells[1]), source, target, _cost(cells[4:])))
        elif line:
            finals[int(cells[0])] = _cost(cells[1:])
    has_expressions = _drop_expressions(arcs, finals)
    stack = [(0, "", "", 0.0)]
    found = 0
    while stack and found < _MOST_PATHS:
        state, source, target, cost = stack.pop()
        if state in finals:
            found += 1
            yield source, target, cost + finals[state]
        stack += [(to, source + a, target + b, cost + c) for to, a, b, c in reversed(arcs[state])]
    if has_expressions or stack:
        skipped["a section's regular expressions"] += 1


def _drop_expressions(arcs: Arcs, finals: Container[int]) -> bool:
    """Cut the branches that loop, or that spell out classes of letters. The words beside them stay."""
    looping = _looping_states(arcs)
    for state, leaving in arcs.items():
        arcs[state] = [arc for arc in leaving if arc[0] not in looping]
    order = list(TopologicalSorter({state: {arc[0] for arc in own} for state, own in arcs.items()}).static_order())
    paths: dict[int, int] = {}
    for state in order:  # the last states first
        paths[state] = (state in finals) + sum([paths[arc[0]] for arc in arcs[state]])
    arrivals = Counter({0: 1})
    for state in reversed(order):
        for arc in arcs[state]:
            arrivals[arc[0]] += arrivals[state]
    # Words share their beginnings or their ends. Only an expression has many beginnings go on in many spellings.
    crowded = {
        state
        for state in order
        if min(arrivals[state], paths[state]) >= _CROWD and any(len(arc[1]) == 1 for arc in arcs[state])
    }
    for state in order:
        arcs[state] = [arc for arc in arcs[state] if paths[arc[0]] and arc[0] not in crowded]
        paths[state] = state in finals or bool(arcs[state])
    return bool(looping or crowded)


def _cost(cells: list[str]) -> float:
    # lt-print writes the decimal mark of the locale.
    return float(cells[0].replace(",", ".")) if cells and cells[0] else 0.0


def _looping_states(arcs: Arcs) -> set[int]:
    edges = [(state, to) for state, leaving in arcs.items() for to, *_ in leaving]
    if not edges:
        return set()
    size = max(map(max, edges)) + 1
    from scipy.sparse import coo_matrix, csgraph  # It would take a third of the time of `presemt learn`.

    graph = coo_matrix(([True] * len(edges), tuple(zip(*edges, strict=True))), shape=(size, size))
    component = csgraph.connected_components(graph, connection="strong")[1].tolist()
    return {state for state, to in edges if component[state] == component[to]}
