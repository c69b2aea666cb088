"""Merging the dictionaries, and learning from them how words are respelled."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.lexicon.dictionary import OVERRIDING
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.corpus.shards import merged_words
from presemt_tools.learning.dictionaries.definitions import bare, gist
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Form, Skipped
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.learning.dictionaries.forms import read_forms
from presemt_tools.learning.dictionaries.headwords import without_notes
from presemt_tools.learning.dictionaries.interlinear import has_notation, sense_text
from presemt_tools.learning.lexicon.compile import Listing, Vocabulary, compile_dictionary
from presemt_tools.learning.lexicon.respelling import write_respelling
from presemt_tools.pair.layout import FILES, REPORT
from presemt_tools.pmg.analysis.apertium import TAG_MAP_FILE
from presemt_tools.pmg.analysis.tagger import MORPHS_FILE
from presemt_tools.pmg.analysis.tagmap import TagMap

# What the first words of a long definition count for, beside a translation.
_GIST = 0.3
_SHOWN = 5


class DictionaryFile(NamedTuple):
    path: Path
    reverse: bool
    weight: float
    companions: Sequence[Path]  # other files that it reads
    codes: tuple[Sequence[str], Sequence[str]] = ((), ())  # of the source and the target language
    with_examples: bool = False


def dictionary(
    out: Path,
    files: Sequence[DictionaryFile],
    words: Sequence[Path],
    least_count: int,
    source: Path,
    target: Path,
    form_files: Sequence[Path],
) -> None:
    vocabulary: Vocabulary = defaultdict(Counter)
    spellings: Counter[str] = Counter()
    analyses: dict[str, list[Word]] = defaultdict(list)
    for surface, word, count in merged_words(words, least_count, out):
        if surface != word.lemma and surface.islower() and not word.mark:
            analyses[surface].append(word)
        vocabulary[word.small]["" if word.mark else word.tag] += count
        spellings[word.lemma] += count
    report: list[str] = []
    forms = [form for path in form_files for form in read_forms(path, (), Skipped())]
    listings = (_read(file, (source, target), report, forms) for file in files)
    # Words that are cut have their lemmas from the listed forms already.
    listed = () if (source / MORPHS_FILE).exists() else (forms, analyses)
    pairs = compile_dictionary(listings, vocabulary, out / FILES["dictionary"], *listed)
    write_respelling(pairs, spellings, out / FILES["respelling"])
    (out / REPORT).write_text("\n".join([*report, f"{len(pairs):,} translations in all\n"]), encoding="utf-8")


def read_entries(file: DictionaryFile, taggers: tuple[Path, Path]) -> tuple[Iterator[Entry], Extras, Skipped]:
    """The entries from source to target, and the extras and losses, which fill up as the entries are read."""
    step = -1 if file.reverse else 1
    left, right = (TagMap(folder / TAG_MAP_FILE) for folder in taggers[::step])
    extras, skipped = Extras((file.codes[::step][0], file.codes[::step][1])), Skipped()
    entries = read_dictionary(file.path, left, right, skipped, reverse=file.reverse, extras=extras)
    if file.weight < OVERRIDING:
        entries = _without_remarks(entries, skipped, extras.changed)
    return (entry.reversed() if file.reverse else entry for entry in entries), extras, skipped


def _without_remarks(entries: Iterator[Entry], skipped: Skipped, changed: Counter[str]) -> Iterator[Entry]:
    for entry in entries:
        gloss = entry.target.lemma
        if has_notation(gloss):
            gloss = sense_text(entry.target.tag, changed, [gloss]).rstrip(",")
        if not (text := bare(gloss, entry.target.tag)):
            skipped["only a remark or a label"] += 1
        elif text != gloss:
            changed["a remark, an article or a particle taken off a translation"] += 1
        if not entry.source.lemma.isalpha() and (plain := without_notes(entry.source.lemma)) != entry.source.lemma:
            changed["a headword's notes or number taken off"] += 1
            entry = entry._replace(source=entry.source._replace(lemma=plain))
        for each in _synonyms(text, entry.target.tag) if "," not in entry.source.lemma else filter(None, [text]):
            yield entry if each == entry.target.lemma else entry._replace(target=entry.target._replace(lemma=each))
            if " " not in entry.source.lemma and (start := gist(each, entry.target.tag)):
                yield Entry(entry.source, entry.target._replace(lemma=start), _GIST * entry.weight)


def _synonyms(text: str, tag: str) -> list[str]:
    """After a comma comes another translation or, if it is long, an explanation."""
    first, *others = (bare(each, tag) for each in text.split(", "))
    return [each for each in (first, *(each for each in others if each.count(" ") < 2)) if each]


def _described(entry: Entry) -> str:
    return f"{entry.source.lemma} → {entry.target.lemma}" + f" ({entry.source.tag})" * bool(entry.source.tag)


def _read(file: DictionaryFile, taggers: tuple[Path, Path], report: list[str], forms: list[Form]) -> Listing:
    unread, extras, skipped = read_entries(file, taggers)
    entries = list(unread)
    examples = [
        (last, first) if file.reverse else (first, last) for _, first, last in extras.examples if file.with_examples
    ]
    forms += () if file.reverse else extras.forms
    listed = f", {len(extras.forms):,} listed forms" * bool(extras.forms)
    listed += f", {len(examples):,} examples" * file.with_examples
    report.append(f"{file.path.name}: {len(entries):,} entries{listed}")
    # From all over the file, since its first entries are often letters and affixes.
    shown = entries[len(entries) // (2 * _SHOWN) :: max(len(entries) // _SHOWN, 1)][:_SHOWN]
    report += [f"  such as {'; '.join(map(_described, shown))}"] * bool(shown)
    for what, counts in (("changed", extras.changed), ("skipped", skipped)):
        report += [f"  {what} {count:,}: {why}" for why, count in counts.most_common() if count]
    return Listing(entries, file.weight, examples)
