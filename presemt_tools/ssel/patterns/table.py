"""Transfer patterns as a text table that can be edited, and the three ways to clean it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tables import read_table

KIND = "patterns"
COLUMNS = "category, source pattern, head, target pattern, count, examples: each variable's headword=its translation"
VARIABLES = "XYZUVW"
_VARIABLE = re.compile(rf"[{VARIABLES}]:\S+")
_CHI_SQUARED_95 = 3.841

# For each variable, its headword and how that was translated: together, the pattern's local dictionary.
Example = tuple[tuple[str, str], ...]


class Part(NamedTuple):
    """Of a target pattern: a variable, a source word with its translation, or an inserted word."""

    place: int | None  # among the source pattern's variables and words
    lemma: str = ""


class Pattern(NamedTuple):
    category: str
    source: tuple[str, ...]  # variables such as X:NP, words, and bigram markers such as <NOUN-Fin>
    head: int
    target: tuple[Part, ...]
    frequency: int
    examples: tuple[Example, ...]

    @property
    def elements(self) -> list[str]:
        return [each for each in self.source if not is_marker(each)]

    @property
    def target_text(self) -> str:
        names = [name_of(each) for each in self.elements]
        parts = (("" if place is None else names[place], lemma) for place, lemma in self.target)
        return " ".join(name if name in VARIABLES and name else f"{name}>{lemma}" for name, lemma in parts)


def is_variable(element: str) -> bool:
    return bool(_VARIABLE.fullmatch(element))


def is_marker(element: str) -> bool:
    return element[0] == "<" and element[-1] == ">"


def name_of(element: str) -> str:
    return element[0] if is_variable(element) else element


def row_of(pattern: Pattern) -> tuple[object, ...]:
    examples = " | ".join(" ".join(map("=".join, example)) for example in pattern.examples)
    head = name_of(pattern.elements[pattern.head])
    return pattern.category, " ".join(pattern.source), head, pattern.target_text, pattern.frequency, examples


def parse_pattern(category: str, source: str, head: str, target: str, count: str, examples: str = "") -> Pattern:
    elements = [each for each in source.split() if not is_marker(each)]
    free: list[str | None] = [*map(name_of, elements)]
    head_place, parts = free.index(head.strip()), []
    for name, _, lemma in (each.partition(">") for each in target.split()):
        parts.append(Part(free.index(name) if name else None, lemma))
        if name:
            free[free.index(name)] = None
    listed = tuple(
        tuple(word.partition("=")[::2] for word in example.split())
        for example in examples.split("|")
        if example.strip()
    )
    variables = sum(map(is_variable, elements))
    drops_variable = any(name and is_variable(element) for name, element in zip(free, elements, strict=True))
    if len(elements) < 2 or drops_variable or int(count) < 1 or any(len(each) != variables for each in listed):
        raise ValueError(source)
    return Pattern(category.strip(), tuple(source.split()), head_place, tuple(parts), int(count), listed)


def read_patterns(path: Path) -> list[Pattern]:
    return list(read_table(path, KIND, parse_pattern))


def cleaned(patterns: Sequence[Pattern], method: str) -> Iterator[Pattern]:
    sources: Counter[object] = Counter()
    targets: Counter[object] = Counter()
    for each in patterns:
        sources[each.category, each.source] += each.frequency
        targets[each.target_text] += each.frequency
    total = sources.total()
    for each in patterns:
        counts = each.frequency, sources[each.category, each.source], targets[each.target_text], total
        if passes(method, each.frequency, *counts):
            yield each


def passes(method: str, frequency: int, both: float, source: float, target: float, total: float) -> bool:
    """Whether a pair of sides survives a cleaning, given how often they occur together, each, and all sides do."""
    if method != "chi-squared":
        return method == "none" or frequency > 2
    # The test needs frequent pairs, and only those count that occur together more often than by chance.
    excess = both * total - source * target
    is_frequent = both > 40 or (both > 20 and min(source, target) >= both + 5)
    spread = source * target * (total - source) * (total - target)
    return is_frequent and excess > 0 and total * excess**2 >= _CHI_SQUARED_95 * spread
