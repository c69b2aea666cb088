"""Cutting Apertium's stream into lines. Its superblanks may span lines; ours close at the end of each."""

import re
from collections.abc import Iterable, Iterator

from presemt_tools.core.stream.filter import Line
from presemt_tools.core.stream.markup import ADDED_STOP, LINE_FEED

_SYNTAX = re.compile(rf"\\.|[\[\]{LINE_FEED}]")


def balance_lines(batches: Iterable[list[Line]], null_flush: bool) -> Iterator[list[Line]]:
    """Under -z, a bare line feed inside a block of text only wraps it, so the lines around it become one."""
    in_superblank = False
    wrapped: list[str] = []
    for batch in batches:
        lines = []
        for text, end in batch:
            text, has_words, in_superblank = _balanced(text, in_superblank)
            wraps = null_flush and end == "\n" and not in_superblank and not text.rstrip().endswith(ADDED_STOP)
            if wraps and (has_words or wrapped):
                wrapped.append(text)
            else:
                lines.append((LINE_FEED.join([*wrapped, text]), end))
                wrapped = []
            in_superblank = in_superblank and end == "\n"
        yield lines
    if wrapped:
        yield [(LINE_FEED.join(wrapped), "\n")]


def _balanced(text: str, in_superblank: bool) -> tuple[str, bool, bool]:
    """The line with its brackets paired, whether it has text outside them, and whether a superblank stays open."""
    if in_superblank:
        text = text[1:] if text.startswith("]") else f"[{text}"
    depth = at = 0
    has_words = False
    pieces = []
    for sign in _SYNTAX.finditer(text):
        plain = text[at : sign.start()]
        has_words = has_words or (not depth and bool(plain.strip() or sign[0] not in "[]"))
        depth = max(0, depth + (sign[0] == "[") - (sign[0] == "]"))
        pieces += [plain, f"\\{LINE_FEED}" if sign[0] == LINE_FEED else sign[0]]
        at = sign.end()
    has_words = has_words or (not depth and bool(text[at:].strip()))
    if depth and pieces[-1] == "[" and at == len(text):  # An empty superblank would mark a full stop as added.
        return "".join(pieces[:-1]), has_words, True
    return "".join(pieces) + text[at:] + "]" * depth, has_words, bool(depth)
