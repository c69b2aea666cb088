"""Reading the XML source of an Apertium bilingual dictionary."""

import itertools
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.xmlfile import Element
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.bidix import apertium_entry
from presemt_tools.learning.dictionaries.columns import parse_number
from presemt_tools.learning.dictionaries.entry import Entry, Skipped
from presemt_tools.pmg.analysis.tagmap import TagMap

# An entry meant for the other direction is still a translation, though seldom the best one.
_OTHER_DIRECTION = 0.5
_MOST_EXPANSIONS = 100_000
_MARKS = {"b": " ", "j": "+", "g": "#", "a": "", "m": "", "d": " "}
_RESERVED = re.compile(r"[\\<>#+]")


class _Pair(NamedTuple):
    left: str = ""
    right: str = ""
    directions: frozenset[str] = frozenset({"LR", "RL"})
    cost: float = 0.0

    def then(self, other: "_Pair") -> "_Pair":
        directions = self.directions & other.directions
        return _Pair(self.left + other.left, self.right + other.right, directions, self.cost + other.cost)


def read_dix(
    path: Path, root: Element, left: TagMap, right: TagMap, skipped: Skipped, reverse: bool = False
) -> Iterator[Entry]:
    expander = _Expander(path, skipped)
    for paradigm in root.iterfind("pardefs/pardef"):
        expander.define(paradigm)
    wanted = "RL" if reverse else "LR"
    for element in root.iterfind("section/e"):
        # A paradigm often spells out differences that UD's tags do not make.
        weights: dict[Entry, float] = {}
        for pair in expander.expand(element):
            share = 1.0 if wanted in pair.directions else _OTHER_DIRECTION
            for entry in apertium_entry(pair.left, pair.right, left, right, skipped, pair.cost):
                key = entry._replace(weight=1.0)
                weights[key] = max(weights.get(key, 0.0), entry.weight * share)
        yield from (entry._replace(weight=weight) for entry, weight in weights.items())


class _Expander:
    """Spells entries out as pairs of analyses, as lt-expand does."""

    def __init__(self, path: Path, skipped: Skipped) -> None:
        self._path = path
        self._skipped = skipped
        self._paradigms: dict[str, list[_Pair]] = {}

    def define(self, paradigm: Element) -> None:
        pairs = [pair for entry in paradigm.iterfind("e") for pair in self.expand(entry)]
        self._paradigms.setdefault(paradigm.get("n", ""), []).extend(pairs)

    def expand(self, entry: Element) -> list[_Pair]:
        if entry.get("i") == "yes":
            return self._skip('marked i="yes"')
        if entry.get("alt") or (entry.get("vr") and entry.get("vl")):
            return self._skip("for a variant (alt, or both vr and vl)")
        if entry.find("re") is not None:
            return self._skip("a regular expression")
        parts = [self._choices(part) for part in entry]
        if math.prod(map(len, parts)) > _MOST_EXPANSIONS:
            return self._skip(f"paradigms that spell out more than {_MOST_EXPANSIONS} entries")
        pairs = [self._start(entry)]
        for choices in parts:
            pairs = list(itertools.starmap(_Pair.then, itertools.product(pairs, choices)))
        return [pair for pair in pairs if pair.directions] or self._skip("a paradigm with no usable entry")

    def _skip(self, reason: str) -> list[_Pair]:
        self._skipped[reason] += 1
        return []

    def _start(self, entry: Element) -> _Pair:
        direction, cost = entry.get("r", "").strip().upper(), parse_number(entry.get("w") or "0")
        if direction not in ("", "LR", "RL"):
            raise self._error(entry, f'r="{entry.get("r")}" is no direction; write r="LR" or r="RL"')
        if cost is None:
            raise self._error(entry, f'w="{entry.get("w")}" is no weight; write a number')
        # A variant's word is always understood, but written only in that variant.
        unwritten = {"RL" if name != "vr" else "LR" for name in ("v", "vl", "vr") if entry.get(name)}
        return _Pair(directions=frozenset({direction} if direction else {"LR", "RL"}) - unwritten, cost=cost)

    def _choices(self, part: Element) -> list[_Pair]:
        if part.tag in ("i", "ig"):
            text = ("#" if part.tag == "ig" else "") + self._analysis(part)
            return [_Pair(text, text)]
        if part.tag == "par":
            if part.get("n") not in self._paradigms:
                raise self._error(part, f"the paradigm `{part.get('n')}` is unknown; define it before it is used")
            return self._paradigms[part.get("n")]
        if part.tag != "p":
            raise self._error(part, f"<{part.tag}> cannot stand in an entry; use <p>, <i>, <ig>, <par> or <re>")
        if [side.tag for side in part] != ["l", "r"]:
            raise self._error(part, "this <p> is not a pair; give it one <l> and then one <r>")
        return [_Pair(self._analysis(part[0]), self._analysis(part[1]))]

    def _analysis(self, side: Element) -> str:
        pieces = [_escape(side.text)]
        for child in side:
            if child.tag == "s" and child.get("n"):
                pieces.append(f"<{child.get('n')}>")
            elif child.tag in _MARKS:
                pieces += _MARKS[child.tag], self._analysis(child)
            else:
                raise self._error(
                    child, f'this <{child.tag}> cannot stand in a word; use <s n="…"/>, <b/>, <j/> or <g>'
                )
            pieces.append(_escape(child.tail))
        return "".join(pieces)

    def _error(self, element: Element, message: str) -> PresemtError:
        return PresemtError(f"{self._path}, line {element.sourceline}: {message}")


def _escape(text: str | None) -> str:
    return _RESERVED.sub(r"\\\g<0>", text) if text else ""
