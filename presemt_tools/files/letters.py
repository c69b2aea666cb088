"""What a word is made of in any script. Python's `\\w` and `isalpha` leave out combining marks, such as vowel signs."""

import re
import unicodedata

# The blocks that have combining marks; looking through all of Unicode would slow every start.
_BLOCKS = ((0x300, 0x2100), (0x2C00, 0x3100), (0xA600, 0xAC00), (0xFB00, 0xFB20), (0x10A00, 0x11E00))
_LETTERS = " ".join("".join(map(chr, range(*block))) for block in _BLOCKS)
_CATEGORIES = "".join(map(unicodedata.category, _LETTERS))
_MARKS = [_LETTERS[run.start() // 2 : run.end() // 2] for run in re.finditer("(?:M.)+", _CATEGORIES)]
# For a character class, which compiles sooner with ranges. The joiners are part of the spelling in some scripts.
IN_WORD = rf"\w{''.join(f'{run[0]}-{run[-1]}' for run in _MARKS)}\u200c\u200d"
_NO_MARKS = dict.fromkeys(map(ord, "".join(_MARKS) + "\u200c\u200d"))
WORD = re.compile(rf"\w[{IN_WORD}]*")


def is_word(text: str) -> bool:
    """Whether it has only letters, with their marks."""
    return text.isalpha() or (not text.isascii() and text.translate(_NO_MARKS).isalpha())


def small_spellings(text: str) -> tuple[str, ...]:
    """In small letters. A capital I has a dot when it is small in some alphabets, and none in others."""
    usual = text.replace("İ", "i").lower()
    return (usual, text.replace("İ", "i").replace("I", "ı").lower()) if "I" in text else (usual,)
