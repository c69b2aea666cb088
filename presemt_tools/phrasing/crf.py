"""A chunker that a conditional random field has learned: begin and inside labels from a window of tags."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import pycrfsuite

from presemt_tools import tags
from presemt_tools.errors import PresemtError
from presemt_tools.phrasing.phraser import label
from presemt_tools.stream.model import NO_WORD, Word
from presemt_tools.stream.spans import Span, find_head

OUTSIDE = "O"


@lru_cache(maxsize=1 << 17)
def _facts(word: Word) -> tuple[str, str, str]:
    return label(word), word.lemma.lower() if word.tag in tags.FUNCTION else "", word.feature("Case")


def attributes(words: Sequence[Word]) -> list[list[str]]:
    facts = [_facts(word) for word in (NO_WORD, NO_WORD, *words, NO_WORD, NO_WORD)]
    return [
        [
            f"{this}",
            f"{this} {lemma}",
            f"-1 {before} {this}",
            f"-1 {before} {this} {case == case_before}",
            f"-1 {lemma_before} {this}",
            f"-2 {far_before} {before} {this}",
            f"+1 {this} {after}",
            f"+1 {before} {this} {after}",
            f"+2 {this} {after} {far_after}",
        ]
        for (far_before, _, _), (before, lemma_before, case_before), (this, lemma, case), (after, _, _), (
            far_after,
            _,
            _,
        ) in zip(facts, facts[1:], facts[2:], facts[3:], facts[4:], strict=False)
    ]


class CrfChunker:
    def __init__(self, path: Path) -> None:
        self._tagger = pycrfsuite.Tagger()
        try:
            model = path.read_bytes()
            # CRFsuite reads past the end of a short file, though the header gives the size.
            if int.from_bytes(model[4:8], "little") != len(model):
                raise ValueError
            self._tagger.open(str(path))
        except (OSError, ValueError):
            raise PresemtError(f"{path}: missing, cut short or not a CRFsuite model; run `presemt build`") from None

    def __call__(self, words: Sequence[Word]) -> list[Span]:
        runs: list[tuple[int, int, str]] = []
        for at, name in enumerate(self._tagger.tag(attributes(words))):
            place, _, kind = name.partition("-")
            if place == "I" and runs and runs[-1][1:] == (at, kind):
                runs[-1] = (runs[-1][0], at + 1, kind)
            elif kind:
                runs.append((at, at + 1, kind))
        return [
            Span(start, end, kind, find_head(words, range(end - 1, start - 1, -1), kind)) for start, end, kind in runs
        ]
