"""Merging dictionaries into one trie, with what the target corpus knows about each translation."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.lexicon.dictionary import KIND, form_key, headword_key
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.entry import CITED_WITH, Entry, Form
from presemt_tools.learning.lexicon.inflected import Analyses, inflected_forms
from presemt_tools.learning.lexicon.usage import count_uses

# How often each lower-cased lemma of the target corpus has each tag; the tag is empty for unanalysed words.
Vocabulary = dict[str, Counter[str]]
# Source lemma and tag, target lemma and tag, the features that it fixes, and those that the source must have.
_Row = tuple[str, str, str, str, str, str]

# A noun may have another translation in another gender or number.
_SENSE_FEATURES = ("Gender", "Number")
# A translation may fix these, as a plural does that translates a singular.
_FIXED_FEATURES = {"NOUN": "Number=", "ADJ": "Degree=", "ADV": "Degree="}
_LEAST_TAG_SHARE = 0.03
_MOST_REPEATS = 3.0
# Large dictionaries list rare and roundabout translations beside the usual one, with nothing to tell them apart.
_FREQUENT = 300
_ROUNDABOUT = 0.3
# Even a trusted dictionary explains some words where it could translate them.
_DEFINITION = 0.05
# From this weight on, a dictionary is taken at its word.
_TRUSTED = 10
# A word's uses in a dictionary's phrases weigh up to this much more than its entries, and half of that from two on.
_USAGE, _TELLING_USES = 3.0, 2.0


class Listing(NamedTuple):
    """What one dictionary holds."""

    entries: Sequence[Entry]
    trust: float
    examples: Sequence[tuple[str, str]] = ()


def compile_dictionary(
    dictionaries: Iterable[Listing],
    vocabulary: Vocabulary,
    path: Path,
    forms: Iterable[Form] = (),
    analyses: Analyses | None = None,
) -> list[tuple[str, str]]:
    """Write the trie and return its pairs of lemmas. The weights of dictionaries that agree add up."""
    merged: dict[_Row, float] = defaultdict(float)
    found: list[Form] = []
    for entries, trust, examples in dictionaries:
        inflected = list(inflected_forms(entries, analyses or {}))
        found += [form for _, form in inflected]
        # A plural that stayed a headword would hide its singular. A participle may also be an adjective.
        hiding = {entry for entry, form in inflected if form.lemma.tag == "NOUN" and trust < _TRUSTED}
        own = _weighed([each for each in entries if each not in hiding], vocabulary, trust >= _TRUSTED)
        if examples:
            _add_usage(own, examples)
        for row, weight in own.items():
            merged[row] += trust * weight
    rows = defaultdict(list)
    for row, weight in merged.items():
        rows[headword_key(row[0])].append((*row, f"{max(weight, 1e-9):.3g}", _frequency(row[2], vocabulary)))
    listed: dict[str, Counter[tuple[str, ...]]] = defaultdict(Counter)
    for text, lemma in chain(forms, found):
        listed[form_key(text)][(*lemma.entry(), *lemma.features)] += 1
    likeliest_first = ((key, [row for row, _ in own.most_common()]) for key, own in listed.items())
    write_trie(path, KIND, chain(rows.items(), likeliest_first))
    return list(dict.fromkeys((row[0], row[2]) for row in merged))


def _weighed(entries: Iterable[Entry], vocabulary: Vocabulary, is_trusted: bool) -> dict[_Row, float]:
    """However many translations a dictionary gives a word, together they weigh no more than one sure one."""
    own: dict[_Row, float] = defaultdict(float)
    for entry in entries:
        for row in _rows(_as_the_corpus_has_it(entry, vocabulary), {} if is_trusted else vocabulary):
            own[row] = min(own[row] + entry.weight, max(_MOST_REPEATS, entry.weight))
    totals: dict[tuple[str, ...], float] = defaultdict(float)
    for row in own:
        own[row] *= (
            _DEFINITION ** (row[2].count(" ") > row[0].count(" ") + 2)
            if is_trusted
            else _plausibility(row[0], row[2], vocabulary)
        )
        totals[row[:2]] += own[row]
    return {row: weight / max(1.0, totals[row[:2]]) for row, weight in own.items()}


def _add_usage(own: dict[_Row, float], examples: Iterable[tuple[str, str]]) -> None:
    phrases = chain(examples, ((row[0], row[2]) for row in own if " " in row[0]))
    uses = count_uses(((row[0], row[2]) for row in own if row[1]), phrases)
    used = {row: times for row in own if row[1] and (times := uses[row[0].lower(), row[2].lower()])}
    totals: dict[tuple[str, ...], float] = defaultdict(float)
    for row, times in used.items():
        totals[row[:2]] += times
    for row, times in used.items():
        own[row] += _USAGE * times / (totals[row[:2]] + _TELLING_USES)


def _as_the_corpus_has_it(entry: Entry, vocabulary: Vocabulary) -> Entry:
    """A dictionary gives one part of speech for both words, though one language's verb is another's adjective."""
    source, target, _ = entry
    counts = vocabulary.get(target.small)
    if source.tag != "VERB" or target.tag != "VERB" or not counts or counts["VERB"] or counts["AUX"]:
        return entry
    return entry._replace(target=Word(target.lemma, "ADJ")) if 2 * counts["ADJ"] > counts.total() else entry


def _rows(entry: Entry, vocabulary: Vocabulary) -> Iterator[_Row]:
    source, target, _ = entry
    if source.tag and target.tag:
        prefix = _FIXED_FEATURES.get(target.tag, "none")
        fixed = [each for each in target.features if each.startswith(prefix) and each not in source.features]
        needed = [each for each in source.features if each.startswith(_SENSE_FEATURES) and source.tag == "NOUN"]
        yield source.lemma, source.tag, target.lemma, target.tag, " ".join(fixed), " ".join(needed)
        if pronoun := source.feature(CITED_WITH):
            yield f"{pronoun} {source.lemma}", source.tag, target.lemma, target.tag, " ".join(fixed), ""
    else:
        for tag in [source.tag or target.tag] if source.tag or target.tag else _usual_tags(target, vocabulary):
            yield source.lemma, tag, target.lemma, tag, "", ""


def _plausibility(source: str, target: str, vocabulary: Vocabulary) -> float:
    familiarity = min(1.0, math.log(_frequency(target, vocabulary) + 1.5) / math.log(_FREQUENT))
    extra_words = 0 if target.lower() in vocabulary else max(0, target.count(" ") - source.count(" "))
    return math.pow(familiarity, 1.5) * _ROUNDABOUT**extra_words


def _usual_tags(word: Word, vocabulary: Vocabulary) -> list[str]:
    counts = vocabulary.get(word.small)
    return [tag for tag, n in counts.items() if n >= _LEAST_TAG_SHARE * counts.total()] if counts else [""]


def _frequency(lemma: str, vocabulary: Vocabulary) -> int:
    """For a multiword that the tagger does not know as one, that of its rarest word."""
    lemma = lemma.lower()
    counts = [vocabulary.get(word) for word in ([lemma] if lemma in vocabulary else lemma.replace("-", " ").split())]
    return min((count.total() if count else 0 for count in counts), default=0)
