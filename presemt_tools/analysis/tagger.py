"""What the analyser asks of a tagger."""

import re
import unicodedata
from typing import NamedTuple, Protocol

from presemt_tools.stream.model import Word

UDPIPE_FILE = "tagger.udpipe"
_INVISIBLE = re.compile("[\xad\ufeff]")


def clean(text: str) -> str:
    """With composed accents, and without soft hyphens and byte-order marks."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


class Token(NamedTuple):
    """A stretch of text and its words: several for a contraction, none if the tagger does not know it."""

    start: int
    end: int
    words: tuple[Word, ...]


class Tagger(Protocol):
    def tag(self, text: str) -> list[Token]:
        """The tokens of `text`, in order. Whatever they leave out is kept as symbols."""
