"""Teach a pair corrected translations or a glossary, or ask what to teach it next.

Usage:
  presemt learn [options] [PAIR] --source FILE --target FILE
  presemt learn [options] [PAIR] --sentences FILE
  presemt learn [options] [PAIR] --glossary FILE
  presemt learn [options] [PAIR] (--forget TEXT)...
  presemt learn [options] [PAIR] --suggest FILE
  presemt learn [options] [PAIR] --rebuild

What it learns is kept in corrections.tsv and glossary.tsv, and is in use at once. Those files are beside your own
recipe or, for a shipped or installed pair, in $PRESEMT_HOME/corrections.d/PAIR.
Your notes and comments in them stay. Each side of a correction may have 2,000 characters.

Options:
  -s FILE, --source FILE  Source lines, a book in USFM, or subtitles.
  -t FILE, --target FILE  Their corrected translations: line by line, by verse or by time.
  --sentences FILE        Both in one file: a table of two columns, TMX, PO or XLIFF.
  --glossary FILE         Words and their translations, which outrank every dictionary.
  --forget TEXT           Remove the corrections and glossary entries that have this source.
  --suggest FILE          Print the missing words and the lines of this text or document that would teach most.
  --rebuild               Fold the corrections into the pair's tables, as `presemt build` does.
  --most N                Suggest N of each at most (default 20).
  --encoding NAME         The encoding of text that is not UTF-8.
  -h, --help              Show this text.
"""

import sys
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from presemt_tools.cli.command import Arguments, cores, whole_number
from presemt_tools.core.documents.codes import untagged
from presemt_tools.core.documents.formats import TEXT, format_of, read_document
from presemt_tools.core.files.delimited import format_cell
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.documents import read_sides
from presemt_tools.learning.building import corrections
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES, Row, Store
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline, Watched
from presemt_tools.tools.documents.languages import source_cutter
from presemt_tools.tools.suggestions import Adviser
from presemt_tools.tools.teacher import Teacher, tidy


def run(arguments: Arguments) -> None:
    pair = BuiltPair(arguments["PAIR"])
    if arguments["--suggest"]:
        _suggest(pair, Path(arguments["--suggest"]), whole_number(arguments, "--most", 20))
        return
    teacher = Teacher(Watched(pair), cores())
    if arguments["--rebuild"]:
        teacher.rebuild()
    elif arguments["--forget"]:
        teacher.forget(arguments["--forget"])
    else:
        store, name, rows = _lessons(arguments, teacher.codes)
        if not rows:
            raise PresemtError(f"{name}: nothing in it has a translation; write the source, a tab and the translation")
        teacher.learn(store, rows)
        print(f"Kept {len(rows)} in {teacher.folder / store.name}", file=sys.stderr)
        for notice in teacher.idle_terms(rows) if store is GLOSSARY else ():
            print(f"{name}: {notice}", file=sys.stderr)


def _lessons(arguments: Arguments, codes: tuple[list[str], list[str]]) -> tuple[Store, str, list[Row]]:
    if name := arguments["--glossary"]:
        entries, losses = corrections.read_glossary(Path(name), codes)
        if losses:
            print(f"{name}: skipped {losses}", file=sys.stderr)
        return GLOSSARY, name, entries
    if name := arguments["--sentences"]:
        return SENTENCES, name, corrections.sentence_rows(Path(name), codes)
    source, target = arguments["--source"], arguments["--target"]
    lines = enumerate(zip(*read_sides(Path(source), Path(target)), strict=True), 1)
    rows = ((f"{source} and {target}, line {number}", tuple(map(tidy, sides))) for number, sides in lines)
    return SENTENCES, source, [corrections.checked(row, place) for place, row in rows if all(row)]


def _untranslated(pair: BuiltPair, path: Path) -> Iterable[str]:
    """The lines of a text, or the sentences of a document that have no finished translation."""
    if format_of(path) == TEXT:
        return read_lines(path)
    cutter, segments = source_cutter(pair), read_document(path).segments
    return [text for each in segments if not each.is_finished for text in cutter.sentences(untagged(each.text))]


def _suggest(pair: BuiltPair, path: Path, most: int) -> None:
    adviser = Adviser(Pipeline(pair, Options()), map(tidy, _untranslated(pair, path)))
    print("# Missing words, commonest first. Fill in the targets, and give this part to --glossary.")
    print("source\ttarget\tpos\toccurrences")
    for (lemma, tag), count in adviser.missing_words()[:most]:
        print(format_cell(lemma), "", tag, count, sep="\t")
    print("\n# The lines that would teach most. Correct the targets, and give this part to --sentences.")
    print("source\ttarget")
    for line in islice(adviser.sentences(), most):
        print(format_cell(line), format_cell(tidy(adviser.translations[line])), sep="\t")
