"""From a source word in its context to weighted target readings: lemma, features and auxiliaries."""

import math
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter

from presemt_tools import tags
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.lexicon.spelling import similarity
from presemt_tools.stream.model import UNTRANSLATED, Reading, Unit, Word
from presemt_tools.stream.ranking import best_readings
from presemt_tools.stream.reader import parse_words
from presemt_tools.structure.chooser import Chooser
from presemt_tools.structure.context import Place
from presemt_tools.weights import Weights

# An inflection is a reading in which this stands for the lemma, and a feature of this value is the source's.
SAME = "_"
NOTHING = "(nothing)"

# The dictionary counts for this many sightings in the sentence pairs.
_DICTIONARY_SIGHTINGS = 1.5
_LEAST_PROBABILITY = 0.02
_RARE = 5
_TYPICAL_FREQUENCY = 300

Options = list[tuple[tuple[Word, ...], float]]


def word_group(word: Word) -> str:
    return f"word:{word.tag} {word.lemma.lower()}"


def inflection_group(source_tag: str, target_tag: str) -> str:
    return f"inflection {tags.family(source_tag)}>{tags.family(target_tag)}"


def gap_group(phrase_type: str) -> str:
    return f"insertion:{phrase_type}"


def is_literal(word: Word) -> bool:
    """Whether a word is the same in every language, like a number, an address or a bracket."""
    if word.tag == "PUNCT":
        return word.lemma != ","
    return word.tag in ("SYM", "X") or "NumForm=Digit" in word.features


