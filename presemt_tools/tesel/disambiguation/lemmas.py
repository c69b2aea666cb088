"""What the models of tdis see of a word. The build and tdis must agree on it."""

import re
from functools import lru_cache

from presemt_tools.core.stream.model import Word

# Without these, three words of context reach from a verb to its object.
_UNSEEN_TAGS = frozenset({"DET", "AUX", "PRON", "PART"})
HEADED_PHRASES = frozenset({"PC", "VC", "ADJC"})
_DIGIT = re.compile(r"\d")

Tokens = tuple[str, ...]
# The options of one position, each with the cost that it has already.
Slot = dict[Tokens, float]


@lru_cache(1 << 15)
def lemma_tokens(word: Word) -> Tokens:
    if word.tag in _UNSEEN_TAGS or word.has("PunctType=Quot"):
        return ()
    return tuple(_DIGIT.sub("0", word.small).split())


def tag_token(word: Word) -> str:
    return f"{word.tag}:{word.feature('VerbForm')}".rstrip(":")
