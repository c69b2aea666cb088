"""Sentence pairs, as one build step leaves them for another."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from presemt_tools.core.stream.model import Sentence
from presemt_tools.core.stream.reader import parse_line
from presemt_tools.core.stream.spans import Span
from presemt_tools.core.stream.writer import format_line
from presemt_tools.learning.alignment.pairs import SentencePair

_FILE = "sentences.jsonl"


def store_pairs(pairs: Iterable[SentencePair], folder: Path) -> None:
    with (folder / _FILE).open("w") as out:
        for pair in pairs:
            target = Sentence(tuple(pair.target_units), ("", *[" "] * (len(pair.target_units) - 1), ""))
            links = [(at, to.start, to.stop) for at, to in pair.links.items()]
            texts = format_line([pair.sentence]), format_line([target])
            found = pair.further, pair.likeness, list(pair.support.items()), pair.source_surprise, pair.target_surprise
            rest = pair.texts, pair.is_correction, pair.idioms
            print(json.dumps((pair.line, *texts, pair.target_phrases, links, *found, *rest)), file=out)


def stored_pairs(folder: Path, lines_before: int = 0) -> Iterator[SentencePair]:
    with (folder / _FILE).open() as rows:
        for row in map(json.loads, rows):
            line, source, target, phrases, links, further, likeness, support, *rest, texts, is_correction, idioms = row
            yield SentencePair(
                lines_before + line,
                parse_line(source)[0],
                list(parse_line(target)[0].units()),
                list(map(Span._make, phrases)),
                {at: range(start, end) for at, start, end in links},
                [(at, to) for at, to in further],
                [(at, to, prior) for at, to, prior in likeness],
                dict(support),
                rest[0],
                rest[1],
                tuple(texts),
                is_correction=is_correction,
                idioms=idioms,
            )


def all_pairs(sentences: Path, corrections: Sequence[Path]) -> list[SentencePair]:
    pairs = list(stored_pairs(sentences))
    corrected = [pair for part in corrections for pair in stored_pairs(part, pairs[-1].line)]
    for pair in corrected:
        pair.is_correction = True
    return pairs + corrected
