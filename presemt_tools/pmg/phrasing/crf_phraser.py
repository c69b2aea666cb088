"""The CRF phraser: the CRF chunker, trained on the aligned source phrases."""

from itertools import pairwise
from pathlib import Path

from presemt_tools.core.stream.model import Sentence
from presemt_tools.core.stream.spans import Span, find_head, group_phrases, with_affixes
from presemt_tools.pmg.phrasing.crf import CrfChunker


class CrfPhraser:
    def __init__(self, path: Path) -> None:
        self._chunker = CrfChunker(path)

    def __call__(self, sentence: Sentence) -> Sentence:
        words = sentence.words()
        spans = []
        for start, end, kind, _ in self._chunker(words) if words else ():
            # Only a plain space can be inside a phrase.
            cuts = [start, *(at for at in range(start + 1, end) if sentence.blanks[at] != " "), end]
            spans += [Span(a, b, kind, find_head(words, range(a, b), kind)) for a, b in pairwise(cuts)]
        return group_phrases(sentence, with_affixes(words, spans))
