"""What the models of tdis see of a word. The build and tdis must agree on it."""

import re
from collections.abc import Mapping
from functools import lru_cache

from presemt_tools.stream.model import Word

# Without these, three words of context reach from a verb to its object.
_UNSEEN_TAGS = frozenset({"DET", "AUX", "PRON", "PART"})
HEADED_PHRASES = frozenset({"PC", "VC", "ADJC"})
_DIGIT = re.compile(r"\d")

Tokens = tuple[str, ...]
# The options of one position, each with the cost that it has already.
Slot = Mapping[Tokens, float]


@lru_cache(maxsize=1 << 17)
def lemma_tokens(word: Word) -> Tokens:
    if word.tag in _UNSEEN_TAGS or "PunctType=Quot" in word.features:
        return ()
    return tuple(_DIGIT.sub("0", word.lemma.lower()).split())


def tag_token(word: Word) -> str:
    return f"{word.tag}:{word.feature('VerbForm')}".rstrip(":")
