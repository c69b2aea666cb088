"""Compiling the user's corrected sentences and glossary."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.analysis.analyser import Analyser
from presemt_tools.lexicon.compile import compile_dictionary
from presemt_tools.lexicon.dictionary import OVERRIDING
from presemt_tools.lexicon.entry import Entry
from presemt_tools.pair.corrections import Row
from presemt_tools.pair.layout import FILES
from presemt_tools.stream.model import Word
from presemt_tools.structure.learn_memory import write_memory


def memory(out: Path, corrections: Sequence[Row], tagger: Path) -> None:
    analyse = Analyser(tagger) if corrections else None
    write_memory(((analyse(source), target) for source, target in corrections if analyse), out / FILES["memory"])


def glossary(out: Path, rows: Sequence[Row]) -> None:
    entries = [Entry(Word(source, tag), Word(target, tag), float(weight)) for source, target, tag, weight in rows]
    compile_dictionary([(entries, OVERRIDING)], {}, out / FILES["glossary"])
