"""What Unicode says of scripts and marks, beyond what `unicodedata` has."""

import unicodedata
from functools import cache


@cache
def _has(properties: str, sign: str) -> bool:
    import regex  # It is slow to import, and most text never needs it.

    return bool(regex.match(properties, sign))


def is_unspaced(sign: str) -> bool:
    """Whether it is of a script that is often written with no spaces between words."""
    return sign > "\u0dff" and _has(r"[\p{lb=ID}\p{lb=CJ}\p{lb=SA}\p{Han}](?<![\p{S}\d])", sign)


def script_of(letter: str) -> str:
    """The first word of its name, such as LATIN. Empty for the signs that scripts share."""
    is_shared = unicodedata.category(letter) == "Lm" or not letter.isalpha() or letter in "ªºµ"
    return "" if is_shared else unicodedata.name(letter, "").partition(" ")[0]


def ends_sentences(sign: str) -> bool:
    return sign in ".!?…" or (not sign.isascii() and _has(r"\p{Sentence_Terminal}", sign))
