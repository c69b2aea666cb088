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

_FIRST_LETTER = 0x100  # From here on no sign is special in a pattern.
_SYMBOL = re.compile(r"([A-Z]+)(?::((?:[^\s()*+?|]|\|(?=\S))+))?|([a-z]+)|\((?!\?)|\s+")


def load_chunker(path: Path) -> Callable[[Sequence[Word]], list[Span]]:
    return CrfChunker(path) if path.name == CRF_FILE else GrammarChunker(path)


class GrammarChunker:
    """Words that fit the same terminals of the grammar become the same letter, so that `re` does the work."""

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
        self._grammar, self._letters = "|".join(phrases), dict[tuple[bool, ...], str]()
        self._compile()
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
        return f"[<{self._terminals.index(terminal)}>]"

    def _compile(self) -> None:
        """With each terminal as the class of the letters that fit it so far."""

        def letters(terminal: re.Match[str]) -> str:
            return "".join(letter for fits, letter in self._letters.items() if fits[int(terminal[1])]) or " "

        self._pattern = re.compile(re.sub(r"<(\d+)>", letters, self._grammar))

    def _encode(self, word: Word) -> str:
        facts = {word.small, *word.features}
        fits = tuple([tag == word.tag and (not wanted or bool(wanted & facts)) for tag, wanted in self._terminals])
        if fits not in self._letters:
            self._letters[fits] = chr(_FIRST_LETTER + len(self._letters))
            self._compile()
        return self._letters[fits]

    def __call__(self, words: Sequence[Word]) -> list[Span]:
        text, spans = "".join(map(self._code, words)), []
        for match in self._pattern.finditer(text):
            (start, end), kind = match.span(), str(match.lastgroup)
            if end > start:
                head = find_head(words, range(end - 1, start - 1, -1), kind) if end - start > 1 else start
                spans.append(Span(start, end, kind, head))
        return spans
