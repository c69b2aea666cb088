"""Translate text, with the same result as `pmg | ssel | tesel | tgen`.

Usage:
  presemt translate [options] [PAIR] [FILE...]

Without a FILE it reads standard input. PAIR may be left out before a FILE, too.

A file that ends in .po, .pot, .xlf, .xliff, .srt, .vtt, .usfm or .sfm comes out as such a file. Translations that it
has already are kept, and the new ones are marked as drafts where the format can say so.

Options:
  -p PAIR, --pair PAIR  A built pair's name or folder. Without it: $PRESEMT_PAIR,
                        else the only built pair, else spa-eng.
  -o OUT, --output OUT  Write to this file, once all is translated.
  --format NAME         text, po, xliff, srt, vtt, usfm or markdown, whatever the file's name.
  -j N, --jobs N        Translate in N processes (default 1).
  --nbest N             Keep N alternatives at most in each stage; 1 commits at once.
  --marks               Mark words that are not analysed (*), not in the dictionary (@)
                        or not generated (#).
  --json                Write an object for each line: the translation, how sure it is of each
                        word, their alternatives, and the nearest sentence pairs.
  --wrapped             Paragraphs are parted by empty lines, and a sentence may run over
                        several lines. Indentation and list items are kept.
  --rerank NAME         Choose among the 20 best with this pretrained model, as trank does.
  --encoding NAME       The encoding of text that is not UTF-8.
  -z, --null-flush      On a NUL, finish the text so far, write a NUL and flush.
  -h, --help            Show this text.
"""

import gc
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from presemt_tools.cli.command import Arguments, one_of, whole_number
from presemt_tools.cli.output import written_to
from presemt_tools.cli.stage import Converter, filter_files, leave
from presemt_tools.core.documents.formats import BILINGUAL, FORMATS, TEXT, format_of
from presemt_tools.core.stream.ranking import NBEST
from presemt_tools.errors import UsageError
from presemt_tools.pair.built import Options
from presemt_tools.pair.layout import home
from presemt_tools.pair.workers import line_translator
from presemt_tools.trank.reranker import CANDIDATES, Reranker


def run(arguments: Arguments) -> None:
    if not arguments["--rerank"]:
        gc.disable()  # as in each stage
    pair, files = arguments["PAIR"], arguments["FILE"]
    if pair and (arguments["--pair"] or _is_file(pair)):
        pair, files = None, [pair, *files]
    pair, jobs, kind = arguments["--pair"] or pair, whole_number(arguments, "--jobs", 1), _format(arguments, files)
    options = Options(nbest=whole_number(arguments, "--nbest", NBEST), marks=arguments["--marks"])
    if arguments["--json"] and (kind != TEXT or arguments["--wrapped"] or arguments["--rerank"]):
        raise UsageError("--json is for lines of plain text; give --format text, and neither --wrapped nor --rerank")
    rerank: Callable[[str], str] = Reranker(arguments["--rerank"]) if arguments["--rerank"] else str
    options = options._replace(candidates=CANDIDATES if arguments["--rerank"] else 0, as_json=arguments["--json"])
    # Only a bilingual file still holds its source afterwards.
    sources = [] if kind in BILINGUAL else files
    with written_to(arguments["--output"], sources), line_translator(pair, options, jobs) as translate:

        def by_line(lines: list[str]) -> Iterable[str]:
            return map(rerank, translate(lines))

        convert: Converter = by_line
        if arguments["--wrapped"]:
            from presemt_tools.core.stream.wrapped import translate_blocks

            convert = partial(translate_blocks, by_line)
        if kind == TEXT:
            filter_files(convert, files, arguments["--null-flush"], wrapped=arguments["--wrapped"])
        else:
            from presemt_tools.cli.documents import print_translated

            print_translated(files[0] if files else "-", kind, by_line, pair, options, jobs)
    sys.stdout.flush()
    leave()


def _format(arguments: Arguments, files: list[str]) -> str:
    kinds = {one_of(arguments, "--format", FORMATS)} if arguments["--format"] else set(map(format_of, files))
    if kinds <= {TEXT}:
        return TEXT
    if len(files) > 1:
        raise UsageError("a document is translated by itself; name one FILE, or give --format text")
    if flag := next((flag for flag in ("--wrapped", "--null-flush") if arguments[flag]), None):
        raise UsageError(f"{flag} is for plain text; leave it out, or give --format text")
    return kinds.pop()


def _is_file(name: str) -> bool:
    path = Path(name)
    return not ((home() / name).is_dir() or path.is_dir()) and (name == "-" or path.exists() or bool(path.suffix))
