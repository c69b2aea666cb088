"""What every command shares: reading its usage, and ending with a message and a status, never a traceback."""

import gc
import io
import math
import os
import re
import signal
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from presemt_tools import __version__
from presemt_tools.core.files.codepages import name_encoding
from presemt_tools.core.files.textfile import open_bytes
from presemt_tools.errors import PresemtError, UsageError

Arguments = dict[str, Any]
_TEXT_OPTIONS = ("--source", "--target", "--reference", "--sentences", "--glossary", "--suggest")
_ALL_OPTIONAL = r"Usage:\n  \w+ \[options\] \[FILE"


def run_command(name: str, usage: str, action: Callable[[Arguments], None], argv: Sequence[str] | None = None) -> None:
    # Building makes many small objects and few cycles.
    gc.set_threshold(1_000_000, 100, 100)
    _stand_in_for_closed_streams()
    for stream in (sys.stdout, sys.stderr):  # Whatever the locale, all that we write is UTF-8.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="surrogateescape")
    try:
        with _interruptible():
            try:
                arguments = parse_arguments(usage, sys.argv[1:] if argv is None else argv)
                name_encoding(arguments.get("--encoding"), _texts(arguments))
                action(arguments)
            finally:  # Also after --help, since a failure on Python's way out would be a traceback.
                sys.stdout.flush()
        gc.freeze()  # Python would search all the caches for cycles on its way out.
    except PresemtError as error:
        _fail(name, str(error), error.exit_code)
    except BrokenPipeError:  # The reader has all it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        _fail(name, f"{error.filename or 'cannot write'}: {error.strerror or error}", 1)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)


def _stand_in_for_closed_streams() -> None:
    """Open /dev/null for each closed standard stream, or the next file would take its number. Output still fails."""
    for number, name, flags in ((0, "stdin", os.O_WRONLY), (1, "stdout", os.O_RDONLY), (2, "stderr", os.O_WRONLY)):
        if getattr(sys, name) is None:
            os.dup2(os.open(os.devnull, flags), number)
            if number:
                setattr(sys, name, os.fdopen(number, "w", closefd=False))


@contextmanager
def _interruptible() -> Iterator[None]:
    """Within it, Ctrl-C is an exception, so that drafts are removed. It stays ignored in a background job."""
    outside = signal.getsignal(signal.SIGINT)
    if outside == signal.SIG_DFL:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, outside)


def _texts(arguments: Arguments) -> Iterator[str]:
    """The inputs that --encoding applies to. Recipes, and all that a pair or the package keeps, are Unicode."""
    yield from ("standard input", "the text")
    for key, value in arguments.items():
        if key.isupper() or key in _TEXT_OPTIONS:
            names = [value] if isinstance(value, str) else value or ()
            yield from (name for name in names if not name.endswith(".cfg"))


def _fail(name: str, message: str, status: int) -> None:
    print(f"{name}: {message}", file=sys.stderr)
    sys.exit(status)


def parse_arguments(usage: str, argv: Sequence[str]) -> Arguments:
    if not argv and re.search(_ALL_OPTIONAL, usage):
        return defaultdict(lambda: None, FILE=[])  # Loading docopt takes a tenth of a stage's start.
    from docopt import DocoptExit, docopt

    try:
        return dict(docopt(usage, list(argv), version=f"presemt-tools {__version__}"))
    except DocoptExit as error:
        known = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", usage))
        flags = (word.partition("=")[0] if word.startswith("--") else word[:2] for word in argv if word.startswith("-"))
        unknown = next((flag for flag in flags if not any(each.startswith(flag) for each in known)), None)
        first_line = str(error).partition("\n")[0]
        cause = first_line if first_line.startswith("-") else "these arguments do not fit"
        raise UsageError(
            f"{f'unknown option {unknown}' if unknown else cause}; try --help\n{error.usage.strip()}"
        ) from None


def whole_number(arguments: Arguments, flag: str, default: int, least: int = 1) -> int:
    text = arguments.get(flag)
    if text is None:
        return default
    if not text.isdecimal() or int(text) < least:
        raise UsageError(f"{flag} takes a whole number from {least}, not `{text}`")
    return int(text)


def number(arguments: Arguments, flag: str, least: float) -> float:
    try:
        if least <= (value := float(arguments[flag])) < math.inf:
            return value
    except ValueError:
        pass
    raise UsageError(f"{flag} takes a number from {least:g}, like 0.5, not `{arguments[flag]}`")


def one_of(arguments: Arguments, flag: str, allowed: Sequence[str]) -> str:
    """The first allowed value is the default."""
    value: str = arguments.get(flag) or allowed[0]
    if value not in allowed:
        raise UsageError(f"{flag} takes {' or '.join(allowed)}, not `{value}`")
    return value


@contextmanager
def open_input(path: str) -> Iterator[tuple[BinaryIO, str]]:
    """A file or, for a dash, standard input; and its name for messages."""
    if path == "-":
        if sys.stdin is None:
            raise PresemtError("standard input is closed; pipe the text in, or name a file")
        yield sys.stdin.buffer, "standard input"
    else:
        with open_bytes(Path(path)) as source:
            yield source, path


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
