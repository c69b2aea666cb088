"""What the filters share: their common options, and the way from files to the filter loop."""

import fcntl
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from presemt_tools.cli.command import Arguments, one_of, open_input, run_command, whole_number
from presemt_tools.core.files import limits
from presemt_tools.core.files.textfile import decode
from presemt_tools.core.settings.methods import CHOICES, flags_of
from presemt_tools.core.stream.batches import LINES_AT_ONCE, by_lines
from presemt_tools.core.stream.filter import run_filter, split_lines
from presemt_tools.core.stream.model import Sentence
from presemt_tools.core.stream.ranking import NBEST
from presemt_tools.core.stream.reader import StreamError, parse_line
from presemt_tools.core.stream.writer import format_line
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.layout import FILES

COMMON_OPTIONS = f"""\
  -p PAIR, --pair PAIR    A built pair's name or folder. Without it: $PRESEMT_PAIR,
                          else the only built pair, else spa-eng.
  --nbest N               Keep N alternatives at most; 1 commits at once (default {NBEST}).
  -z, --null-flush        On a NUL, finish the text so far, write a NUL and flush.
  -h, --help              Show this text.
  --version               Show the version.

Without a flag, a method is the one in the pair's methods.cfg.
"""

Converter = Callable[[list[str]], Iterable[str]]


def run_stage(name: str, usage: str | None, make: Callable[[BuiltPair, Options, Arguments], Converter | None]) -> None:
    """`make` gives the function from lines to lines, or None if it has dealt with the input itself."""

    def action(arguments: Arguments) -> None:
        files = {key: Path(path) for key in FILES if (path := arguments.get(f"--{key}"))}
        methods = [
            (each, one_of(arguments, flag, CHOICES[each]))
            for each, flag in flags_of(name).items()
            if arguments.get(flag)
        ]
        options = Options(nbest=whole_number(arguments, "--nbest", NBEST), methods=tuple(methods))
        convert = make(BuiltPair(arguments["--pair"], files), options, arguments)
        if convert:
            filter_files(convert, arguments["FILE"], arguments["--null-flush"], limits.STREAM_LINE)

    run_command(name, f"{usage}{COMMON_OPTIONS}", action)
    leave()


def leave() -> None:
    """Exit at once, after all is flushed. Freeing the caches would only keep the next command waiting."""
    os._exit(0)


def over_stream(stage: Callable[[Sentence], object], write: Callable[[Any], str] = format_line) -> Converter:
    """`write` makes a line of the results for its sentences."""
    return over_lines(partial(by_lines, stage), write)


def over_lines(stage: Callable[[list[list[Sentence]]], Iterable[Any]], write: Callable[[Any], str]) -> Converter:
    return lambda lines: (write(line) for batch in _parsed(lines) for line in stage(batch))


def _parsed(lines: list[str]) -> Iterator[list[list[Sentence]]]:
    """The parsed lines in batches. Those before a malformed one still come out."""
    for start in range(0, len(lines), LINES_AT_ONCE):
        batch: list[list[Sentence]] = []
        try:
            batch.extend(map(parse_line, lines[start : start + LINES_AT_ONCE]))
        except StreamError:
            yield batch
            raise
        yield batch


def _widen_pipes() -> None:
    """Enlarge the pipes, on Linux. Stages that share a core then switch less often, which keeps its caches warm."""
    for pipe in (0, 1):
        with suppress(AttributeError, OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)


def filter_files(
    convert: Converter,
    paths: list[str],
    null_flush: bool,
    limit: int = limits.TEXT_LINE,
    from_apertium: bool = False,
    wrapped: bool = False,
) -> None:
    _widen_pipes()
    for number, path in enumerate(paths or ["-"], 1):
        with open_input(path) as (source, name):
            batches = split_lines(decode(source, name, null_flush), null_flush, name, limit)
            if from_apertium:
                from presemt_tools.core.stream.deformatted import balance_lines

                batches = balance_lines(batches, null_flush)
            if number < len(paths):  # The last line of one file must not run into the first of the next.
                batches = ([(text, end or "\n") for text, end in batch] for batch in batches)
            if wrapped:
                from presemt_tools.core.stream.wrapped import blocks

                batches = blocks(batches)
            run_filter(convert, batches, name, sys.stdout.buffer)
