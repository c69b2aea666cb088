"""Merging the dictionaries, and learning from them how words are respelled."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.analysis.apertium import TAG_MAP_FILE
from presemt_tools.analysis.tagmap import TagMap
from presemt_tools.corpus.shards import merged_words
from presemt_tools.dictionaries.entry import Entry, Skipped
from presemt_tools.dictionaries.formats import read_dictionary
from presemt_tools.lexicon.compile import Vocabulary, compile_dictionary
from presemt_tools.lexicon.learn_respelling import write_respelling
from presemt_tools.pair.layout import FILES, REPORT


class DictionaryFile(NamedTuple):
    path: Path
    reverse: bool
    weight: float
    companions: Sequence[Path]  # other files that it reads


def dictionary(
    out: Path, files: Sequence[DictionaryFile], words: Sequence[Path], least_count: int, source: Path, target: Path
) -> None:
    vocabulary: Vocabulary = defaultdict(Counter)
    spellings: Counter[str] = Counter()
    for _, word, count in merged_words(words, least_count, out):
        vocabulary[word.lemma.lower()]["" if word.mark else word.tag] += count
        spellings[word.lemma] += count
    tag_maps = [TagMap(source / TAG_MAP_FILE), TagMap(target / TAG_MAP_FILE)]
    report: list[str] = []
    entries = ((_read(file, tag_maps, report), file.weight) for file in files)
    pairs = compile_dictionary(entries, vocabulary, out / FILES["dictionary"])
    write_respelling(pairs, spellings, out / FILES["respelling"])
    (out / REPORT).write_text("\n".join([*report, f"{len(pairs):,} translations in all\n"]), encoding="utf-8")


def _read(file: DictionaryFile, tag_maps: list[TagMap], report: list[str]) -> Iterable[Entry]:
    left, right = tag_maps[::-1] if file.reverse else tag_maps
    skipped = Skipped()
    count = 0
    for entry in read_dictionary(file.path, left, right, skipped, reverse=file.reverse):
        count += 1
        yield entry.reversed() if file.reverse else entry
    report.append(
        f"{file.path.name}: {count:,} entries" + "".join(f"; skipped {n:,}: {why}" for why, n in skipped.items())
    )
