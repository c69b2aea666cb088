"""Doddington's NIST score. NLTK's gives no counts by line, which significance needs; a test compares the two."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import reduce
from operator import or_
from statistics import fmean

from sacrebleu.tokenizers.tokenizer_13a import Tokenizer13a

_ORDER = 5
# The penalty halves the score of a translation that is two thirds of the references' length.
_BETA = math.log(0.5) / math.log(1.5) ** 2
_tokenise = Tokenizer13a()  # type: ignore[no-untyped-call]


def tokens_of(line: str) -> list[str]:
    return str(_tokenise(line.lower())).split()


def _ngrams(line: str) -> Counter[tuple[str, ...]]:
    """The empty n-gram counts the words."""
    tokens = tokens_of(line)
    starts = range(len(tokens))
    return Counter(tuple(tokens[at : at + n]) for n in range(_ORDER + 1) for at in starts if at + n <= len(tokens))


class Nist:
    def __init__(self, references: Sequence[Sequence[str]]) -> None:
        self.signature = f"nrefs:{len(references)}|case:lc|tok:13a|order:{_ORDER}"
        self._seen: Counter[tuple[str, ...]] = Counter()
        for reference in references:
            for line in reference:
                self._seen.update(_ngrams(line))

    def counts(self, translation: str, references: Sequence[str]) -> Sequence[float]:
        """For each order the information matched, then the n-grams written; last, the references' mean length."""
        written, wanted = _ngrams(translation), list(map(_ngrams, references))
        information = [0.0] * _ORDER
        for ngram, count in (written & reduce(or_, wanted)).items():
            if ngram:
                information[len(ngram) - 1] += count * math.log2(self._seen[ngram[:-1]] / self._seen[ngram])
        return [*information, *(max(written[()] - n, 0) for n in range(_ORDER)), fmean(each[()] for each in wanted)]

    def score(self, counts: Sequence[float], one_line: bool = False) -> float:
        information, written, length = counts[:_ORDER], counts[_ORDER:-1], counts[-1]
        if not (written[0] and length):
            return 0.0
        penalty = math.exp(_BETA * math.log(min(written[0] / length, 1.0)) ** 2)
        return penalty * sum(each / total for each, total in zip(information, written, strict=True) if total)
