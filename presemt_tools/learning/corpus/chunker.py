"""The target-side chunker: regular expressions over tagged words, from a language's chunks.txt."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span, find_head
from presemt_tools.errors import PresemtError
from presemt_tools.pmg.phrasing.crf import CrfChunker

GRAMMAR_FILE = "chunks.txt"
CRF_FILE = "chunker.crfsuite"

_SYMBOL = re.compile(r"([A-Z]+)(?::((?:[^\s()*+?|]|\|(?=\S))+))?|([a-z]+)|\((?!\?)|\s+")


def load_chunker(path: Path) -> Callable[[Sequence[Word]], list[Span]]:
    return CrfChunker(path) if path.name == CRF_FILE else GrammarChunker(path)


class GrammarChunker:
    """Each word becomes one character per terminal of the grammar, 1 if it fits, so that `re` does the work."""

    def __init__(self, path: Path) -> None:
        self._terminals: list[tuple[str, frozenset[str]]] = []
        self._parts: dict[str, str] = {}
        for number, line in enumerate(read_lines(path), 1):
            if line.strip() and not line.startswith("#"):
                name, _, expression = line.partition(":")
                try:
                    if not name.islower() and name not in tags.HEAD_TAGS:
                        raise KeyError(name)
                    self._parts[name] = re.compile(_SYMBOL.sub(self._translate, expression)).pattern
                except KeyError as error:
                    raise PresemtError(f"{path}, line {number}: {error} is no tag, part or phrase type") from None
                except re.error as error:
                    raise PresemtError(f"{path}, line {number}: bad expression: {error.msg}") from None
        phrases = [f"(?P<{name}>{pattern})" for name, pattern in self._parts.items() if name in tags.HEAD_TAGS]
        self._pattern = re.compile(f"(?=<)(?:{'|'.join(phrases)})")
        self._code = lru_cache(maxsize=None)(self._encode)

    def _translate(self, symbol: re.Match[str]) -> str:
        tag, conditions, part = symbol.groups()
        if part:
            return f"(?:{self._parts[part]})"
        if not tag:
            return "(?:" if symbol[0] == "(" else ""
        if tag not in tags.ALL:
            raise KeyError(tag)
        terminal = (tag, frozenset(conditions.split("|") if conditions else ()))
        if terminal not in self._terminals:
            self._terminals.append(terminal)
        return f"(?:<.{{{self._terminals.index(terminal)}}}1[01]*>)"

    def _encode(self, word: Word) -> str:
        facts = {word.small, *word.features}
        fits = (tag == word.tag and (not wanted or bool(wanted & facts)) for tag, wanted in self._terminals)
        return f"<{''.join('01'[fit] for fit in fits)}>"

    def __call__(self, words: Sequence[Word]) -> list[Span]:
        width = len(self._terminals) + 2
        spans = []
        for match in self._pattern.finditer("".join(map(self._code, words))):
            start, end, kind = match.start() // width, match.end() // width, str(match.lastgroup)
            if end > start:
                spans.append(Span(start, end, kind, find_head(words, range(end - 1, start - 1, -1), kind)))
        return spans
