"""Which words and lines of a text are most worth a person's time: those whose translations are the most doubtful."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator

from presemt_tools.core.files.limits import CORRECTION
from presemt_tools.core.stream.model import Word
from presemt_tools.core.writing.signs import key
from presemt_tools.pair.pipeline import Pipeline
from presemt_tools.ssel.memory.examples import LEMMA
from presemt_tools.ssel.phrase_pairs.selector import read_source
from presemt_tools.ssel.phrase_pairs.words import WORD, SourceWord

_LOOKED_UP = ("NOUN", "VERB", "ADJ", "ADV", "")
# Opening a sentence costs a person as much as this many words.
_OVERHEAD = 8
# A line teaches nothing about a word that so many sentence pairs show.
_ENOUGH = 3


class Adviser:
    def __init__(self, pipeline: Pipeline, lines: Iterable[str]) -> None:
        self._memory, self._lexicon = pipeline.pair.memory(), pipeline.pair.lexicon()
        self._missing: Counter[tuple[str, str]] = Counter()
        self._worth: dict[str, float] = {}  # by lemma: the doubt about its translations, over the whole text
        self._lessons: dict[str, set[str]] = {}
        self._sizes: dict[str, int] = {}
        self.translations: dict[str, str] = {}
        for line in dict.fromkeys(lines):
            (draft,) = pipeline.drafts([line])
            if draft["origin"] == "memory":
                continue
            sure: dict[str, float] = {}
            for word in draft["words"]:
                for each in map(key, word["source"].split()):
                    sure[each] = max(sure.get(each, 0.0), word["confidence"])
            sources = map(read_source, pipeline.analyser(line))
            words = [each for own in sources for each in zip(own.words, own.analyses, strict=True)]
            self.translations[line], self._sizes[line] = draft["text"], len(words)
            self._lessons[line] = {word.lemma for word, own in words if self._note(word, own, sure.get(word.key, 0.5))}

    def _note(self, word: SourceWord, analysis: Word, confidence: float) -> bool:
        """Whether there is anything to learn about it. Each example of a word teaches less than the one before."""
        if word.kind != WORD or (seen := self._memory.count(LEMMA + word.lemma)) >= _ENOUGH:
            return False
        self._worth[word.lemma] = self._worth.get(word.lemma, 0.0) + (1 - confidence) / (seen + 1) ** 2
        is_word = analysis.tag in _LOOKED_UP and " " not in analysis.lemma
        if is_word and not seen and not self._lexicon.listed(analysis, word.text):
            self._missing[analysis.entry()] += 1
        return True

    def missing_words(self) -> list[tuple[tuple[str, str], int]]:
        """The lemma and tag of those that no dictionary and no pair has, and how often they occur; commonest first."""
        return self._missing.most_common()

    def sentences(self) -> Iterator[str]:
        """Each next line is the one that would settle most doubt, for its length."""
        worth = dict(self._worth)

        def loss(line: str) -> float:
            return -sum(worth[each] for each in sorted(self._lessons[line])) / (self._sizes[line] + _OVERHEAD)

        # A line's worth only falls as others are taken, so only the best needs working out again.
        queue = sorted((loss(line), line) for line in self._lessons if len(line) <= CORRECTION)
        while queue:
            earlier, line = heapq.heappop(queue)
            if (now := loss(line)) > earlier:
                heapq.heappush(queue, (now, line))
            elif now:
                yield line
                worth |= dict.fromkeys(self._lessons[line], 0.0)
