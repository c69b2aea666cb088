"""Text whose sentences run over several lines, as in mail, man pages and Markdown.

The lines of a paragraph or a list item are joined, translated, and wrapped again to their old width behind their old
indentation, quote signs and bullet. Empty lines, rules and fenced code stay as they are.
"""

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from presemt_tools.core.stream.filter import Line

_LINE = re.compile(
    r"(?P<margin>[ \t\f]*(?:>[ \t]*)*)(?P<bullet>(?:[-*+•◦‣·–]|\#{1,6}|\(?(?:\d{1,3}|[a-z])[.)]|\([a-z]+\))[ \t]+)?"
    r"(?P<text>.*?)(?P<end>\s*)",
    re.DOTALL,
)
_FENCE = re.compile(r"```|~~~")
_ALONE = re.compile(r"\|.*\||[\W_]*")
# Typesetters break a word with a hyphen of their own.
_BREAKS = ("\u2010", "\xad")
_MOST_LINES = 200
# Marks a block that is not to be translated. No line can begin with it.
_VERBATIM = "\n"


class _Parts(NamedTuple):
    margin: str
    bullet: str
    text: str
    end: str


def _parts(line: str) -> _Parts:
    match = _LINE.fullmatch(line)
    assert match
    return _Parts(*match.groups(""))


def _continues(block: list[_Parts], line: _Parts) -> bool:
    first, last = block[0], block[-1]
    if last.end.startswith("  ") or first.bullet[:1] == "#" or line.margin.count(">") != first.margin.count(">"):
        return False
    # A sentence may have a number or a dash at the start of a line, but a list follows a list or a finished clause.
    if line.bullet and (first.bullet or line.bullet[0] in "#*•◦‣" or not last.text[-1].isalnum() or len(block) == 1):
        return False
    if len(block) > 1:
        return line.margin.expandtabs() == last.margin.expandtabs() and len(block) < _MOST_LINES
    return bool(first.bullet) or len(line.margin.expandtabs()) <= len(first.margin.expandtabs())


def blocks(batches: Iterable[list[Line]]) -> Iterator[list[Line]]:
    """Each paragraph as one text with line feeds inside, as soon as its end is known."""
    lines: list[str] = []
    block: list[_Parts] = []
    is_code = False
    for batch in batches:
        done: list[Line] = []
        for line, end in batch:
            parts = _parts(line)
            is_fence = bool(_FENCE.match(parts.text))
            stays = is_code or is_fence or not any(map(str.isalpha, parts.text))
            is_alone = stays or bool(_ALONE.fullmatch(parts.text))
            is_code ^= is_fence
            if block and not is_code and not is_fence and any(map(str.isdigit, parts.text)) and parts.text[0] != "|":
                stays = is_alone = stays and not _continues(block, parts)
            if block and (is_alone or not _continues(block, parts)):
                done.append(("\n".join(lines), "\n"))
                lines, block = [], []
            lines.append(line)
            block.append(parts)
            if is_alone or end != "\n":
                done.append((_VERBATIM * stays + "\n".join(lines), end))
                lines, block = [], []
        yield done
    yield [("\n".join(lines), "\n")] * bool(lines)


def translate_blocks(translate: Callable[[list[str]], Iterable[str]], texts: list[str]) -> Iterator[str]:
    translations = iter(translate([_joined(text) for text in texts if not text.startswith(_VERBATIM)]))
    for text in texts:
        yield text[1:] if text.startswith(_VERBATIM) else _wrapped(next(translations), text.split("\n"))


def paragraphs(lines: Iterable[str]) -> Iterator[str]:
    """Each on one line, without its margin and bullet."""
    texts = (text for batch in blocks([[(line, "\n") for line in lines]]) for text, _ in batch)
    return (_joined(text) for text in texts if not text.startswith(_VERBATIM))


def _joined(block: str) -> str:
    first, *rest = map(_parts, block.split("\n"))
    text = first.text
    for line in (each.bullet + each.text for each in rest):
        is_wide = all(unicodedata.east_asian_width(sign) in "WF" for sign in (text[-1], line[0]))
        touches = is_wide or (text[-1] == "-" and text[-2:-1].isalpha())
        text = text[:-1] + line if text.endswith(_BREAKS) else text + " " * (not touches) + line
    return text


def _wrapped(text: str, lines: list[str]) -> str:
    first, last = _parts(lines[0]), _parts(lines[-1])
    if len(lines) == 1 or not text.strip():
        return first.margin + first.bullet + text + last.end
    wrapper = textwrap.TextWrapper(
        max(len(line.rstrip()) for line in lines),
        first.margin + first.bullet,
        last.margin,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return ("\r\n" if first.end.endswith("\r") else "\n").join(wrapper.wrap(text)) + last.end
