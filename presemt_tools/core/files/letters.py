"""What a word is made of in any script. Python's `\\w` and `isalpha` leave out combining marks, such as vowel signs."""

import unicodedata

# Looking through all of Unicode for them would slow every start.
BLOCKS_WITH_MARKS = (
    range(0x300, 0x2100),
    range(0x2C00, 0x3100),
    range(0xA600, 0xAC00),
    range(0xFB00, 0xFB20),
    range(0x10A00, 0x11E00),
)
JOINERS = "\u200c\u200d"  # They are part of the spelling in some scripts.


def _is_mark(sign: str) -> bool:
    is_combining = unicodedata.category(sign).startswith("M")
    return sign in JOINERS or (is_combining and any(ord(sign) in block for block in BLOCKS_WITH_MARKS))


def is_word(text: str) -> bool:
    """Whether it has only letters, with their marks."""
    if text.isalpha() or text.isascii():
        return text.isalpha()
    return all(sign.isalpha() or _is_mark(sign) for sign in text) and any(map(str.isalpha, text))


def small_spellings(text: str) -> tuple[str, ...]:
    """The text in small letters: two spellings if it has an I, whose small form has no dot in some alphabets."""
    usual = text.replace("İ", "i").lower()
    return (usual, text.replace("İ", "i").replace("I", "ı").lower()) if "I" in text else (usual,)
