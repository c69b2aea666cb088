"""A chunker that a conditional random field has learned: begin and inside labels from a window of tags."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import pycrfsuite

from presemt_tools.core.stream.model import NO_WORD, Word
from presemt_tools.core.stream.spans import Span, find_head
from presemt_tools.errors import PresemtError
from presemt_tools.pmg.phrasing.phraser import label

OUTSIDE = "O"


class _Facts(NamedTuple):
    label: str
    lemma: str  # of a function word
    case: str


@lru_cache(maxsize=1 << 17)
def _facts(word: Word) -> _Facts:
    return _Facts(label(word), word.small if word.is_function else "", word.feature("Case"))


def attributes(words: Sequence[Word]) -> list[list[str]]:
    facts = [_facts(word) for word in (NO_WORD, NO_WORD, *words, NO_WORD, NO_WORD)]
    return [_attributes(*facts[at : at + 5]) for at in range(len(words))]


def _attributes(far_before: _Facts, before: _Facts, this: _Facts, after: _Facts, far_after: _Facts) -> list[str]:
    return [
        this.label,
        f"{this.label} {this.lemma}",
        f"-1 {before.label} {this.label}",
        f"-1 {before.label} {this.label} {this.case == before.case}",
        f"-1 {before.lemma} {this.label}",
        f"-2 {far_before.label} {before.label} {this.label}",
        f"+1 {this.label} {after.label}",
        f"+1 {before.label} {this.label} {after.label}",
        f"+2 {this.label} {after.label} {far_after.label}",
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
