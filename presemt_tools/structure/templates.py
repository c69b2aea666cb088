"""Realignment templates: short sequences of phrases that change places in translation."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.stream.model import Item, Phrase
from presemt_tools.structure.blocks import Block
from presemt_tools.tables import read_table

KIND = "realignments"


class Realignment(NamedTuple):
    pattern: tuple[str, ...]
    order: tuple[int, ...]
    sightings: int
    occurrences: int  # of the pattern on the source side
    score: float


@lru_cache(maxsize=1 << 10)
def describe(item: Item) -> str:
    """Phrase type, head tag and case. An adposition marks case too; a word outside phrases is itself."""
    word = item.word
    if not isinstance(item, Phrase):
        return word.lemma.lower().replace(" ", "_")
    if item.type == "VC":
        finite = any("VerbForm=Fin" in unit.word.features for unit in item.units)
        case = "Fin" if finite else word.feature("VerbForm")
    elif any(unit.word.tag == "ADP" for unit in (item.units[0], item.units[-1])):
        case = "ADP"
    else:
        case = word.feature("PronType") or word.feature("Case")
    return f"{item.type}:{word.tag}:{case}".rstrip(":")


def read_realignments(path: Path) -> Iterable[Realignment]:
    def parse(pattern: str, order: str, count: str, occurrences: str, score: str) -> Realignment:
        keys, places = tuple(pattern.split()), tuple(int(place) - 1 for place in order.split())
        if sorted(places) != list(range(len(keys))):
            raise ValueError(order)
        return Realignment(keys, places, int(count), int(occurrences), float(score))

    return read_table(path, KIND, parse)


class Realigner:
    """Applies the best template first; no phrase is moved twice."""

    def __init__(self, templates: Iterable[Realignment]) -> None:
        ranked = sorted(templates, key=lambda template: template.score)
        self._templates = {template.pattern: template for template in ranked}
        self._prefixes = {pattern[:end] for pattern in self._templates for end in range(1, len(pattern) + 1)}

    def __call__(self, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Block]:
        keys = tuple([describe(block.main) for block in blocks])
        matches = []
        for start in range(len(keys)):
            end = start + 1
            while end <= len(keys) and keys[start:end] in self._prefixes:
                if template := self._templates.get(keys[start:end]):
                    matches.append((-template.score, start, end, template.order))
                if blanks[end] != " ":
                    break
                end += 1
        result = list(blocks)
        free = [True] * len(blocks)
        for _, start, end, order in sorted(matches):
            if all(free[start:end]):
                free[start:end] = [False] * (end - start)
                result[start:end] = [blocks[start + place] for place in order]
        return result
