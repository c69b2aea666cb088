"""What holds of a sign in every language: whether it shows, and which other signs people type in its place."""

import re
import unicodedata

from presemt_tools.core.files.letters import JOINERS

# Keyboards and fonts make people type one of a group for another. A language's own text tells which is usual.
APOSTROPHES = "'’‘ʼʻꞌꞋ´`′"
LOOKALIKES = (APOSTROPHES, "-‐‑˗", ":꞉", "=꞊", "!ǃ", "|ǀ", "یيى", "کك", "şș", "ţț", "ɛεԑ", "əǝә", "ɔↄ", "ɖð", "ŋƞ")
ESCAPE = "\x1b"
# What a terminal takes for a colour, a move of the cursor, or a part of a link.
TERMINAL_CODE = re.compile(r"\x1b(?:\[[0-?]{0,40}[@-~]|\]8;[^\s\x1b]{0,500}|\\|\(B)")
_DIRECTION_MARKS = ("\u200e", "\u200f", "\u061c")
_TATWEEL = "\u0640"  # It only stretches a word.
_VIRAMA = 9
# Unicode's default ignorable code points, and the control characters that are no white space.
_INVISIBLE = re.compile(
    "[\x01-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u034f\u061c\u115f\u1160\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e"
    "\u2060-\u206f\u3164\ufe00-\ufe0f\ufeff\uffa0\ufff0-\ufffb\U0001bca0-\U0001bca3\U0001d173-\U0001d17a\U000e0000-\U000e0fff]+"
)


class _Forgiving(dict[int, str]):
    def __missing__(self, code: int) -> str:
        sign = chr(code)
        self[code] = str(int(sign)) if sign.isdecimal() else sign
        return self[code]


_FORGIVING = _Forgiving({ord(sign): group[0] for group in LOOKALIKES for sign in group})
_FORGIVING.update({ord(sign): "" for sign in JOINERS + _TATWEEL})


def key(text: str) -> str:
    """The form under which a word is looked up: small letters, one of each group of lookalikes, and no joiners."""
    if text.isascii():
        return text.lower().replace("`", "'")
    return unicodedata.normalize("NFC", text).replace("İ", "i").lower().translate(_FORGIVING)


def with_digits(text: str, zero: str = "0") -> str:
    """With the digits of the script that has this zero."""
    return re.sub(r"\d", lambda digit: chr(ord(zero) + int(digit[0])), text)


def with_single_spaces(text: str) -> str:
    """On one line. No-break spaces stay, since they are part of some languages' punctuation."""
    return re.sub(r"[^\S\xa0\u202f]+", " ", text).strip()


def is_letter(sign: str) -> bool:
    """In any language. Digits count, and so do accents and vowel signs."""
    return sign.isalnum() or is_attached(sign)


def is_attached(sign: str) -> bool:
    """Whether it belongs to the sign before it."""
    return unicodedata.category(sign) in ("Mn", "Mc", "Me", "Cf") or "\U0001f3fb" <= sign <= "\U0001f3ff"


def clean(text: str) -> str:
    """With composed accents, and without the invisible characters that shape nothing."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub(_if_shaping, text))


def _if_shaping(match: re.Match[str]) -> str:
    """They are part of an emoji; and a joiner is part of the spelling after a joining letter or a virama."""
    before, run = match.string[match.start() - 1 : match.start()] or " ", match[0]
    if run in _DIRECTION_MARKS and before.isdecimal() and re.match(r"[-–,:.]\d", match.string[match.end() :][:2]):
        return run  # It keeps the numbers of a range in their order.
    if run[-1] == ESCAPE and TERMINAL_CODE.match(match.string, match.end() - 1):
        return ESCAPE
    is_emoji = unicodedata.category(before) in ("So", "Sk") or match.string.startswith("\u20e3", match.end())
    if is_emoji or (not before.isalnum() and not before.isascii() and run == "\ufe0f"):
        return "".join(each for each in run if each in "\u200d\ufe0e\ufe0f" or each >= "\U000e0020")
    joins = unicodedata.bidirectional(before) == "AL" or unicodedata.combining(before) == _VIRAMA
    return run if joins and run in ("\u200c", "\u200d") else ""
