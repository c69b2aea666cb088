"""From a source word in its context to weighted target readings: lemma, features and auxiliaries."""

import math
import re
from collections.abc import Sequence
from functools import cache, lru_cache

from presemt_tools.chooser.model import Chooser
from presemt_tools.constructions.table import SAME
from presemt_tools.grammar.pronouns import is_personal
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.model import UNTRANSLATED, Reading, Unit, Word, is_affix
from presemt_tools.stream.ranking import best_readings
from presemt_tools.stream.reader import parse_words
from presemt_tools.transfer.context import Place
from presemt_tools.transfer.outcomes import (
    LEAST_PROBABILITY,
    NOTHING,
    gap_group,
    inflection_group,
    is_literal,
    words_of,
)
from presemt_tools.transfer.senses import Options, SenseWeigher

_MOST_SETTLED = 30_000
_ORDINAL = re.compile(r"(\d{1,3})[^\W\d_]{1,2}")


class WordTransfer:
    def __init__(self, lexicon: Lexicon, chooser: Chooser, weights: Weights, nbest: int) -> None:
        self.lexicon, self.chooser, self._weights, self._nbest = lexicon, chooser, weights, nbest
        self._lemmas = SenseWeigher(lexicon, chooser, weights, nbest)
        self._settled: dict[Unit, Unit] = {}
        self._plain_lemmas = lru_cache(maxsize=1 << 14)(self._lemmas)
        self.is_overridden = lru_cache(maxsize=1 << 14)(self._is_overridden)
        self._usual = cache(self._inflections)

    def _is_overridden(self, unit: Unit) -> bool:
        return any(sense.overrides for sense in self.lexicon.listed(unit.word, unit.surface))

    def translate(self, place: Place, may_vanish: bool = True) -> Unit:
        """Most words translate alike everywhere, and are worked out once."""
        word = place.word
        if word.tag == "NOUN" and place.follows_number and (kept := self._as_unit(word)):
            return self._translate(place, kept)
        if not may_vanish:
            return self._translate(place, self._lemmas(word, place.unit.surface, place.clues, may_vanish))
        if known := self._settled.get(place.unit):
            return known
        if is_literal(word):
            return place.unit.with_word(word) if len(place.unit.readings) > 1 else place.unit
        heeds_clues = self.chooser.heeds_clues
        if heeds_clues(self._lemmas.group_of(word)):
            return self._translate(place, self._lemmas(word, place.unit.surface, place.clues))
        lemmas = self._plain_lemmas(word, place.unit.surface, ())
        unit = self._translate(place, lemmas)
        varies = not lemmas or any(
            heeds_clues(inflection_group(word.tag, words[0].tag)) for words, _ in lemmas if words
        )
        if not varies and len(self._settled) < _MOST_SETTLED:
            self._settled[place.unit] = unit
        return unit

    def _as_unit(self, word: Word) -> Options:
        """After a number, a noun that the dictionary also has as itself is a unit or a currency."""
        senses = self.lexicon.listed(word, word.lemma)
        own = [each for each in senses if each.word.lemma == word.lemma and not senses[0].overrides]
        return [((each.word,), 0.0) for each in own[:1]]

    def _translate(self, place: Place, lemmas: Options) -> Unit:
        surface, word = place.unit.surface, place.word
        options = self.inflect(lemmas, place)
        if not options and is_affix(word):
            options = [((), 0.0)]
        elif not options:
            mark = word.mark or ("" if word.tag in ("PROPN", "PUNCT") else UNTRANSLATED)
            options = self._untranslated(place, 0.0, mark)
            if word.tag == "PROPN":
                senses = self.lexicon.as_common_noun(word)
                nouns: Options = [
                    ((each.word,), self._weights.common_noun - self._weights.sense * math.log(each.probability))
                    for each in senses
                ]
                options = self.inflect(options, place) if not mark else options
                options += self.inflect(nouns, place.for_word(word._replace(tag="NOUN")))
        elif (
            word.lemma[:1].isupper()
            and word.tag != "PROPN"
            and not is_personal(word)  # Its capital is a courtesy.
            and not self.lexicon.dictionary.has_own_capital(word.lemma, word.tag)
        ):
            # A capital inside a sentence marks a title, which keeps it, or a name, which is not translated.
            options = [((*words[:-1], _capitalised(words[-1])), cost) for words, cost in options if words]
            options += self._untranslated(place, min((cost for _, cost in options), default=0.0) + self._weights.name)
        elif word.tag == "NOUN" and not self.lexicon.listed(word, surface):
            options += self._untranslated(place, min(cost for _, cost in options) + self._weights.unlisted, word.mark)
        return place.unit.with_readings(best_readings(options, self._nbest))

    def _untranslated(self, place: Place, cost: float, mark: str = "") -> Options:
        surface, lemma = place.unit.surface, place.word.lemma
        if place.word.tag == "PUNCT":
            return [((place.word,), cost)]
        if place.word.tag == "ADJ" and (ordinal := _ORDINAL.fullmatch(surface)):
            return [((Word(ordinal[1], "NUM", tags.ORDINAL),), cost)]
        if place.is_cut or surface.startswith((f"{lemma}'", f"{lemma}’")):  # The rest has a unit of its own.
            surface = lemma
        tag = "PROPN" if surface[:1].isupper() else place.word.tag
        return [
            ((Word(name.lower() if surface.islower() else name, tag, (), mark),), cost - math.log10(probability))
            for name, probability in self.lexicon.names(surface)
        ]

    def insertion(self, place: Place) -> Unit | None:
        """The function words that the target language may need before this word."""
        group = gap_group(place)
        outcomes = self.chooser.probabilities(group, place.gap_clues if self.chooser.heeds_clues(group) else ())
        if outcomes.get(NOTHING, 0.0) > 1 - LEAST_PROBABILITY or not outcomes:
            return None
        options = [
            (
                words_of(outcome),
                -self._weights.insertion * math.log(probability) - self._weights.restored * (outcome != NOTHING),
            )
            for outcome, probability in outcomes.items()
            if probability >= LEAST_PROBABILITY or outcome == NOTHING
        ]
        readings = best_readings(options, self._nbest)
        return Unit("", readings) if any(reading.words for reading in readings) else None

    def multiword(self, text: str, head: Place) -> tuple[Reading, ...]:
        """The translations of a multiword of the dictionary, inflected like its head."""
        senses = self.lexicon.dictionary.senses(text, head.word.tag) or self.lexicon.dictionary.senses(text, "")
        lemmas: Options = [((sense.word,), -self._weights.sense * math.log(sense.probability)) for sense in senses]
        return best_readings(self.inflect(lemmas, head), self._nbest)

    def inflect(self, lemmas: Options, place: Place) -> Options:
        options: Options = []
        inflections: dict[str, Sequence[tuple[str, float]]] = {}
        for words, cost in lemmas:
            if not words:
                options.append((words, cost))
                continue
            group = inflection_group(place.word.tag, words[0].tag)
            if group not in inflections:
                heeds_clues = self.chooser.heeds_clues(group)
                inflections[group] = self._inflections(group, place.clues) if heeds_clues else self._usual(group, ())
            for outcome, extra in inflections[group]:
                options.append((_inflected(outcome, words[0], place.word.features), cost + extra))
        return options

    def _inflections(self, group: str, clues: Sequence[str]) -> list[tuple[str, float]]:
        outcomes = self.chooser.probabilities(group, clues) or {f"{SAME}<{SAME}>": 1.0}
        best, weights = max(outcomes.values()), self._weights
        return [
            (outcome, -weights.inflection * math.log(probability / best) - weights.auxiliary * outcome.count("+"))
            for outcome, probability in outcomes.items()
            if probability >= 2 * LEAST_PROBABILITY * best
        ]


