"""Translate text, with the same result as `pmg | ssel | tesel | tgen`.

Usage:
  presemt translate [options] [PAIR] [FILE...]

Without a FILE it reads standard input. PAIR may be left out before a FILE, too.

Options:
  -p PAIR, --pair PAIR  A built pair's name or folder. Without it: $PRESEMT_PAIR,
                        else the only built pair, else spa-eng.
  -j N, --jobs N        Translate in N processes (default 1).
  --nbest N             Keep N alternatives at most in each stage; 1 commits at once.
  --marks               Mark words that are not analysed (*), not in the dictionary (@)
                        or not generated (#).
  --wrapped             Paragraphs are parted by empty lines, and a sentence may run over
                        several lines. Indentation and list items are kept.
  --rerank NAME         Choose among the 20 best with this pretrained model, as trank does.
  --encoding NAME       The code page of text that is not Unicode.
  -z, --null-flush      On a NUL, finish the text so far, write a NUL and flush.
  -h, --help            Show this text.
"""

import gc
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from presemt_tools.cli.command import Arguments, whole_number
from presemt_tools.cli.stage import Converter, filter_files, leave
from presemt_tools.core.stream.ranking import NBEST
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
    options = Options(nbest=whole_number(arguments, "--nbest", NBEST), marks=arguments["--marks"])
    rerank: Callable[[str], str] = Reranker(arguments["--rerank"]) if arguments["--rerank"] else str
    options = options._replace(candidates=CANDIDATES if arguments["--rerank"] else 0)
    with line_translator(arguments["--pair"] or pair, options, whole_number(arguments, "--jobs", 1)) as translate:

        def by_line(lines: list[str]) -> Iterable[str]:
            return map(rerank, translate(lines))

        convert: Converter = by_line
        if arguments["--wrapped"]:
            from presemt_tools.core.stream.wrapped import translate_blocks

            convert = partial(translate_blocks, by_line)
        filter_files(convert, files, arguments["--null-flush"], wrapped=arguments["--wrapped"])
    leave()


def _is_file(name: str) -> bool:
    path = Path(name)
    return not ((home() / name).is_dir() or path.is_dir()) and (name == "-" or path.exists() or bool(path.suffix))
