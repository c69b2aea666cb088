"""Sentences that a user has corrected, which come out as corrected."""

from itertools import groupby
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.stream.markup import is_space
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word

KIND = "memory"


def _surfaces(sentence: Sentence) -> list[str]:
    """The words of a contraction repeat its surface."""
    return [surface for surface, _ in groupby(unit.surface for unit in sentence.units())]


def sentence_key(sentence: Sentence) -> str:
    return "".join("".join(_surfaces(sentence)).split())


class Memory:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self._is_used = not self._table.is_empty()

    def __call__(self, sentence: Sentence) -> Sentence | None:
        """One unit that holds the whole translation. Markup inside the sentence would have no words to follow."""
        if not self._is_used or not (rows := self._table.rows(sentence_key(sentence))):
            return None
        markup = {tuple(entry for entry in unit.markup if not is_space(entry)) for unit in sentence.units()}
        if len(markup) > 1 or any(blank and not is_space(blank) for blank in sentence.blanks[1:-1]):
            return None
        unit = Unit(" ".join(_surfaces(sentence)), (Reading((Word(rows[0][0], "X"),)),), markup.pop())
        return Sentence((unit,), (sentence.blanks[0], sentence.blanks[-1]))
