"""Legacy code pages. None is guessed, since the same bytes are good text in several: users name them."""

import re
from collections.abc import Iterable
from pathlib import PurePath

from presemt_tools.errors import UsageError

WAY_OUT = "name it with --encoding (in a recipe, `encoding=` after the file), or save it as UTF-8"
_COMMON = ("windows-1252", "windows-1250", "windows-1251", "windows-1253", "macintosh")
_WORD_END = re.compile(rb"[^\s\0]{0,20}")

# What the user has named, by file name.
named: dict[str, str] = {}


def name_encoding(encoding: str | None, files: Iterable[str | PurePath]) -> None:
    if encoding:
        try:
            "".encode(encoding)
            b"\n\0\0\0".decode(encoding, "replace")
        except (LookupError, UnicodeError):
            raise UsageError(f"there is no encoding `{encoding}`; write one like windows-1252 or iso-8859-7") from None
        named.update((str(PurePath(file)), encoding) for file in files)


def encoding_of(file: str) -> str | None:
    return named.get(str(PurePath(file)))


def advice(error: UnicodeDecodeError) -> str:
    """What the faulty word would be in each common code page, so that the user can see which it is."""
    before = _WORD_END.match(error.object[max(0, error.start - 20) : error.start][::-1])
    after = _WORD_END.match(error.object, error.start)
    assert before and after
    readings: dict[str, str] = {}
    for encoding in _COMMON:
        word = (before[0][::-1] + after[0]).decode(encoding, "replace")
        if word.isprintable() and "\ufffd" not in word:
            readings.setdefault(word, encoding)
    examples = ", ".join(f"`{word}` in {encoding}" for word, encoding in readings.items())
    return f"the code page is ambiguous{examples and f' ({examples})'}; {WAY_OUT}"
