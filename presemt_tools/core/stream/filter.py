"""The loop that every filter shares: one line out for each line in, flushed before input is awaited."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from presemt_tools.core.files.limits import line_too_long
from presemt_tools.core.stream.reader import StreamError
from presemt_tools.errors import PresemtError

# A line and what ended it: a line feed, a NUL under -z, or nothing at the end of the input.
Line = tuple[str, str]


def split_lines(pieces: Iterable[str], null_flush: bool, name: str, limit: int) -> Iterator[list[Line]]:
    """The complete lines of each piece of text, as soon as it has arrived."""
    terminator = re.compile("([\n\0])" if null_flush else "(\n)")
    pending: list[str] = []
    length, number = 0, 1
    for piece in pieces:
        *parts, rest = terminator.split(piece)
        if length + len(parts[0] if parts else rest) > limit:
            raise line_too_long(name, number, limit)
        if parts:
            parts[0] = "".join(pending) + parts[0]
            pending, length, number = [], 0, number + piece.count("\n")
            yield list(zip(parts[::2], parts[1::2], strict=True))
        pending.append(rest)
        length += len(rest)
    if any(pending):
        yield [("".join(pending), "")]


def run_filter(
    convert: Callable[[list[str]], Iterable[str]], batches: Iterable[list[Line]], name: str, out: BinaryIO
) -> None:
    """Write each line of `batches` converted, with its own line end."""
    number = 1
    try:
        for batch in batches:
            for text, (_, end) in zip(convert([text for text, _ in batch]), batch, strict=True):
                out.write((text + end).encode())
                number += end == "\n"
            out.flush()
    except StreamError as error:
        out.flush()
        raise PresemtError(f"{name}, line {number}, column {error.column}: {error}") from None
