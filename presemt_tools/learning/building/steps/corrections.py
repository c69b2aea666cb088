"""Compiling the user's corrected sentences and glossary."""

import re
from collections.abc import Sequence
from pathlib import Path

from presemt_tools.learning.alignment.stored import store_pairs
from presemt_tools.learning.building.corrections import Row, compile_glossary
from presemt_tools.learning.building.steps.sentences import Comparer, analysers, load_lexicon, translated, untagged
from presemt_tools.pair.layout import FILES, REPORT

# Aligning takes cubic time. `presemt learn` refuses long corrections, but users edit the file too.
_MOST_WORDS = 400
_WORD = re.compile(r"\w+|\S")


def tagged_corrections(
    out: Path,
    rows: Sequence[Row],
    first_line: int,
    taggers: tuple[Path, Path],
    chunker: Path | None,
    words: Path,
    sentences: Path,
) -> None:
    analyse_source, analyse_target = analysers(taggers)
    lines = [(line, analyse_source(row[0]), row) for line, row in enumerate(rows, first_line)]
    long = [line for line, _, row in lines if max(len(_WORD.findall(text)) for text in row[:2]) > _MOST_WORDS]
    if long:
        notice = "line {} of the corrections is too long to learn from, and is only remembered\n"
        (out / REPORT).write_text("".join(map(notice.format, long)))
    short = [each for each in lines if each[0] not in long]
    if chunker:
        analysed = translated((line, source, analyse_target(row[1])) for line, source, row in short)
        store_pairs(
            Comparer(taggers, chunker, load_lexicon(words), sentences).compared(
                analysed, dict(enumerate(rows, first_line))
            ),
            out,
        )
    else:
        store_pairs(untagged(short), out)


def glossary(out: Path, rows: Sequence[Row]) -> None:
    compile_glossary(rows, out / FILES["glossary"])
