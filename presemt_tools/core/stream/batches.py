"""Taking many sentences through one step before the next, which keeps its code and tables in the processor's caches.

A stage is a function of one sentence. One that has steps of its own also has the method `at_once`, for a list.
"""

from collections.abc import Callable
from itertools import islice
from typing import Any, TypeVar

from presemt_tools.core.stream.model import Sentence

LINES_AT_ONCE = 32
# Fewer lines than this are done before anything that is set up for many could pay.
FEW_LINES = 8

Result = TypeVar("Result")


def at_once(stage: Callable[[Sentence], Result], sentences: list[Sentence]) -> list[Result]:
    own: Any = getattr(stage, "at_once", None)
    return own(sentences) if own else list(map(stage, sentences))


def by_lines(stage: Callable[[Sentence], Result], lines: list[list[Sentence]]) -> list[list[Result]]:
    results = iter(at_once(stage, [sentence for line in lines for sentence in line]))
    return [list(islice(results, len(line))) for line in lines]


class Chain:
    """Stages in a row, as one."""

    def __init__(self, *stages: Callable[[Sentence], Sentence] | None) -> None:
        self._stages = [stage for stage in stages if stage is not None]

    def __call__(self, sentence: Sentence) -> Sentence:
        for stage in self._stages:
            sentence = stage(sentence)
        return sentence

    def at_once(self, sentences: list[Sentence]) -> list[Sentence]:
        for stage in self._stages:
            sentences = at_once(stage, sentences)
        return sentences
