"""The table of constructions: under each source side, its target sides with their counts.

    <PRON.Acc> gustar <NP>    0.92  1.9  0.92  1  3.1  4.2  340  0    1=_<PRON><Case=Nom>  2=like<VERB><VerbForm=_>  3

A part of the target side names the source symbol that it goes with. A number alone is a variable, and 0 is whatever is
inserted before the first word. `=` gives a symbol's translation, and `+` a word that goes with it. As a lemma, `_`
stands for the verb's own translations or the pronoun of that person; as a value, for the source word's; and with
`VerbForm=_` a word is inflected as its context asks.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.stream.model import Value, Word
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.core.stream.writer import format_words
from presemt_tools.errors import PresemtError

KIND = "constructions"
# The key under which the table has the sum of all its counts.
TOTAL = "(total)"
GAP = -1
IDIOM = 2
SAME = "_"
BY_CONTEXT = f"VerbForm={SAME}"
_PART = re.compile(r"(\d{1,9})(?:([=+])(.+))?", re.DOTALL)


class Part(Value):
    def __init__(self, symbol: int, word: Word | None = None, translates: bool = False) -> None:
        self.symbol, self.word, self.translates = symbol, word, translates

    def arguments(self) -> tuple[Any, ...]:
        return self.symbol, self.word, self.translates


@lru_cache(1 << 16)
def _format_part(part: Part) -> str:
    return f"{part.symbol + 1}" + (f"{'+='[part.translates]}{format_words((part.word,))}" if part.word else "")


@dataclass
class Rule:
    """The counts are weighted by how close each sentence pair is."""

    both: float
    source_count: float  # of the source side, however it was translated
    target_count: float
    frequency: int
    forward: float  # minus the log probability of its target words, given the source's
    backward: float
    line: int  # of the best sentence pair that has it
    corrected: int  # 1 if a correction has it, and IDIOM if as an idiom
    parts: tuple[Part, ...]

    def target_text(self, key: str) -> str:
        """For a reader: lemmas, and the source's symbols for what varies."""
        symbols = key.split(" ")
        said = (part for part in self.parts if part.symbol != GAP)
        return " ".join(
            part.word.lemma if part.word and part.word.lemma != SAME else symbols[part.symbol] for part in said
        )

    def cells(self) -> list[object]:
        counts = f"{self.both:.3g}\t{self.source_count:.3g}\t{self.target_count:.3g}\t{self.frequency}"
        return [
            counts,
            f"{self.forward:.1f}\t{self.backward:.1f}\t{self.line}\t{self.corrected}",
            *map(_format_part, self.parts),
        ]


@lru_cache(1 << 14)
def _parse_part(text: str) -> Part:
    if not (match := _PART.fullmatch(text)):
        raise ValueError(text)
    return Part(int(match[1]) - 1, parse_words(match[3])[0] if match[3] else None, match[2] == "=")


def _parse_rule(cells: list[str], symbols: int) -> Rule:
    both, source, target, frequency, forward, backward, line, corrected = cells[:8]
    parts = tuple(map(_parse_part, cells[8:]))
    rule = Rule(
        float(both),
        float(source),
        float(target),
        int(frequency),
        float(forward),
        float(backward),
        int(line),
        int(corrected),
        parts,
    )
    if min(rule.both, rule.source_count, rule.target_count, rule.frequency) <= 0:
        raise ValueError(both)
    for part in parts:
        if part.symbol >= symbols:
            raise ValueError(part.symbol)
    return rule


class ConstructionTable:
    def __init__(self, path: Path) -> None:
        self._path, self._table = path, TrieTable(path, KIND)
        self.total = float((self._table.rows(TOTAL) or [["0"]])[0][0])
        self.sides = self._table.key_filter()

    def rules(self, key: str) -> list[Rule]:
        try:
            return [_parse_rule(cells, key.count(" ") + 1) for cells in self._table.rows(key)]
        except ValueError:
            raise PresemtError(f"{self._path}: the construction `{key}` is damaged; run `presemt build`") from None
