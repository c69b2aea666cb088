"""What the analyser asks of a tagger."""

from dataclasses import dataclass
from typing import Protocol

from presemt_tools.core.stream.model import Word

MORPHS_FILE = "morphs.trie"
UDPIPE_FILE = "tagger.udpipe"


@dataclass(slots=True)
class Token:
    """A stretch of text and its words: several for a contraction, none if the tagger does not know it."""

    start: int
    end: int
    words: tuple[Word, ...]


class Tagger(Protocol):
    parts_runs: bool  # Its language has no spaces between words.

    def tag_all(self, texts: list[str]) -> list[list[Token]]:
        """The tokens of each text, in order. Whatever they leave out is kept as symbols."""

    def analyses(self, surface: str) -> tuple[Word, ...]:
        """All that one word could be, if the tagger can tell."""
