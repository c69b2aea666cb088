"""Merging the dictionaries."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.analysis.analyser import LANGUAGE_FILE
from presemt_tools.analysis.apertium import TAG_MAP_FILE
from presemt_tools.analysis.tagmap import TagMap
from presemt_tools.corpus.shards import word_counts
from presemt_tools.errors import PresemtError
from presemt_tools.language import Language
from presemt_tools.lexicon.bidix import read_bidix
from presemt_tools.lexicon.compile import Vocabulary, compile_dictionary
from presemt_tools.lexicon.dictd import read_dictd
from presemt_tools.lexicon.entry import Entry, Skipped
from presemt_tools.pair.layout import FILES

REPORT = "report.txt"


class DictionaryFile(NamedTuple):
    path: Path
    reverse: bool
    weight: float
    companions: Sequence[Path]  # other files that it reads


def dictionary(out: Path, files: Sequence[DictionaryFile], shards: Sequence[Path], source: Path, target: Path) -> None:
    vocabulary: Vocabulary = defaultdict(Counter)
    for _, word, count in word_counts(shards):
        vocabulary[word.lemma.lower()]["" if word.mark else word.tag] += count
    tag_maps = [TagMap(source / TAG_MAP_FILE), TagMap(target / TAG_MAP_FILE)]
    report: list[str] = []
    entries = ((_read(file, tag_maps, report), file.weight) for file in files)
    headwords = compile_dictionary(entries, vocabulary, Language(target / LANGUAGE_FILE), out / FILES["dictionary"])
    (out / REPORT).write_text("\n".join([*report, f"{headwords} headwords in all\n"]), encoding="utf-8")


def _read(file: DictionaryFile, tag_maps: list[TagMap], report: list[str]) -> Iterable[Entry]:
    left, right = tag_maps[::-1] if file.reverse else tag_maps
    skipped = Skipped()
    if file.path.suffix == ".bin":
        entries = read_bidix(file.path, left, right, skipped)
    elif file.path.suffix == ".index":
        entries = read_dictd(file.path, skipped)
    else:
        raise PresemtError(f"{file.path}: name a compiled Apertium dictionary (.bin) or a dictd index (.index)")
    count = 0
    for entry in entries:
        count += 1
        yield entry.reversed() if file.reverse else entry
    report.append(f"{file.path.name}: {count} entries" + "".join(f"; skipped {n}: {why}" for why, n in skipped.items()))
