"""The template phraser: tag sequences of known phrases, applied best first."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.runs import Runs
from presemt_tools.core.files.tables import read_table
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Sentence, Word
from presemt_tools.core.stream.spans import Span, find_head, group_phrases, with_affixes

KIND = "phraser"
LONGEST = 7
# Two phrases fuse where the words at their border share a phrase at least this reliably.
_FUSING_RELIABILITY = 0.7
_LONGEST_FUSED = 16


class Template(NamedTuple):
    labels: tuple[str, ...]
    type: str
    frequency: int
    reliability: float
    score: float


@lru_cache(1 << 15)
def label(word: Word) -> str:
    """A word's tag, refined by the feature that decides most about its place in a phrase."""
    if word.is_affix:
        return f"{word.tag}:Affix"
    if word.has(tags.NEGATION):
        return f"{word.tag}:Neg"
    if word.is_verbal:
        detail = word.feature("VerbForm")
    elif word.tag == "PRON" and word.has(tags.POSSESSIVE):
        detail = "Poss"
    elif word.tag == "PRON":
        detail = "Reflex" if word.feature("Reflex") else word.feature("PronType") or word.feature("Case")
    else:
        detail = ""
    return f"{word.tag}:{detail}" if detail else word.tag


def read_templates(path: Path) -> Iterable[Template]:
    def parse(labels: str, phrase_type: str, count: str, reliability: str, score: str) -> Template:
        if phrase_type not in tags.HEAD_TAGS:
            raise ValueError(phrase_type)
        return Template(tuple(labels.split()), phrase_type, int(count), float(reliability), float(score))

    return read_table(path, KIND, parse)


class TemplatePhraser:
    """With `one_case`, a phrase never holds words of two cases (tem-s); without, it may (tem-b)."""

    def __init__(self, templates: Iterable[Template], one_case: bool = True) -> None:
        self._templates = {template.labels: template for template in templates}
        self._runs = Runs()
        for template in self._templates.values():
            self._runs.add(template.labels, (-template.score, template.type))
        self._one_case = one_case

    def __call__(self, sentence: Sentence) -> Sentence:
        words = sentence.words()
        labels = tuple(map(label, words))
        spans = self._fuse(self._apply(words, labels, sentence.blanks), words, labels, sentence.blanks)
        headed = [Span(start, end, kind, find_head(words, range(start, end), kind)) for start, end, kind in spans]
        return group_phrases(sentence, with_affixes(words, headed))

    def templates_used(self, sentence: Sentence) -> list[tuple[int, int, Template]]:
        words = sentence.words()
        labels = tuple(map(label, words))
        spans = self._apply(words, labels, sentence.blanks)
        return [(start, end, self._templates[labels[start:end]]) for start, end, _ in spans]

    def _may_span(self, words: list[Word], start: int, end: int) -> bool:
        if not self._one_case:
            return True
        cases = {word.feature("Case") for word in words[start:end] if word.tag != "ADP"}
        return len(cases - {""}) < 2

    def _apply(self, words: list[Word], labels: tuple[str, ...], blanks: Sequence[str]) -> list[tuple[int, int, str]]:
        matches = []
        for start in range(len(labels)):
            for end, (rank, kind) in self._runs.starting(labels, start, blanks):
                matches.append((rank, start, end, kind))
        free = [True] * len(labels)
        spans = []
        for _, start, end, kind in sorted(matches):
            if False not in free[start:end] and (end - start == 1 or self._may_span(words, start, end)):
                free[start:end] = [False] * (end - start)
                spans.append((start, end, kind))
        return sorted(spans)

    def _fuse(
        self,
        spans: list[tuple[int, int, str]],
        words: list[Word],
        labels: tuple[str, ...],
        blanks: Sequence[str],
    ) -> list[tuple[int, int, str]]:
        """A few hundred sentences do not show every long phrase, but they do show which tags keep together."""
        fused: list[tuple[int, int, str]] = []
        for start, end, kind in spans:
            if fused and fused[-1][1] == start and blanks[start] == " ":
                first = fused[-1][0]
                border = self._templates.get(labels[start - 1 : start + 1])
                reliable = border and border.reliability >= _FUSING_RELIABILITY
                if border and reliable and end - first <= _LONGEST_FUSED and self._may_span(words, first, end):
                    fused[-1] = (first, end, border.type)
                    continue
            fused.append((start, end, kind))
        return fused
