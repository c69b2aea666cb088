"""Stages in a row, and over several lines."""

from collections.abc import Callable
from typing import TypeVar

from presemt_tools.core.stream.model import Sentence

# Taking so many through one stage before the next keeps its code and tables in the processor's caches.
LINES_AT_ONCE = 32
# Fewer lines than this are done before anything that is set up for many could pay.
FEW_LINES = 8

Result = TypeVar("Result")


def by_lines(stage: Callable[[Sentence], Result], lines: list[list[Sentence]]) -> list[list[Result]]:
    return [list(map(stage, line)) for line in lines]


class Chain:
    """Stages in a row, as one."""

    def __init__(self, *stages: Callable[[Sentence], Sentence] | None) -> None:
        self._stages = [stage for stage in stages if stage is not None]

    def __call__(self, sentence: Sentence) -> Sentence:
        for stage in self._stages:
            sentence = stage(sentence)
        return sentence
