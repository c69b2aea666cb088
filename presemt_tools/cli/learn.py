"""Teach a pair corrected translations or a glossary, or ask what to teach it next.

Usage:
  presemt learn [options] [PAIR] --source FILE --target FILE
  presemt learn [options] [PAIR] --sentences FILE
  presemt learn [options] [PAIR] --glossary FILE
  presemt learn [options] [PAIR] (--forget TEXT)...
  presemt learn [options] [PAIR] --suggest FILE

What it learns is kept in corrections.tsv and glossary.tsv, and the pair is rebuilt. Those files are beside your own
recipe or, for a shipped or installed pair, in $PRESEMT_HOME/corrections.d/PAIR.
Your notes and comments in them stay. Each side of a correction may have 2,000 characters.

Options:
  -s FILE, --source FILE  Source lines, a book in USFM, or subtitles.
  -t FILE, --target FILE  Their corrected translations: line by line, by verse or by time.
  --sentences FILE        Both in one file: a table of two columns, TMX, PO or XLIFF.
  --glossary FILE         Words and their translations, which outrank every dictionary.
  --forget TEXT           Remove the corrections and glossary entries that have this source.
  --suggest FILE          Print the missing words and the lines of this source text that would teach most.
  --most N                Suggest N of each at most (default 20).
  --encoding NAME         The encoding of text that is not UTF-8.
  -h, --help              Show this text.
"""

import os
import sys
import unicodedata
from functools import partial
from itertools import islice
from pathlib import Path

from presemt_tools.cli.command import Arguments, cores, whole_number
from presemt_tools.core.files.delimited import format_cell
from presemt_tools.core.files.limits import CORRECTION, DEFAULT_MEMORY, Memory
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.documents import read_sides
from presemt_tools.learning.building import corrections
from presemt_tools.learning.building.build import build
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES, Row, Store
from presemt_tools.learning.building.making import BuildOptions
from presemt_tools.learning.building.recipe import Recipe, shipped_recipes
from presemt_tools.learning.building.safekeeping import folder_for, is_shipped, kept_for, locked, on_trial
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.workers import local_workers
from presemt_tools.ssel.transfer.suggestions import Adviser
from presemt_tools.tools.sharing.installed import contents_of, relearn


def run(arguments: Arguments) -> None:
    pair = BuiltPair(arguments["PAIR"])
    if arguments["--suggest"]:
        _suggest(pair, Path(arguments["--suggest"]), whole_number(arguments, "--most", 20))
        return
    manifest, workers = layout.read_manifest(pair.folder), partial(local_workers, cores())
    if contents := contents_of(pair.folder):
        folder, codes = kept_for(pair.folder.name), (contents.codes[0], contents.codes[1])
        rebuild = partial(relearn, pair.folder, contents, workers)
    else:
        path = Path(manifest["recipe"])
        folder = folder_for(path)
        recipe = Recipe(shipped_recipes()[path.parent.name] if is_shipped(path) else path)
        codes, options = (recipe.codes("source"), recipe.codes("target")), BuildOptions(**manifest["options"])
        rebuild = partial(build, recipe, workers, Memory(DEFAULT_MEMORY // cores()), options, pair.folder, cores())
    # The lock lasts until the pair is rebuilt, so that the last build has everyone's corrections.
    with locked(folder):
        if not os.access(folder, os.W_OK):
            raise PresemtError(f"{folder}: cannot be written to; learn in a recipe of your own that `extends` this one")
        if arguments["--forget"]:
            _forget({_tidy(text) for text in arguments["--forget"]}, folder)
            rebuild()
            return
        store, name, rows = _lessons(arguments, codes)
        if not rows:
            raise PresemtError(f"{name}: nothing in it has a translation; write the source, a tab and the translation")
        with on_trial(stored := folder / store.name):
            store.write(corrections.updated(store.read(stored), rows), stored)
            print(f"Kept {len(rows)} in {stored}", file=sys.stderr)
            rebuild()


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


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
    rows = ((f"{source} and {target}, line {number}", tuple(map(_tidy, sides))) for number, sides in lines)
    return SENTENCES, source, [corrections.checked(row, place) for place, row in rows if all(row)]


def _forget(sources: set[str], folder: Path) -> None:
    stored = {store: store.read(folder / store.name) for store in (SENTENCES, GLOSSARY)}
    if unknown := sources - {row[0] for rows in stored.values() for row in rows}:
        raise PresemtError(f"{folder}: neither {SENTENCES.name} nor {GLOSSARY.name} has the source `{min(unknown)}`")
    for store, rows in stored.items():
        if len(kept := [row for row in rows if row[0] not in sources]) < len(rows):
            store.write(kept, folder / store.name)


def _suggest(pair: BuiltPair, path: Path, most: int) -> None:
    pmg, translate = pair.pmg(Options()), pair.pipeline(Options())
    adviser = Adviser(pair.ssel(Options()), {line: pmg(line) for line in map(_tidy, read_lines(path))})
    print("# Missing words, commonest first. Fill in the targets, and give this part to --glossary.")
    print("source\ttarget\tpos\toccurrences")
    for (lemma, tag), count in adviser.missing_words()[:most]:
        print(format_cell(lemma), "", tag, count, sep="\t")
    print("\n# The lines that would teach most. Correct the targets, and give this part to --sentences.")
    print("source\ttarget")
    for line in islice(adviser.sentences(longest=CORRECTION), most):
        print(format_cell(line), format_cell(_tidy(translate(line))), sep="\t")
