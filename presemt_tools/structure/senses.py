"""A source word's target lemmas and their costs: the dictionary's senses, mixed with those that were learned."""

import math
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter

from presemt_tools import tags
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.spelling import similarity
from presemt_tools.stream.model import Word
from presemt_tools.structure.chooser import Chooser
from presemt_tools.structure.outcomes import LEAST_PROBABILITY, word_group, words_of
from presemt_tools.weights import Weights

# The dictionary counts for this many sightings in the sentence pairs.
_DICTIONARY_SIGHTINGS = 1.5
_LIGHT = ("DET", "PUNCT", "PART")
_SURE_TO_VANISH = 0.25
_RARE = 5
_TYPICAL_FREQUENCY = 300

Options = list[tuple[tuple[Word, ...], float]]


class SenseWeigher:
    def __init__(self, lexicon: Lexicon, chooser: Chooser, weights: Weights, nbest: int) -> None:
        self._lexicon, self._chooser, self._weights, self._nbest = lexicon, chooser, weights, nbest
        self._senses = lru_cache(maxsize=1 << 16)(self._find_senses)
        self._is_overridden = lru_cache(maxsize=1 << 16)(lexicon.is_overridden)

    def _find_senses(self, word: Word, surface: str) -> dict[tuple[Word, ...], tuple[float, float]]:
        """Each translation's probability by the dictionary, and the cost that it has in any context."""
        senses = self._lexicon.listed(word, surface) or self._lexicon.guesses(word)
        return {
            (sense.word,): (sense.probability, self._own_cost(word, sense.word, sense.frequency)) for sense in senses
        }

    def _own_cost(self, source: Word, target: Word, frequency: int) -> float:
        """The language models favour frequent words, whatever the source says; this offsets that."""
        likeness = similarity(source.lemma, target.lemma)
        return self._weights.frequency * math.log10(max(frequency, _RARE)) - self._weights.cognate * likeness

    def __call__(self, word: Word, surface: str, clues: Sequence[str]) -> Options:
        weights = self._weights
        listed = self._senses(word, surface)
        group = word_group(word)
        sightings = sum(self._chooser.counts.get(group, {}).values())
        trust = sightings / (sightings + _DICTIONARY_SIGHTINGS) if listed else 1.0
        if trust and self._is_overridden(word, surface):
            trust = 0.0
        mixed = {words: (1 - trust) * probability for words, (probability, _) in listed.items()}
        learned: set[tuple[Word, ...]] = set()
        for outcome, probability in self._chooser.probabilities(group, clues).items() if trust else ():
            words = words_of(outcome)
            twin = next((known for known in mixed if known and words and known[0].lemma == words[0].lemma), words)
            if twin != words:  # The dictionary may fix a plural, but the sentence pairs know the tagger's tag.
                words = twin if twin in learned else (twin[0]._replace(tag=words[0].tag),)
                mixed[words] = mixed.pop(twin)
            learned.add(words)
            mixed[words] = mixed.get(words, 0.0) + trust * probability
        least = LEAST_PROBABILITY * max(mixed.values(), default=0.0)
        options = []
        for words, probability in mixed.items():
            # Losing a pronoun, auxiliary or adposition costs the reader more than it costs the language model.
            if probability < (least if words or word.tag in _LIGHT else _SURE_TO_VANISH):
                continue
            if words and word.tag in tags.CONTENT:
                own = listed[words][1] if words in listed else self._own_cost(word, words[0], _TYPICAL_FREQUENCY)
                options.append((words, own - weights.sense * math.log(probability)))
            else:
                options.append(
                    (words, (0.0 if words else weights.deletion) - weights.function_word * math.log(probability))
                )
        return sorted(options, key=itemgetter(1))[: self._nbest]
