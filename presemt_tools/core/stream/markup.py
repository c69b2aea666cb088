"""Wordbound blanks: inline markup, or unusual white space before a word, that travels with the word."""

import re
from collections.abc import Iterable

from presemt_tools.core.stream.model import Unit

# A line of the stream cannot hold a line feed, so in a blank this sign stands for one.
LINE_FEED = "␤"
# The full stop that Apertium's deformatters add, and its reformatters take away.
ADDED_STOP = ".[]"
# The entry of words that the source has in capitals, for stress.
SHOUTED = "case:upper"
_WORDS = "…"
_RESERVED = re.compile(rf"[\[\]{{}}^$/\\@<>;{_WORDS}]")
_WRAPPING = re.compile(rf"((?:[^\\{_WORDS}]|\\.)+){_WORDS}(.*)")
_ESCAPED = re.compile(r"\\(.)")
_SPACE = re.compile(rf"[\s{LINE_FEED}]+")


def is_space(entry: str) -> bool:
    return bool(_SPACE.fullmatch(entry))


def markup_of(units: Iterable[Unit]) -> tuple[str, ...]:
    entries = [entry for unit in units for entry in unit.markup]
    return tuple(dict.fromkeys(entries)) if entries else ()


def inheriting(heir: Unit, lost: Iterable[Unit], kept: Iterable[Unit] = ()) -> Unit:
    """`heir` with the markup that would otherwise go with the `lost` units."""
    if not (entries := markup_of(lost)):
        return heir
    safe = markup_of((heir, *kept))
    return heir.with_markup((*heir.markup, *[entry for entry in entries if entry not in safe]))


def wrapping(before: str, after: str) -> str:
    """The entry for signs of plain text that stand around a word, as in `[[**…**]]`."""
    return _RESERVED.sub(r"\\\g<0>", before) + _WORDS + _RESERVED.sub(r"\\\g<0>", after)


def wrapped_in(entry: str) -> tuple[str, str] | None:
    match = _WRAPPING.fullmatch(entry)
    return (_ESCAPED.sub(r"\1", match[1]), _ESCAPED.sub(r"\1", match[2])) if match else None
