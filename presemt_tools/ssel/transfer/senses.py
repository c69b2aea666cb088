"""A source word's target lemmas and their costs: the dictionary's senses, mixed with those that were learned."""

from collections.abc import Iterable
from math import log, log10

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.lexicon.dictionary import Sense
from presemt_tools.core.lexicon.spelling import similarity
from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Cost, Reading, Unit, Word
from presemt_tools.core.stream.ranking import cheapest
from presemt_tools.ssel.transfer.outcomes import LEAST_PROBABILITY, word_group, words_of

# The dictionary counts for this many occurrences in the sentence pairs.
_DICTIONARY_COUNT = 1.5
_LIGHT = ("DET", "PUNCT", "PART")
_SURE_TO_VANISH = 0.25
# Where the source and the dictionary agree on one of these tags, the other is an error of the target's tagger.
_CONFUSED = ({"VERB", "NOUN"}, {"VERB", "ADJ"}, {"DET", "AUX"})
_RARE = 5
_TYPICAL_FREQUENCY = 300


class _Candidate:
    """A translation. `listed` is its probability by the dictionary, less what the sentence pairs take."""

    def __init__(self, words: tuple[Word, ...], listed: float, frequency: int) -> None:
        self.words, self.listed, self.frequency = words, listed, frequency
        self.outcomes: list[str] = []  # those of the sentence pairs that stand for it
        self.cost: Cost = 0.0  # in any context
        self.weight: Cost = 0.0  # of its improbability


class Entry:
    """All about a source word's translations that does not depend on the context. `group` is its classifier's."""

    def __init__(self, word: Word, listed: tuple[Sense, ...], group: str, uses_features: bool) -> None:
        self.word, self.listed, self.group, self.uses_features = word, listed, group, uses_features
        self.overrides = any(sense.overrides for sense in listed)  # It is in the glossary.
        self.trust = 0.0  # in the sentence pairs
        self.candidates: list[_Candidate] = []
        # What holds at every place is kept once it has been worked out.
        self.lemmas: list[Reading] | None = None
        self.translation: Unit | None = None


class SenseWeigher:
    def __init__(self, lexicon: Lexicon, classifier: Classifier, weights: Weights, nbest: int) -> None:
        self._lexicon, self._classifier, self._weights, self._nbest = lexicon, classifier, weights, nbest

    def _group_of(self, word: Word) -> str:
        """A table of format 1 knows a personal pronoun by its lemma alone."""
        group = word_group(word)
        return (
            group
            if group in self._classifier.counts or not word.is_personal
            else word_group(Word(word.lemma, word.tag))
        )

    def entry(self, word: Word, surface: str) -> Entry:
        own, group = self._lexicon.listed(word, surface), self._group_of(word)
        entry: Entry = Entry(word, own, group, self._classifier.uses_features(group))
        counts: dict[str, float] = self._classifier.counts.get(group, {})
        if counts and (other_sex := self._lexicon.dictionary.ruled_out(word)):
            counts = {each: n for each, n in counts.items() if other_sex.isdisjoint([w.lemma for w in words_of(each)])}
        frequency = 0 if entry.overrides else sum(counts.values())
        senses: tuple[Sense, ...] = own or self._lexicon.guesses(word, surface)
        entry.trust = frequency / (frequency + _DICTIONARY_COUNT) if senses else 1.0
        candidates: list[_Candidate] = [
            _Candidate((each.word,), (1 - entry.trust) * each.probability, each.frequency) for each in senses
        ]
        for outcome in sorted(counts, key=counts.__getitem__, reverse=True) if entry.trust and counts else []:
            _add_outcome(candidates, outcome, word)
        least = 0.0 if frequency or not candidates else LEAST_PROBABILITY * max([each.listed for each in candidates])
        entry.candidates = [each for each in candidates if each.listed >= least]
        for candidate in entry.candidates:
            self._weigh(candidate, word, bool(own))
        return entry

    def _weigh(self, candidate: _Candidate, source: Word, is_listed: bool) -> None:
        weights = self._weights
        if candidate.words and source.is_content:
            # The language models favour frequent words, whatever the source says; this offsets that.
            cost = weights.frequency * log10(max(candidate.frequency, _RARE))
            cost -= weights.cognate * similarity(source.lemma, candidate.words[0].lemma)
            candidate.cost = cost + weights.learned_sense if is_listed and not candidate.listed else cost
            candidate.weight = weights.sense
        else:
            dropping = weights.deletion + weights.lost_link * (source.tag in ("ADP", "SCONJ"))
            candidate.cost, candidate.weight = 0.0 if candidate.words else dropping, weights.function_word

    def lemmas(self, entry: Entry, features: Iterable[str], may_vanish: bool) -> list[Reading]:
        """The cheapest first."""
        candidates: list[_Candidate] = entry.candidates
        if not may_vanish:
            candidates = [each for each in candidates if each.words] or candidates
        learned: dict[str, float] = self._classifier.probabilities(entry.group, features) if entry.trust else {}
        mixed = [
            each.listed + entry.trust * sum([learned.get(own, 0.0) for own in each.outcomes]) for each in candidates
        ]
        least: float = LEAST_PROBABILITY * max(mixed, default=0.0)
        # Losing a pronoun, auxiliary or adposition costs the reader more than it costs the language model.
        least_to_vanish: float = least if entry.word.tag in _LIGHT or entry.word.is_affix else _SURE_TO_VANISH
        options: list[Reading] = []
        candidate: _Candidate
        for at, candidate in enumerate(candidates):
            probability: float = mixed[at]
            if probability > 0 and probability >= (least if candidate.words else least_to_vanish):
                options.append(Reading(candidate.words, candidate.cost - candidate.weight * log(probability)))
        return cheapest(options, self._nbest)


def _add_outcome(candidates: list[_Candidate], outcome: str, source: Word) -> None:
    """An outcome of the sentence pairs joins the first candidate with its lemma, or else is a new one."""
    words = words_of(outcome)
    for twin in candidates:
        if twin.words == words or (twin.words and words and twin.words[0].lemma == words[0].lemma):
            break
    else:
        # A verb's particle is often left unlinked, so `turn` is an occurrence of the dictionary's `turn off`.
        start = words[0].lemma + " " if words and words[0].is_verbal else None
        wholes: list[_Candidate] = [
            each for each in candidates if start and each.listed and each.words[0].lemma.startswith(start)
        ]
        if wholes:
            wholes[0].outcomes.append(outcome)
        else:
            candidates.append(_Candidate(words, 0.0, _TYPICAL_FREQUENCY))
            candidates[-1].outcomes.append(outcome)
        return
    if twin.words != words:  # The dictionary may fix a plural, but the sentence pairs know the tagger's tag.
        own = twin.words[0]
        is_mistagged = source.tag == own.tag and {source.tag, words[0].tag} in _CONFUSED
        if not (twin.outcomes or is_mistagged or own.tag == words[0].tag):
            twin.words, twin.frequency = (own._replace(tag=words[0].tag),), _TYPICAL_FREQUENCY
        candidates[:] = [*[each for each in candidates if each.words != twin.words], twin]
    twin.outcomes.append(outcome)
