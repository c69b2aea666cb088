"""Telling a headword's letters from the notes round it, by how the whole lexicon writes its headwords.

`motoka (E)`, `*mabo`, `wena?` and `toki2` are motoka, mabo, wena and toki. But where other words have `?` or digits
inside them, as in `ba?a` and `ki3ta2`, these signs are letters.
"""

import re
from collections import Counter
from collections.abc import Iterable
from difflib import SequenceMatcher

from presemt_tools.learning.dictionaries.entry import Skipped, headword, tidy

# A sign is a letter if this share of the headwords has it where only a letter can stand.
_LEAST_SHARE = 0.02
_ALIKE = 0.5
_MARKS = "?!"
_NOTE = re.compile(r"(?:^|(?<= ))(?:\([^()]*\)|\[[^\[\]]*\])(?= |$)")
_OPTIONAL = re.compile(r"\(([^()]*)\)")
_ALTERNATIVES = re.compile(r" ?[;,] | [~/] ")
_NUMBERED = re.compile(r"(.*[^\d₀-₉ ]) ?([\d₀-₉]{1,2})")
_INNER_DIGIT = re.compile(r"[^\W\d]\d+[^\W\d]")
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def without_notes(text: str) -> str:
    """Without remarks in brackets, and the star of a bound stem."""
    return tidy(_NOTE.sub("", text)).lstrip("*") or text


class Headwords:
    def __init__(self, texts: Iterable[str], changed: Skipped, are_numbered: bool = False) -> None:
        """`are_numbered` is for formats in which a homonym's number may be typed after it."""
        self._all, self._changed = [without_notes(text) for text in texts if text], changed
        self._punctuation = "".join(
            mark for mark in _MARKS if not self._are_many(re.search(rf"[{mark}]\w", text) for text in self._all)
        )
        self._are_numbered = are_numbered and not self._has_tones()

    def _are_many(self, found: Iterable[object]) -> bool:
        return sum(map(bool, found)) > _LEAST_SHARE * len(self._all)

    def _has_tones(self) -> bool:
        """Homonyms are counted from 1, so a higher number than a word has homonyms is something else."""
        parts = [(match[1], match[2]) if (match := _NUMBERED.fullmatch(text)) else (text, "0") for text in self._all]
        homonyms = Counter(word for word, _ in parts)
        return self._are_many(
            _INNER_DIGIT.search(text) or int(number.translate(_DIGITS)) > homonyms[word]
            for text, (word, number) in zip(self._all, parts, strict=True)
        )

    def spellings(self, text: str) -> list[str]:
        """The main one first: `kita(m)` and `kita, kitam` each give two."""
        plain = without_notes(text := tidy(text))
        parts = _ALTERNATIVES.split(plain)
        if not all(" " not in part and SequenceMatcher(None, parts[0], part).ratio() > _ALIKE for part in parts[1:]):
            parts = [plain]  # It is a phrase with a comma.
        found = [self._word(_OPTIONAL.sub(kept, part)) for part in parts for kept in ("", r"\1")]
        found = list(dict.fromkeys(filter(None, found)))
        if text and found != [text]:
            self._changed["a headword's notes or number taken off"] += 1
        return list(map(headword, found))

    def _word(self, text: str) -> str:
        match = _NUMBERED.fullmatch(text) if self._are_numbered and not _INNER_DIGIT.search(text) else None
        return (match[1] if match else text).lstrip("*¿¡").rstrip(self._punctuation).strip()
