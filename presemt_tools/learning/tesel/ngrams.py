"""A tagged sentence as the text from which the n-gram models of tdis are estimated."""

from collections.abc import Iterable, Sequence
from itertools import chain

from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span
from presemt_tools.tesel.disambiguation.lemmas import HEADED_PHRASES, lemma_tokens


def lemma_line(words: Sequence[Word]) -> list[str]:
    return list(chain.from_iterable(map(lemma_tokens, words)))


def head_line(words: Sequence[Word], spans: Iterable[Span]) -> list[str]:
    return lemma_line([words[span.head] for span in spans if span.type in HEADED_PHRASES])