@lru_cache(maxsize=1 << 14)
def carried(word: Word, source_features: tuple[str, ...]) -> Word:
    """The word with the source's value for each feature that asks for it."""
    return word._replace(features=_resolved(f"{SAME}<{SAME}>", word.features, source_features)[1])


def _inflected(inflection: str, word: Word, source_features: tuple[str, ...]) -> tuple[Word, ...]:
    auxiliaries, features = _resolved(inflection, word.features, source_features)
    return (*auxiliaries, Word(word.lemma, word.tag, features, word.mark))


@lru_cache(maxsize=1 << 14)
def _resolved(
    inflection: str, fixed: tuple[str, ...], source_features: tuple[str, ...]
) -> tuple[list[Word], tuple[str, ...]]:
    *auxiliaries, pattern = parse_words(inflection)
    source = dict(feature.partition("=")[::2] for feature in source_features)
    values = dict(feature.partition("=")[::2] for feature in (*pattern.features, *fixed))
    resolved = {name: source.get(name) if value == SAME else value for name, value in values.items()}
    return auxiliaries, tuple(f"{name}={value}" for name, value in sorted(resolved.items()) if value)


def _capitalised(word: Word) -> Word:
    return word._replace(lemma=word.lemma[:1].upper() + word.lemma[1:])
