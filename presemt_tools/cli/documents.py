"""What `presemt translate` does with a document."""

import sys
from contextlib import ExitStack
from functools import cache

from presemt_tools.cli.command import open_input
from presemt_tools.core.documents.formats import load_document
from presemt_tools.core.settings.language_tags import is_language, known
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.workers import line_translator
from presemt_tools.tools.documents.drafting import Lines, translate_document, with_markup
from presemt_tools.tools.documents.languages import tags_of


def print_translated(path: str, kind: str, plain: Lines, pair: str | None, options: Options, jobs: int) -> None:
    with open_input(path) as (source, name):
        document = load_document(source, name, kind)
    languages = tags_of(BuiltPair(pair))
    for side, named, own in zip(("source", "target"), document.languages, languages, strict=True):
        if known(named) and not is_language(named, own):
            print(f"{name}: warning: its {side} language is {named}, but the pair's is {own}", file=sys.stderr)
    with ExitStack() as stack:
        marked = cache(lambda: stack.enter_context(line_translator(pair, with_markup(options), jobs)))
        text = translate_document(document, plain, lambda lines: marked()(lines), languages)
    sys.stdout.buffer.write(text.encode())
    for remark in document.remarks:
        print(f"{name}: {remark}", file=sys.stderr)
