"""From a source word in its context to weighted target readings: lemma, features and auxiliaries."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from operator import itemgetter

from presemt_tools import tags
from presemt_tools.lexicon.spelling import similarity
from presemt_tools.lexicon.unknown import Lexicon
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
_MOST_SETTLED = 100_000
_LIGHT = ("DET", "PUNCT", "PART")
_SURE_TO_VANISH = 0.25
_RARE = 5
_TYPICAL_FREQUENCY = 300

Options = list[tuple[tuple[Word, ...], float]]


def word_group(word: Word) -> str:
    return f"word:{word.tag} {word.lemma.lower()}"


@cache
def inflection_group(source_tag: str, target_tag: str) -> str:
    return f"inflection {tags.family(source_tag)}>{tags.family(target_tag)}"


def gap_group(place: Place) -> str:
    return f"insertion:{place.gap} before {place.word.tag}"


def is_literal(word: Word) -> bool:
    """Whether a word is the same in every language, like a number, an address or a bracket."""
    if word.tag == "PUNCT":
        return word.lemma != ","
    is_letter = word.tag in tags.NOMINAL and len(word.lemma) == 1
    return is_letter or word.tag in ("SYM", "X") or "NumForm=Digit" in word.features


class Transfer:
    def __init__(self, lexicon: Lexicon, chooser: Chooser, weights: Weights, nbest: int) -> None:
        self._lexicon, self._chooser, self._weights, self._nbest = lexicon, chooser, weights, nbest
        self._senses = lru_cache(maxsize=1 << 16)(self._find_senses)
        self._overridden = lru_cache(maxsize=1 << 16)(lexicon.is_overridden)
        self._settled: dict[Unit, Unit] = {}
        self._plain_lemmas = lru_cache(maxsize=1 << 16)(self._lemmas)

    def translate(self, place: Place) -> Unit:
        """Most words translate alike everywhere, and are worked out once."""
        if known := self._settled.get(place.unit):
            return known
        word = place.word
        if is_literal(word):
            return place.unit
        heeds_clues = self._chooser.heeds_clues
        if heeds_clues(word_group(word)):
            return self._translate(place, self._lemmas(word, place.unit.surface, place.clues))
        lemmas = self._plain_lemmas(word, place.unit.surface, ())
        unit = self._translate(place, lemmas)
        varies = not lemmas or any(
            heeds_clues(inflection_group(word.tag, words[0].tag)) for words, _ in lemmas if words
        )
        if not varies and len(self._settled) < _MOST_SETTLED:
            self._settled[place.unit] = unit
        return unit

    def _translate(self, place: Place, lemmas: Options) -> Unit:
        surface, word = place.unit.surface, place.word
        options = self._inflect(lemmas, place)
        if not options:
            mark = word.mark or ("" if word.tag in ("PROPN", "PUNCT") else UNTRANSLATED)
            options = self._untranslated(place, 0.0, mark)
            if word.tag == "PROPN":
                senses = self._lexicon.as_common_noun(word)
                nouns: Options = [
                    ((each.word,), self._weights.common_noun - self._weights.sense * math.log(each.probability))
                    for each in senses
                ]
                options = self._inflect(options, place) if not mark else options
                options += self._inflect(nouns, place.for_word(word._replace(tag="NOUN")))
        elif (
            word.lemma[:1].isupper()
            and word.tag != "PROPN"
            and not self._lexicon.dictionary.has_own_capital(word.lemma, word.tag)
        ):
            # A capital inside a sentence marks a title, which keeps it, or a name, which is not translated.
            options = [((*words[:-1], _capitalised(words[-1])), cost) for words, cost in options if words]
            options += self._untranslated(place, min((cost for _, cost in options), default=0.0) + self._weights.name)
        elif word.tag == "NOUN" and not self._lexicon.listed(word, surface):
            options += self._untranslated(place, min(cost for _, cost in options) + self._weights.unlisted, word.mark)
        return Unit(surface, best_readings(options, self._nbest))

    def _untranslated(self, place: Place, cost: float, mark: str = "") -> Options:
        surface, lemma = place.unit.surface, place.word.lemma
        if place.word.tag == "PUNCT":
            return [((place.word,), cost)]
        if surface.startswith((f"{lemma}'", f"{lemma}’")):  # The rest is a clitic, with a unit of its own.
            surface = lemma
        tag = "PROPN" if surface[:1].isupper() else place.word.tag
        return [
            ((Word(name if surface[:1].isupper() else name.lower(), tag, (), mark),), cost - math.log10(probability))
            for name, probability in self._lexicon.names(surface)
        ]

    def insertion(self, place: Place) -> Unit | None:
        """The function words that the target language may need before this word."""
        group = gap_group(place)
        outcomes = self._chooser.probabilities(group, place.gap_clues if self._chooser.heeds_clues(group) else ())
        if outcomes.get(NOTHING, 0.0) > 1 - _LEAST_PROBABILITY or not outcomes:
            return None
        options = [
            (
                _words(outcome),
                -self._weights.insertion * math.log(probability) - self._weights.restored * (outcome != NOTHING),
            )
            for outcome, probability in outcomes.items()
            if probability >= _LEAST_PROBABILITY or outcome == NOTHING
        ]
        readings = best_readings(options, self._nbest)
        return Unit("", readings) if any(reading.words for reading in readings) else None

    def multiword(self, text: str, head: Place) -> tuple[Reading, ...]:
        """The translations of a multiword of the dictionary, inflected like its head."""
        senses = self._lexicon.dictionary.senses(text, head.word.tag) or self._lexicon.dictionary.senses(text, "")
        lemmas: Options = [((sense.word,), -self._weights.sense * math.log(sense.probability)) for sense in senses]
        return best_readings(self._inflect(lemmas, head), self._nbest)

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

    def _lemmas(self, word: Word, surface: str, clues: Sequence[str]) -> Options:
        weights = self._weights
        listed = self._senses(word, surface)
        group = word_group(word)
        sightings = sum(self._chooser.counts.get(group, {}).values())
        trust = sightings / (sightings + _DICTIONARY_SIGHTINGS) if listed else 1.0
        if trust and self._overridden(word, surface):
            trust = 0.0
        mixed = {words: (1 - trust) * probability for words, (probability, _) in listed.items()}
        learned: set[tuple[Word, ...]] = set()
        for outcome, probability in self._chooser.probabilities(group, clues).items() if trust else ():
            words = _words(outcome)
            twin = next((known for known in mixed if known and words and known[0].lemma == words[0].lemma), words)
            if twin != words:  # The dictionary may fix a plural, but the sentence pairs know the tagger's tag.
                words = twin if twin in learned else (twin[0]._replace(tag=words[0].tag),)
                mixed[words] = mixed.pop(twin)
            learned.add(words)
            mixed[words] = mixed.get(words, 0.0) + trust * probability
        least = _LEAST_PROBABILITY * max(mixed.values(), default=0.0)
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

    def _inflect(self, lemmas: Options, place: Place) -> Options:
        options: Options = []
        inflections: dict[str, Sequence[tuple[str, float]]] = {}
        for words, cost in lemmas:
            if not words:
                options.append((words, cost))
                continue
            group = inflection_group(place.word.tag, words[0].tag)
            if group not in inflections:
                clues = place.clues if self._chooser.heeds_clues(group) else ()
                outcomes = self._chooser.probabilities(group, clues) or {f"{SAME}<{SAME}>": 1.0}
                best = max(outcomes.values())
                inflections[group] = [
                    (
                        outcome,
                        -self._weights.inflection * math.log(probability / best)
                        - self._weights.auxiliary * outcome.count("+"),
                    )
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
    return (*auxiliaries, word._replace(features=features))


def _capitalised(word: Word) -> Word:
    return word._replace(lemma=word.lemma[:1].upper() + word.lemma[1:])