class Transfer:
    def __init__(self, dictionary: Dictionary, chooser: Chooser, weights: Weights, nbest: int) -> None:
        self._dictionary, self._chooser, self._weights, self._nbest = dictionary, chooser, weights, nbest
        self._senses = lru_cache(maxsize=1 << 16)(self._find_senses)
        self._plain_lemmas = lru_cache(maxsize=1 << 16)(self._lemmas)

    def translate(self, place: Place) -> Unit:
        surface, word = place.unit.surface, place.word
        if is_literal(word):
            return place.unit
        if self._chooser.heeds_clues(word_group(word)):
            lemmas = self._lemmas(word, surface, place.clues)
        else:
            lemmas = self._plain_lemmas(word, surface, ())
        options = self._inflect(lemmas, place)
        if not options:
            mark = word.mark or ("" if word.tag in ("PROPN", "PUNCT") else UNTRANSLATED)
            return Unit(surface, (Reading((_as_written(place)._replace(mark=mark),)),))
        if word.lemma[:1].isupper() and word.tag != "PROPN":
            # A capital inside a sentence marks a title, which keeps it, or a name, which is not translated.
            options = [((*words[:-1], _capitalised(words[-1])), cost) for words, cost in options if words]
            options.append(
                ((_as_written(place),), min((cost for _, cost in options), default=0.0) + self._weights.name)
            )
        return Unit(surface, best_readings(options, self._nbest))

    def insertion(self, place: Place) -> Unit | None:
        """The function words that the target language may need before this word."""
        outcomes = self._chooser.probabilities(gap_group(place.gap), place.gap_clues)
        if outcomes.get(NOTHING, 0.0) > 1 - _LEAST_PROBABILITY or not outcomes:
            return None
        options = [
            (_words(outcome), -self._weights.insertion * math.log(probability))
            for outcome, probability in outcomes.items()
            if probability >= _LEAST_PROBABILITY or outcome == NOTHING
        ]
        readings = best_readings(options, self._nbest)
        return Unit("", readings) if any(reading.words for reading in readings) else None

    def multiword(self, text: str, head: Place) -> tuple[Reading, ...]:
        """The translations of a multiword of the dictionary, inflected like its head."""
        senses = self._dictionary.senses(text, head.word.tag)
        lemmas: Options = [((sense.word,), -self._weights.sense * math.log(sense.probability)) for sense in senses]
        return best_readings(self._inflect(lemmas, head), self._nbest)

    def _find_senses(self, word: Word, surface: str) -> dict[tuple[Word, ...], tuple[float, float]]:
        """Each translation's probability by the dictionary, and the cost that it has in any context."""
        senses = self._dictionary.senses(word.lemma, word.tag, word.features) or self._dictionary.senses(
            surface, word.tag
        )
        return {
            (sense.word,): (sense.probability, self._own_cost(word, sense.word, sense.frequency)) for sense in senses
        }

    def _own_cost(self, source: Word, target: Word, frequency: int) -> float:
        """The language models favour frequent words, whatever the source says; this offsets that."""
        likeness = similarity(source.lemma, target.lemma)
        return self._weights.frequency * math.log10(max(frequency, _RARE)) - self._weights.cognate * likeness

    def _lemmas(self, word: Word, surface: str, clues: Sequence[str]) -> Options:
        weights = self._weights
        listed = self._senses(word, surface)
        group = word_group(word)
        sightings = sum(self._chooser.counts.get(group, {}).values())
        trust = sightings / (sightings + _DICTIONARY_SIGHTINGS) if listed else 1.0
        mixed = {words: (1 - trust) * probability for words, (probability, _) in listed.items()}
        for outcome, probability in self._chooser.probabilities(group, clues).items():
            words = _words(outcome)
            if words and words not in mixed:  # The dictionary may know more, such as a fixed plural.
                words = next((known for known in mixed if known and known[0].lemma == words[0].lemma), words)
            mixed[words] = mixed.get(words, 0.0) + trust * probability
        least = _LEAST_PROBABILITY * max(mixed.values(), default=0.0)
        options = []
        for words, probability in mixed.items():
            if probability < least:
                continue
            if words and word.tag in tags.CONTENT:
                own = listed[words][1] if words in listed else self._own_cost(word, words[0], _TYPICAL_FREQUENCY)
                options.append((words, own - weights.sense * math.log(probability)))
            else:
                options.append(
                    (words, (0.0 if words else weights.deletion) - weights.function_word * math.log(probability))
                )
        return sorted(options, key=itemgetter(1))[: self._nbest]

    def _inflect(self, lemmas: Options, place: Place) -> Options:
        options: Options = []
        inflections: dict[str, Sequence[tuple[str, float]]] = {}
        for words, cost in lemmas:
            if not words:
                options.append((words, cost))
                continue
            group = inflection_group(place.word.tag, words[0].tag)
            if group not in inflections:
                outcomes = self._chooser.probabilities(group, place.clues) or {f"{SAME}<{SAME}>": 1.0}
                best = max(outcomes.values())
                inflections[group] = [
                    (outcome, -self._weights.inflection * math.log(probability / best))
                    for outcome, probability in outcomes.items()
                    if probability >= 2 * _LEAST_PROBABILITY * best
                ]
            for outcome, extra in inflections[group]:
                options.append((_inflected(outcome, words[0], place.word.features), cost + extra))
        return options


def _words(outcome: str) -> tuple[Word, ...]:
    return () if outcome == NOTHING else parse_words(outcome)


@lru_cache(maxsize=1 << 16)
def _inflected(inflection: str, word: Word, source_features: tuple[str, ...]) -> tuple[Word, ...]:
    *auxiliaries, pattern = parse_words(inflection)
    source = dict(feature.partition("=")[::2] for feature in source_features)
    values = dict(feature.partition("=")[::2] for feature in (*pattern.features, *word.features))
    resolved = {name: source.get(name) if value == SAME else value for name, value in values.items()}
    features = tuple(f"{name}={value}" for name, value in sorted(resolved.items()) if value)
    return (*auxiliaries, Word(word.lemma, word.tag, features))


def _as_written(place: Place) -> Word:
    word = place.word
    return Word(place.unit.surface, "PROPN" if word.lemma[:1].isupper() else word.tag)


def _capitalised(word: Word) -> Word:
    return word._replace(lemma=word.lemma[:1].upper() + word.lemma[1:])
