"""Finding the headwords that are inflected forms, and their features, from their inflected translations.

griff: grabbed      greifen: grab      ->  `griff` is a form of `greifen`, in the past
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher

from presemt_tools.core.lexicon.dictionary import headword_key
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.entry import Entry, Form

# The target corpus's analyses of each spelling that is no lemma of the same class.
Analyses = Mapping[str, Sequence[Word]]

# The features that a form shares with its translation.
_SHARED = {"NOUN": ("Number",), "VERB": ("Tense", "VerbForm"), "ADJ": ("Degree",), "ADV": ("Degree",)}
# The share of their letters that a form and its lemma have in common. Verbs are the least regular.
_LEAST_LIKENESS = {"NOUN": 0.7, "VERB": 0.44, "ADJ": 0.5, "ADV": 0.5}
# A lemma that is longer than its form by more is rather a derived word.
_LONGEST_ENDING = 3


def inflected_forms(entries: Iterable[Entry], analyses: Analyses) -> Iterator[tuple[Entry, Form]]:
    words = [entry for entry in entries if " " not in entry.source.lemma]
    headwords: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for source, target, _ in words:
        headwords[target.lemma, tags.family(target.tag)][source.lemma] = None
    for entry in words:
        text, (first, space, rest) = entry.source.lemma, entry.target.lemma.partition(" ")
        for word in analyses.get(first, ()):
            tag = tags.family(word.tag)
            if tag in _SHARED and entry.target.tag in ("", tag):
                lemma = _most_alike(text, headwords.get((word.lemma + space + rest, tag), ()), _LEAST_LIKENESS[tag])
                features = tuple(each for each in word.features if each.startswith(_SHARED[tag]))
                if lemma and features not in ((), ("Number=Sing",)):
                    yield entry, Form(text, Word(lemma, tag, features))


def _most_alike(form: str, lemmas: Iterable[str], least: float) -> str:
    matcher = SequenceMatcher(b=headword_key(form))
    best, most = "", least
    for lemma in lemmas:
        if len(lemma) <= len(form) + _LONGEST_ENDING:
            matcher.set_seq1(headword_key(lemma))
            if matcher.quick_ratio() > most and (likeness := matcher.ratio()) > most:
                best, most = lemma, likeness
    return best
