"""What the analyser asks of a tagger."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Protocol

from presemt_tools.core.stream.model import Word

MORPHS_FILE = "morphs.trie"
UDPIPE_FILE = "tagger.udpipe"
_VIRAMA = 9
# Unicode's default ignorable code points, and the control characters that are no white space.
_INVISIBLE = re.compile(
    "[\x01-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u034f\u061c\u115f\u1160\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e"
    "\u2060-\u206f\u3164\ufe00-\ufe0f\ufeff\uffa0\ufff0-\ufffb\U0001bca0-\U0001bca3\U0001d173-\U0001d17a\U000e0000-\U000e0fff]+"
)


def clean(text: str) -> str:
    """With composed accents, and without the invisible characters that shape nothing."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub(_if_shaping, text))


def _if_shaping(match: re.Match[str]) -> str:
    """They are part of an emoji; and a joiner is part of the spelling after a joining letter or a virama."""
    before, run = match.string[match.start() - 1 : match.start()] or " ", match[0]
    is_emoji = unicodedata.category(before) in ("So", "Sk") or match.string.startswith("\u20e3", match.end())
    if is_emoji or (not before.isalnum() and not before.isascii() and run == "\ufe0f"):
        return "".join(each for each in run if each in "\u200d\ufe0e\ufe0f" or each >= "\U000e0020")
    joins = unicodedata.bidirectional(before) == "AL" or unicodedata.combining(before) == _VIRAMA
    return run if joins and run in ("\u200c", "\u200d") else ""


@dataclass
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
