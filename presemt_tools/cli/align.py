"""Pair the sentences of two documents that translate each other, and print a table for `presemt learn --sentences`.

Usage:
  presemt align [options] PAIR SOURCE TARGET
  presemt align [options] SOURCE TARGET

Without a PAIR, or with `-` for it, it goes by lengths, names and numbers, and the words that it learns on the way.
A pair's drafts make it surer. A sentence with no translation gets a row with an empty side. That row and every doubtful
one has a `?` in the column `check`. A document may have 20,000 sentences.

Options:
  -o OUT, --output OUT  Write the table to this file.
  --format NAME         text, srt, vtt, usfm or markdown, whatever the files' names.
  --unit NAME           sentence, or line: never cut a line. The default is line if most lines of both
                        documents hold one sentence.
  --wrapped             Paragraphs are parted by empty lines, and a sentence may run over several lines.
  --encoding NAME       The code page of text that is not Unicode.
  -h, --help            Show this text.
"""

import sys
from pathlib import Path

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.output import written_to
from presemt_tools.core.documents.codes import untagged
from presemt_tools.core.documents.formats import BILINGUAL, FORMATS, TEXT, format_of, read_document
from presemt_tools.core.documents.sentences import SentenceCutter
from presemt_tools.core.files import limits
from presemt_tools.core.files.delimited import format_cell
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream.wrapped import paragraphs
from presemt_tools.core.writing.signs import with_single_spaces
from presemt_tools.errors import PresemtError, UsageError
from presemt_tools.learning.sentence_alignment.aligner import MOST_SENTENCES, align_sentences
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.workers import line_translator
from presemt_tools.tools.documents.languages import source_cutter

_SURE = 0.95
# Lines are the units if they hold fewer sentences than this on average.
_SENTENCES_IN_LINE = 1.5


def run(arguments: Arguments) -> None:
    pair = None if arguments["PAIR"] == "-" else arguments["PAIR"]
    paths = Path(arguments["SOURCE"]), Path(arguments["TARGET"])
    # Both sides are cut alike, since they share many abbreviations.
    cutter = source_cutter(BuiltPair(pair)) if pair else SentenceCutter()
    with written_to(arguments["--output"], map(str, paths)):
        sources, targets = _units([_lines(path, arguments) for path in paths], cutter, arguments)
        for path, own in zip(paths, (sources, targets), strict=True):
            if not own:
                raise PresemtError(f"{path}: it has no text; name the document to be aligned")
            if len(own) > MOST_SENTENCES:
                raise PresemtError(f"{path}: more than {MOST_SENTENCES:,} sentences; split both at the same chapter")
        beads = align_sentences(sources, targets, _drafts(pair, sources) if pair else ())
        print("source\ttarget\tconfidence\tcheck")
        paired = sure = 0
        for bead in beads:
            cells = (" ".join(own[at] for at in span) for own, span in ((sources, bead.source), (targets, bead.target)))
            is_pair = bool(bead.source and bead.target)
            is_sure = is_pair and bead.probability >= _SURE
            print(*map(format_cell, cells), f"{bead.probability:.2f}", "" if is_sure else "?", sep="\t")
            paired, sure = paired + is_pair, sure + is_sure
    print(f"{paired:,} pairs, {paired - sure:,} of them doubtful; {len(beads) - paired:,} left alone", file=sys.stderr)


def _lines(path: Path, arguments: Arguments) -> list[str]:
    kind = one_of(arguments, "--format", FORMATS) if arguments["--format"] else format_of(path)
    if kind in BILINGUAL:
        raise UsageError(f"{path}: its sentences are paired already; give it to `presemt learn --sentences`")
    if kind == TEXT:
        lines = paragraphs(read_lines(path)) if arguments["--wrapped"] else read_lines(path)
    else:
        lines = (untagged(segment.text) for segment in read_document(path, kind).segments)
    return [with_single_spaces(line) for line in lines if line.strip()]


def _units(sides: list[list[str]], cutter: SentenceCutter, arguments: Arguments) -> list[list[str]]:
    cut = [[each for line in own for each in cutter.sentences(line)] for own in sides]
    if arguments["--unit"]:
        return sides if one_of(arguments, "--unit", ("sentence", "line")) == "line" else cut
    are_short = all(len(line) <= limits.CORRECTION for own in sides for line in own)
    is_by_line = all(len(own) < _SENTENCES_IN_LINE * len(lines) for own, lines in zip(cut, sides, strict=True))
    return sides if is_by_line and are_short else cut


def _drafts(pair: str, sources: list[str]) -> list[str]:
    with line_translator(pair, Options(), 1) as translate:
        return list(translate([source[: limits.CORRECTION] for source in sources]))
