"""Show which words of a translation are doubtful, or what each stage did and why.

Usage:
  presemt explain [options] [PAIR] [TEXT...]

TEXT is a sentence or a file. Without any, it reads standard input.

Options:
  -p PAIR, --pair PAIR  A built pair's name or folder. Without it: $PRESEMT_PAIR,
                        else the only built pair, else spa-eng.
  --all                 Show every word, and the sentence after each stage, with the
                        alternatives that lost and the reason for each decision.
  --html                Write all that as one self-contained page.
  --stream              The input is a stream that some stage wrote: only lay it out.
                        A line that is a whole stream is taken so without this.
  --colour WHEN         auto (the default; it obeys $NO_COLOR), always or never.
  --encoding NAME       The encoding of text that is not UTF-8.
  -h, --help            Show this text.
"""

import io
import os
import shutil
import sys
from collections.abc import Iterator
from functools import cache

from presemt_tools.cli.command import Arguments, one_of, open_input
from presemt_tools.core.files.textfile import decode_lines
from presemt_tools.core.stream.reader import StreamError, blank_text, parse_line
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.recipe import shipped_recipes
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tools.explanation.terminal import Terminal
from presemt_tools.tools.explanation.trace import Tracer
from presemt_tools.tools.explanation.view import Explanation, stage_view


def run(arguments: Arguments) -> None:
    when = one_of(arguments, "--colour", ("auto", "always", "never"))
    pair, texts = arguments["PAIR"], arguments["TEXT"]
    if pair and (arguments["--pair"] or not _is_pair(pair)):
        pair, texts = None, [pair, *texts]
    shows_stages = arguments["--all"] or arguments["--html"]
    explanations = _explanations(arguments["--pair"] or pair, texts or ["-"], arguments["--stream"], shows_stages)
    if arguments["--html"]:
        from presemt_tools.tools.explanation.page import page

        print(page(explanations))
        return
    colour = when == "always" or (when == "auto" and sys.stdout.isatty() and not os.environ.get("NO_COLOR"))
    draw = Terminal(shutil.get_terminal_size((120, 24)).columns, colour)
    for explanation in explanations:
        print(*draw(explanation), sep="\n", flush=True)


def _is_pair(name: str) -> bool:
    folders = (layout.home() / name, name)
    return name in shipped_recipes() or any(os.path.isfile(os.path.join(each, layout.MANIFEST)) for each in folders)


def _lines(texts: list[str]) -> Iterator[tuple[str, int, str]]:
    for text in texts:
        if text == "-" or os.path.exists(text):
            with open_input(text) as (source, name):
                yield from ((name, *numbered) for numbered in enumerate(decode_lines(source, name), 1))
        else:
            lines = decode_lines(io.BytesIO(os.fsencode(text)), "the text")
            yield from (("the text", *numbered) for numbered in enumerate(lines, 1))


def _explanations(pair: str | None, texts: list[str], is_stream: bool, shows_stages: bool) -> Iterator[Explanation]:
    tracer = cache(lambda: Tracer(BuiltPair(pair), Options(), shows_stages))
    for name, number, line in _lines(texts):
        try:
            sentences = parse_line(line)
        except StreamError as error:
            if is_stream:
                raise PresemtError(f"{name}, line {number}, column {error.column}: {error}") from None
            yield from tracer()(line)
            continue
        if is_stream or not any(blank_text(blank).strip() for each in sentences for blank in each.blanks):
            yield from (Explanation([stage_view(str(number), each)]) for each in sentences if each.items)
        else:
            yield from tracer()(line)
