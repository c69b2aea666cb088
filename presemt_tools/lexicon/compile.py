"""Merging dictionaries into one trie, with what the target corpus knows about each translation."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from presemt_tools import tags
from presemt_tools.language import Language
from presemt_tools.lexicon.dictionary import KIND
from presemt_tools.lexicon.entry import Entry
from presemt_tools.stream.model import Word
from presemt_tools.tables import write_trie

# How often each lower-cased lemma of the target corpus has each tag; the tag is empty for unanalysed words.
Vocabulary = dict[str, Counter[str]]

# A noun may have another translation in another gender or number.
_SENSE_FEATURES = ("Gender", "Number")
_LEAST_TAG_SHARE = 0.03
# A translation without a tag that the corpus never uses is more often a misprint than a rare word.
_UNATTESTED = 0.1


def compile_dictionary(
    dictionaries: Iterable[tuple[Iterable[Entry], float]],
    vocabulary: Vocabulary,
    target: Language,
    path: Path,
) -> int:
    """Write the trie and return its number of headwords. The weights of dictionaries that agree add up."""
    merged: dict[str, dict[tuple[str, ...], float]] = defaultdict(dict)
    for entries, trust in dictionaries:
        own: dict[tuple[str, ...], float] = {}
        for entry in entries:
            for row, weight in _rows(entry, vocabulary, target):
                own[row] = max(own.get(row, 0.0), weight)
        for row, weight in own.items():
            senses = merged[row[0].lower()]
            senses[row] = senses.get(row, 0.0) + trust * weight
    rows = {
        key: [(*row, f"{weight:.3g}", _frequency(row[2], vocabulary)) for row, weight in senses.items()]
        for key, senses in merged.items()
    }
    write_trie(path, KIND, rows)
    return len(rows)


def _rows(entry: Entry, vocabulary: Vocabulary, language: Language) -> Iterator[tuple[tuple[str, ...], float]]:
    source, target, weight = entry
    if target.tag:
        # Only what the translation fixes is kept, such as a plural that translates a singular.
        inflection = language.inflection.get(tags.family(target.tag), ())
        fixed = [f for f in target.features if f not in source.features and f.partition("=")[0] in inflection]
        needed = [f for f in source.features if f.partition("=")[0] in _SENSE_FEATURES and source.tag == "NOUN"]
        yield (source.lemma, source.tag, target.lemma, target.tag, " ".join(fixed), " ".join(needed)), weight
        return
    if not _frequency(target.lemma, vocabulary):
        weight *= _UNATTESTED
    for tag in [source.tag] if source.tag else _usual_tags(target, vocabulary):
        yield (source.lemma, tag, target.lemma, tag, "", ""), weight


def _usual_tags(word: Word, vocabulary: Vocabulary) -> list[str]:
    counts = vocabulary.get(word.lemma.lower())
    return [tag for tag, n in counts.items() if n >= _LEAST_TAG_SHARE * counts.total()] if counts else [""]


def _frequency(lemma: str, vocabulary: Vocabulary) -> int:
    """For a multiword, that of its rarest word."""
    counts = [vocabulary.get(word) for word in lemma.lower().split()]
    return min((count.total() if count else 0 for count in counts), default=0)
