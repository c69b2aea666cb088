"""METEOR as NLTK computes it, averaged over lines. Words match as they are or by their stems, in any language."""

from collections.abc import Sequence
from functools import cache
from types import SimpleNamespace

import nltk
from nltk.stem.snowball import SnowballStemmer
from nltk.translate.meteor_score import meteor_score

from presemt_tools.core.metrics.nist import tokens_of
from presemt_tools.errors import UsageError

# NLTK's synonyms are English, and must be downloaded.
_NO_SYNONYMS = SimpleNamespace(synsets=lambda word: ())


class Meteor:
    def __init__(self, references: int, stemmer: str) -> None:
        if stemmer and stemmer not in SnowballStemmer.languages:
            raise UsageError(f"there is no stemmer `{stemmer}`; there are {', '.join(SnowballStemmer.languages)}")
        self._stemmer = SimpleNamespace(stem=cache(SnowballStemmer(stemmer).stem) if stemmer else str)
        self.signature = f"nrefs:{references}|case:lc|tok:13a|stem:{stemmer or 'no'}|syn:no|nltk:{nltk.__version__}"

    def counts(self, translation: str, references: Sequence[str]) -> Sequence[float]:
        wanted = list(map(tokens_of, references))
        return [meteor_score(wanted, tokens_of(translation), stemmer=self._stemmer, wordnet=_NO_SYNONYMS), 1]

    def score(self, counts: Sequence[float], one_line: bool = False) -> float:
        return 100 * counts[0] / counts[1]
