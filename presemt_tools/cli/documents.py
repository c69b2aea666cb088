"""What `presemt translate` does with a document."""

import sys
from contextlib import ExitStack
from functools import cache

from presemt_tools.cli.command import open_input
from presemt_tools.core.documents.formats import load_document
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.workers import line_translator
from presemt_tools.tools.documents.drafting import Lines, translate_document, with_markup
from presemt_tools.tools.documents.languages import language_warnings, tags_of


def print_translated(path: str, kind: str, plain: Lines, pair: str | None, options: Options, jobs: int) -> None:
    with open_input(path) as (source, name):
        document = load_document(source, name, kind)
    languages = tags_of(BuiltPair(pair))
    for warning in language_warnings(document, languages):
        print(f"{name}: warning: {warning}", file=sys.stderr)
    with ExitStack() as stack:
        marked = cache(lambda: stack.enter_context(line_translator(pair, with_markup(options), jobs)))
        text = translate_document(document, plain, lambda lines: marked()(lines), languages)
    sys.stdout.buffer.write(text.encode())
    for remark in document.remarks:
        print(f"{name}: {remark}", file=sys.stderr)
