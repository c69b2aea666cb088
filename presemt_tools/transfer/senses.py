"""A source word's target lemmas and their costs: the dictionary's senses, mixed with those that were learned."""

import math
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from presemt_tools.analysis.spelling import similarity
from presemt_tools.chooser.model import Chooser
from presemt_tools.lexicon.dictionary import Sense
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.model import Word, is_affix
from presemt_tools.transfer.outcomes import LEAST_PROBABILITY, word_group, words_of

# The dictionary counts for this many sightings in the sentence pairs.
_DICTIONARY_SIGHTINGS = 1.5
_LIGHT = ("DET", "PUNCT", "PART")
_SURE_TO_VANISH = 0.25
# Where the source and the dictionary agree on one of these tags, the other is an error of the target's tagger.
_CONFUSED = ({"VERB", "NOUN"}, {"VERB", "ADJ"}, {"DET", "AUX"})
_RARE = 5
_TYPICAL_FREQUENCY = 300

Options = list[tuple[tuple[Word, ...], float]]


class _Candidate(NamedTuple):
    words: tuple[Word, ...]
    listed: float  # its probability by the dictionary, less what the sentence pairs take
    outcomes: list[str]  # those of the sentence pairs that stand for it
    cost: float  # in any context
    weight: float  # of its improbability


class SenseWeigher:
    def __init__(self, lexicon: Lexicon, chooser: Chooser, weights: Weights, nbest: int) -> None:
        self._lexicon, self._chooser, self._weights, self._nbest = lexicon, chooser, weights, nbest
        self._candidates = lru_cache(maxsize=1 << 14)(self._find_candidates)

    def group_of(self, word: Word) -> str:
        """A table of format 1 knows a personal pronoun by its lemma alone."""
        group = word_group(word)
        return group if group in self._chooser.counts else word_group(word._replace(features=()))

    def _find_candidates(self, word: Word, surface: str) -> tuple[float, list[_Candidate]]:
        """How far the sentence pairs are trusted, and all that does not depend on the context."""
        own = self._lexicon.listed(word, surface)
        senses: dict[tuple[Word, ...], Sense] = {(each.word,): each for each in own or self._lexicon.guesses(word)}
        counts = self._chooser.counts.get(self.group_of(word), {})
        if other_sex := self._lexicon.dictionary.ruled_out(word):
            counts = {each: n for each, n in counts.items() if other_sex.isdisjoint(w.lemma for w in words_of(each))}
        sightings = 0 if any(sense.overrides for sense in own) else sum(counts.values())
        trust = sightings / (sightings + _DICTIONARY_SIGHTINGS) if senses else 1.0
        mixed = {words: ((1 - trust) * sense.probability, list[str]()) for words, sense in senses.items()}
        for outcome in sorted(counts, key=counts.__getitem__, reverse=True) if trust else ():
            words = words_of(outcome)
            twin = next((known for known in mixed if known and words and known[0].lemma == words[0].lemma), words)
            if twin != words:  # The dictionary may fix a plural, but the sentence pairs know the tagger's tag.
                is_mistagged = word.tag == twin[0].tag and {word.tag, words[0].tag} in _CONFUSED
                words = twin if mixed[twin][1] or is_mistagged else (twin[0]._replace(tag=words[0].tag),)
                mixed[words] = mixed.pop(twin)
            mixed.setdefault(words, (0.0, []))[1].append(outcome)
        weights, candidates = self._weights, []
        least = 0.0 if sightings else LEAST_PROBABILITY * max([each for each, _ in mixed.values()], default=0.0)
        for words, (listed, outcomes) in mixed.items():
            if listed < least:
                continue
            if words and word.tag in tags.CONTENT:
                frequency = senses[words].frequency if words in senses else _TYPICAL_FREQUENCY
                cost, weight = self._own_cost(word, words[0], frequency), weights.sense
                cost += weights.learned_sense * bool(own and not listed)
            else:
                cost, weight = 0.0 if words else weights.deletion, weights.function_word
            candidates.append(_Candidate(words, listed, outcomes, cost, weight))
        return trust, candidates

    def _own_cost(self, source: Word, target: Word, frequency: int) -> float:
        """The language models favour frequent words, whatever the source says; this offsets that."""
        likeness = similarity(source.lemma, target.lemma)
        return self._weights.frequency * math.log10(max(frequency, _RARE)) - self._weights.cognate * likeness

    def __call__(self, word: Word, surface: str, clues: Sequence[str], may_vanish: bool = True) -> Options:
        trust, candidates = self._candidates(word, surface)
        candidates = candidates if may_vanish else [each for each in candidates if each.words] or candidates
        learned = self._chooser.probabilities(self.group_of(word), clues) if trust else {}
        mixed = []
        for candidate in candidates:
            probability = candidate.listed
            for outcome in candidate.outcomes:
                probability += trust * learned.get(outcome, 0.0)
            mixed.append(probability)
        least = LEAST_PROBABILITY * max(mixed, default=0.0)
        # Losing a pronoun, auxiliary or adposition costs the reader more than it costs the language model.
        least_to_vanish = least if word.tag in _LIGHT or is_affix(word) else _SURE_TO_VANISH
        options = [
            (words, cost - weight * math.log(probability))
            for (words, _, _, cost, weight), probability in zip(candidates, mixed, strict=True)
            if probability and probability >= (least if words else least_to_vanish)
        ]
        return sorted(options, key=itemgetter(1))[: self._nbest]
