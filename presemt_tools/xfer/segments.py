"""Cutting the input into stretches that can be covered apart, because no rule's match crosses between them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from presemt_tools.xfer.machine import Machine
from presemt_tools.xfer.matching import Category
from presemt_tools.xfer.words import End, Input

_SENTENCE_END = "<sent>"
# Text without punctuation is cut at the first chance after so many words.
_LONG = 200


class Segment(NamedTuple):
    words: list[Input]
    categories: list[Category]


def sentences(machine: Machine, batches: Iterable[list[Input] | End]) -> Iterator[Segment | End]:
    """The stretches. Each ends where no match crosses, after a sentence's last mark or a line's last word."""
    words: list[Input] = []
    categories: list[Category] = []
    at = reach = 0
    is_due = False
    for batch in batches:
        if not isinstance(batch, End):
            words += batch
            categories += machine.categories(batch)
        start = 0
        known = len(words) if isinstance(batch, End) else len(words) - machine.matcher.longest
        while at < known:
            if matches := machine.matcher.matches(categories, at):
                reach = max(reach, matches[0][0])
            is_due = is_due or _SENTENCE_END in words[at].word[0] or at - start >= _LONG
            at += 1
            is_due = is_due or at == len(words) or "\n" in words[at].blank
            if is_due and reach <= at:
                yield Segment(words[start:at], categories[start:at])
                start, is_due = at, False
        del words[:start], categories[:start]
        at, reach = at - start, reach - start
        if isinstance(batch, End):
            yield batch
