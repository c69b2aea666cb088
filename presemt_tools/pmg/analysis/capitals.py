"""Text in capitals, as it would be written in running text, which is what a tagger knows."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable, write_trie
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.pmg.analysis.sentences import is_shouted

KIND = "capitals"
_WORD = re.compile(r"[^\W\d_]+")
_STRETCH = re.compile(r"[^.!?:;|]+")
_SHORTEST_STEM = 4
_LONGEST_ENDING = 4
_STEM = "-"


def _key(word: str) -> str:
    """Some languages' capitals carry no accents, and many writers leave them out."""
    return without_accents(word.upper())


def write_capitals(sentences: Iterable[Sequence[str]], path: Path) -> None:
    """The commonest spelling of each word and stem. A first word's capital says nothing."""
    counts: Counter[str] = Counter()
    for words in (words for words in sentences if not is_shouted(words)):
        for at, word in enumerate(words):
            if word.isalpha() and len(_key(word)) == len(word):
                counts[word if at else word.lower()] += 1 if at else 0
    spellings: dict[str, list[tuple[str]]] = {}
    for word, _ in counts.most_common():
        spellings.setdefault(_key(word), []).append((word,))
        for end in range(max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING), len(word) + 1):
            spellings.setdefault(_key(word[:end]) + _STEM, [(word[:end],)])
    write_trie(path, KIND, spellings)


class Recaser:
    """Every letter keeps its place. `is_common` says whether a word is known in small letters."""

    def __init__(self, path: Path, is_common: Callable[[str], object]) -> None:
        self._table, self._is_common = TrieTable(path, KIND), is_common
        self._word = lru_cache(1 << 14)(self._respell)

    def __call__(self, text: str) -> str:
        return _STRETCH.sub(self._stretch, text)

    def _stretch(self, match: re.Match[str]) -> str:
        text = match[0]
        return _WORD.sub(lambda word: self._word(word[0]), text) if text.isupper() and is_shouted([text]) else text

    def _respell(self, word: str) -> str:
        key = _key(word)
        if len(key) != len(word) or len(word.lower()) != len(word):
            return word
        spellings = [spelling for (spelling,) in self._table.rows(key)]
        if exact := [spelling for spelling in spellings if spelling.upper() == word]:
            return exact[0]
        if self._is_common(word.lower()):
            return word.lower()
        if spellings and key == word:  # An accent that is written counts.
            return spellings[0]
        for end in range(len(word), max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING) - 1, -1):
            for (stem,) in self._table.rows(key[:end] + _STEM):
                if key[:end] == word[:end] or stem.upper() == word[:end]:
                    return stem + word.lower()[end:]
        return word[0] + word.lower()[1:]
