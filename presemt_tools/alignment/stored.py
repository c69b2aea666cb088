"""Sentence pairs with their sure links, as one build step leaves them for another."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path

from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.stream.model import Sentence
from presemt_tools.stream.reader import parse_line
from presemt_tools.stream.spans import Span
from presemt_tools.stream.writer import format_line

_FILE = "sentences.json"


def store_pairs(pairs: Iterable[SentencePair], folder: Path) -> None:
    rows = []
    for pair in pairs:
        target = Sentence(tuple(pair.target_units), ("", *[" "] * (len(pair.target_units) - 1), ""))
        links = ([(at, to.start, to.stop) for at, to in each] for each in (pair.sure.items(), pair.listed))
        rows.append((pair.line, format_line([pair.sentence]), format_line([target]), pair.target_phrases, *links))
    (folder / _FILE).write_text(json.dumps(rows))


def stored_pairs(folder: Path, lines_before: int = 0) -> Iterator[SentencePair]:
    for line, source, target, phrases, *links in json.loads((folder / _FILE).read_text()):
        sure, listed = ([(at, range(start, end)) for at, start, end in each] for each in links)
        target_side = list(parse_line(target)[0].units()), list(map(Span._make, phrases))
        yield SentencePair(lines_before + line, parse_line(source)[0], *target_side, dict(sure), dict(sure), listed)
