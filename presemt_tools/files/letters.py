"""What a word is made of in any script. Python's `\\w` and `isalpha` leave out combining marks, such as vowel signs."""

import re
import unicodedata

# The blocks that have combining marks; looking through all of Unicode would slow every start.
_BLOCKS = ((0x300, 0x2100), (0x2C00, 0x3100), (0xA600, 0xAC00), (0xFB00, 0xFB20), (0x10A00, 0x11E00))
MARKS = "".join(chr(code) for block in _BLOCKS for code in range(*block) if unicodedata.category(chr(code))[0] == "M")
# For a character class. The joiners are part of the spelling in some scripts.
IN_WORD = rf"\w{MARKS}\u200c\u200d"
_NO_MARKS = dict.fromkeys(map(ord, MARKS + "\u200c\u200d"))
WORD = re.compile(rf"\w[{IN_WORD}]*")


def is_word(text: str) -> bool:
    """Whether it has only letters, with their marks."""
    return text.isalpha() or (not text.isascii() and text.translate(_NO_MARKS).isalpha())


def small_spellings(text: str) -> tuple[str, ...]:
    """In small letters. A capital I has a dot when it is small in some alphabets, and none in others."""
    usual = text.replace("İ", "i").lower()
    return (usual, text.replace("İ", "i").replace("I", "ı").lower()) if "I" in text else (usual,)
