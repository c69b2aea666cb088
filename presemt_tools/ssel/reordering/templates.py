"""Realignment templates: short sequences of phrases that change places in translation."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.runs import Runs
from presemt_tools.core.files.tables import read_table
from presemt_tools.core.settings.methods import CHOICES
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Item, units_of
from presemt_tools.ssel.clauses import finite_verb
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.coverage import Step, cheapest, longest_match

KIND = "realignments"
EDGE = "(edge)"
_SURE_COUNT, _SURE_SHARE = 3, 0.8


class Realignment(NamedTuple):
    pattern: tuple[str, ...]  # with its context, if it has one
    order: tuple[int, ...]
    frequency: int
    occurrences: int  # of the pattern on the source side
    score: float
    context: str = "nc"


def pattern_at(keys: Sequence[str], start: int, end: int, context: str) -> tuple[str, ...]:
    """What a template must match to move these phrases. Its context is a phrase on either side."""
    moved = keys[start:end]
    if context == "nc":
        return tuple(moved)
    before, after = keys[start - 1] if start else EDGE, keys[end] if end < len(keys) else EDGE
    if context == "c0":
        return (before, *moved, after)
    return (_type(before), *(moved if context == "c1" else map(_type, moved)), _type(after))


@lru_cache(1 << 10)
def _type(key: str) -> str:
    phrase_type = key.partition(":")[0]
    return phrase_type if phrase_type in tags.HEAD_TAGS else key


def describe(item: Item) -> str:
    """Phrase type, head tag and case. An adposition marks case too; a word outside phrases is itself."""
    word = item.word
    if not item.type:
        return word.small.replace(" ", "_")
    if item.type == "VC":
        case = "Fin" if finite_verb(item) else word.feature("VerbForm")
    elif units_of(item)[0].word.tag == "ADP" or units_of(item)[-1].word.tag == "ADP":
        case = "ADP"
    else:
        case = word.feature("PronType") or word.feature("Case")
    return _description(item.type, word.tag, case)


@lru_cache(1 << 10)
def _description(phrase_type: str, tag: str, case: str) -> str:
    return f"{phrase_type}:{tag}:{case}" if case else f"{phrase_type}:{tag}" if tag else phrase_type


def read_realignments(path: Path) -> Iterable[Realignment]:
    def parse(context: str, pattern: str, order: str, count: str, occurrences: str, score: str) -> Realignment:
        keys, places = tuple(pattern.split()), tuple(int(place) - 1 for place in order.split())
        if context not in CHOICES["context"] or sorted(places) != list(range(len(keys) - 2 * (context != "nc"))):
            raise ValueError(order)
        return Realignment(keys, places, int(count), int(occurrences), float(score), context)

    return read_table(path, KIND, parse)


def sure(templates: Iterable[Realignment]) -> list[Realignment]:
    """Those that go before the swaps. A rarer one would hide from the swaps the very sentences that they learn from."""
    return [each for each in templates if each.frequency >= max(_SURE_COUNT, _SURE_SHARE * each.occurrences)]


Match = tuple[int, int, Realignment]


def _by_rank(matches: list[Match], size: int) -> list[Match]:
    used = []
    free = [True] * size
    for start, end, template in sorted(matches, key=lambda match: -match[2].score):
        if all(free[start:end]):
            free[start:end] = [False] * (end - start)
            used.append((start, end, template))
    return used


def _steps(matches: list[Match], size: int) -> list[list[Step[None, Match | None]]]:
    """At each phrase its templates, the longest first, and then leaving it where it is."""
    steps: list[list[Step[None, Match | None]]] = [[Step(at + 1, None, None)] for at in range(size)]
    for match in matches:
        start, end, template = match
        steps[start].insert(0, Step(end, match, None, -template.score))
    return steps


def _by_longest_match(matches: list[Match], size: int) -> list[Match]:
    steps = _steps(matches, size)
    return [step.rule for step in longest_match(size, None, lambda at, _: steps[at]) if step.rule]


def _by_total_score(matches: list[Match], size: int) -> list[Match]:
    steps = _steps(matches, size)
    return [step.rule for step in cheapest(size, None, lambda at, _: steps[at], beam=1)[0].steps() if step.rule]


_COVERAGES = {"rank": _by_rank, "lrlm": _by_longest_match, "optimal": _by_total_score}


class Realigner:
    """No phrase is moved twice. `coverage` decides between templates that overlap."""

    def __init__(self, templates: Iterable[Realignment], context: str = "nc", coverage: str = "rank") -> None:
        ranked = sorted((each for each in templates if each.context == context), key=lambda each: each.score)
        self._context, self._cover = context, _COVERAGES[coverage]
        self._templates = {template.pattern: template for template in ranked}
        # The types of the moved phrases tell cheaply where no template can start.
        margin = int(context != "nc")
        self._runs = Runs()
        for pattern in self._templates:
            self._runs.add([_type(key) for key in pattern[margin : len(pattern) - margin]], True)

    def __call__(self, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Block]:
        result = list(blocks)
        for start, end, template in self.templates_used(blocks, blanks):
            result[start:end] = [blocks[start + place] for place in template.order]
        return result

    def templates_used(self, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Match]:
        if not self._templates:
            return []
        keys = tuple([describe(block.main) for block in blocks])
        types = tuple(map(_type, keys))
        matches = []
        for start in range(len(keys)):
            for end, _ in self._runs.starting(types, start, blanks):
                if template := self._templates.get(pattern_at(keys, start, end, self._context)):
                    matches.append((start, end, template))
        return self._cover(matches, len(blocks)) if len(matches) > 1 else matches
