"""From a source word in its context to weighted target readings: lemma, features and auxiliaries."""

import re
from collections.abc import Iterable
from functools import lru_cache
from math import log, log10

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import NO_WORD, UNTRANSLATED, Cost, Reading, Unit, Word
from presemt_tools.core.stream.ranking import best_readings
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.ssel.constructions.table import SAME
from presemt_tools.ssel.transfer.context import Place
from presemt_tools.ssel.transfer.outcomes import (
    LEAST_PROBABILITY,
    NOTHING,
    gap_group,
    inflection_group,
    is_literal,
    words_of,
)
from presemt_tools.ssel.transfer.senses import Entry, SenseWeigher

_ORDINAL = re.compile(r"(\d{1,3})[^\W\d_]{1,2}")
# A borrowed word that is rarer than this in the target corpus keeps its own plural.
_NATURALISED = 10


class WordTransfer:
    def __init__(self, lexicon: Lexicon, classifier: Classifier, weights: Weights, nbest: int) -> None:
        self.lexicon, self.classifier, self._weights, self._nbest = lexicon, classifier, weights, nbest
        self._senses = SenseWeigher(lexicon, classifier, weights, nbest)
        self._entry = lru_cache(1 << 15)(self._senses.entry)
        self._usual = lru_cache(1 << 10)(self._inflections)

    def is_overridden(self, unit: Unit) -> bool:
        entry: Entry = self._entry(unit.word, unit.surface)
        return entry.overrides

    def translate(self, place: Place, may_vanish: bool = True) -> Unit:
        word, unit = place.word, place.unit
        entry: Entry = self._entry(word, unit.surface)
        if word.tag == "NOUN" and place.follows_number() and (kept := self._as_unit(place, entry)):
            return kept
        # The translation that is kept must hold at every place, or one line would change another.
        may_be_name = word.small != word.lemma or word.tag == "PROPN"
        varies = bool(unit.markup) or (may_be_name and place.touches_name()) or place.is_cut()
        if may_vanish and entry.translation is not None and not varies:
            return entry.translation
        if may_vanish and is_literal(word):
            return unit.with_word(word) if len(unit.readings) > 1 else unit
        if entry.uses_features or not may_vanish:
            return self._translate(place, entry, self._senses.lemmas(entry, place.features(), may_vanish))
        if entry.lemmas is None:
            entry.lemmas = self._senses.lemmas(entry, (), True)
        lemmas: list[Reading] = entry.lemmas
        translation = self._translate(place, entry, lemmas)
        for lemma in lemmas:
            if lemma.words and self.classifier.uses_features(inflection_group(word.tag, lemma.words[0].tag)):
                return translation
        entry.translation = translation if lemmas and not varies else entry.translation
        return translation

    def _as_unit(self, place: Place, entry: Entry) -> Unit | None:
        """After a number, a noun that the dictionary also has as itself is a unit or a currency."""
        senses = self.lexicon.listed(place.word, place.word.lemma)
        same = next((each for each in senses if each.word.lemma == place.word.lemma), None)
        if not same or senses[0].overrides:
            return None
        if same is not senses[0] and same.frequency < _NATURALISED:
            return place.unit.with_readings(best_readings(self._untranslated(place, 0.0), self._nbest))
        return self._translate(place, entry, [Reading((same.word,))])

    def _translate(self, place: Place, entry: Entry, lemmas: list[Reading]) -> Unit:
        word, weights = place.word, self._weights
        options: list[Reading] = self.inflect(lemmas, place)
        if not options and word.is_affix:
            options = [Reading(())]
        elif not options:
            mark = word.mark or ("" if word.tag in ("PROPN", "PUNCT") else UNTRANSLATED)
            options = self._untranslated(place, 0.0, mark)
            if word.tag == "PROPN":
                options = self.inflect(options, place) if not mark else options
                if nouns := [
                    Reading((each.word,), weights.common_noun - weights.sense * log(each.probability))
                    for each in self.lexicon.as_common_noun(word)
                ]:
                    options += self.inflect(nouns, place.for_word(word._replace(tag="NOUN")))
        elif (
            word.lemma[:1].isupper()
            and word.tag != "PROPN"
            and not (word.is_personal or word.has(tags.POSSESSIVE))  # Its capital is a courtesy.
            and not self.lexicon.dictionary.has_own_capital(word.lemma, word.tag)
        ):
            # A capital inside a sentence marks a title, which keeps it, or a name, which is not translated.
            options = [
                Reading((*each.words[:-1], _capitalised(each.words[-1])), each.cost) for each in options if each.words
            ]
            cost = weights.name + weights.name_part * place.touches_name()
            options += self._untranslated(place, min([each.cost for each in options], default=0.0) + cost)
        elif word.tag == "PROPN" and place.touches_name() and not entry.overrides:
            options += self._untranslated(place, min([each.cost for each in options]) + weights.name_part)
        elif word.tag == "NOUN" and not entry.listed:
            options += self._untranslated(place, min([each.cost for each in options]) + weights.unlisted, word.mark)
        return place.unit.with_readings(best_readings(options, self._nbest))

    def _untranslated(self, place: Place, cost: Cost, mark: str = "") -> list[Reading]:
        surface, lemma = place.unit.surface or place.word.lemma, place.word.lemma
        if place.word.tag == "PUNCT":
            return [Reading((place.word,), cost)]
        if place.word.tag == "ADJ" and (ordinal := _ORDINAL.fullmatch(surface)):
            return [Reading((Word(ordinal[1], "NUM", tags.ORDINAL),), cost)]
        is_stem = place.is_cut() or place.word.has(tags.NAME_STEM)
        if is_stem or surface.startswith((f"{lemma}'", f"{lemma}’")):  # The rest has a unit of its own.
            surface = lemma
        tag = "PROPN" if surface[:1].isupper() else place.word.tag
        return [
            Reading((Word(name.lower() if surface.islower() else name, tag, (), mark),), cost - log10(probability))
            for name, probability in self.lexicon.names(surface)
        ]

    def insertion(self, place: Place) -> Unit | None:
        """The function words that the target language may need before this word."""
        group = gap_group(place)
        outcomes: dict[str, float] = self.classifier.probabilities(
            group, place.gap_features() if self.classifier.uses_features(group) else ()
        )
        if outcomes.get(NOTHING, 0.0) > 1 - LEAST_PROBABILITY or not outcomes:
            return None
        options: list[Reading] = []
        for outcome, probability in outcomes.items():
            if outcome == NOTHING:
                options.append(Reading((), -self._weights.insertion * log(probability)))
            elif probability >= LEAST_PROBABILITY:
                cost = -self._weights.insertion * log(probability) - self._weights.restored
                words = words_of(outcome)
                if words[0].tag == "DET" and place.continues_nouns():
                    cost += self._weights.inner_article
                options.append(Reading(words, cost))
        unit = Unit("", best_readings(options, self._nbest)) if options else None
        return None if unit is None or unit.word is NO_WORD else unit

    def multiword(self, text: str, head: Place) -> tuple[Reading, ...]:
        """The translations of a multiword of the dictionary, inflected like its head."""
        senses = self.lexicon.dictionary.senses(text, head.word.tag) or self.lexicon.dictionary.senses(text, "")
        lemmas = [Reading((sense.word,), -self._weights.sense * log(sense.probability)) for sense in senses]
        return best_readings(self.inflect(lemmas, head), self._nbest)

    def inflect(self, lemmas: list[Reading], place: Place) -> list[Reading]:
        options: list[Reading] = []
        by_tag: dict[str, list[tuple[str, Cost]]] = {}
        for lemma in lemmas:
            if not lemma.words:
                options.append(lemma)
                continue
            word: Word = graded(lemma.words[0], place.word)
            if word.tag not in by_tag:
                group = inflection_group(place.word.tag, word.tag)
                uses_features = self.classifier.uses_features(group)
                by_tag[word.tag] = (
                    self._inflections(group, place.features()) if uses_features else self._usual(group, ())
                )
            for outcome, extra in by_tag[word.tag]:
                options.append(Reading(_inflected(outcome, word, place.word.features), lemma.cost + extra))
        return options

    def _inflections(self, group: str, features: Iterable[str]) -> list[tuple[str, Cost]]:
        outcomes: dict[str, float] = self.classifier.probabilities(group, features) or {f"{SAME}<{SAME}>": 1.0}
        best: float = max(outcomes.values())
        weights = self._weights
        return [
            (outcome, -weights.inflection * log(probability / best) - weights.auxiliary * outcome.count("+"))
            for outcome, probability in outcomes.items()
            if probability >= 2 * LEAST_PROBABILITY * best
        ]


def graded(word: Word, source: Word) -> Word:
    """A comparative or a superlative is one in every language."""
    if word.tag not in ("ADJ", "ADV") or source.feature("Degree") not in ("Cmp", "Sup") or word.feature("Degree"):
        return word
    return with_features(word, f"Degree={source.feature('Degree')}")


@lru_cache(1 << 14)
def carried(word: Word, source_features: tuple[str, ...]) -> Word:
    """The word with the source's value for each feature that asks for it."""
    return word._replace(features=_resolved(f"{SAME}<{SAME}>", word.features, source_features)[1])


def _inflected(inflection: str, word: Word, source_features: tuple[str, ...]) -> tuple[Word, ...]:
    auxiliaries, features = _resolved(inflection, word.features, source_features)
    return auxiliaries + (word if features == word.features else Word(word.lemma, word.tag, features, word.mark),)


@lru_cache(1 << 14)
def _resolved(
    inflection: str, fixed: tuple[str, ...], source_features: tuple[str, ...]
) -> tuple[tuple[Word, ...], tuple[str, ...]]:
    *auxiliaries, pattern = parse_words(inflection)
    source = dict(feature.partition("=")[::2] for feature in source_features)
    values = dict(feature.partition("=")[::2] for feature in (*pattern.features, *fixed))
    resolved = {name: source.get(name) if value == SAME else value for name, value in values.items()}
    return tuple(auxiliaries), tuple(f"{name}={value}" for name, value in sorted(resolved.items()) if value)


def _capitalised(word: Word) -> Word:
    return word._replace(lemma=word.lemma[:1].upper() + word.lemma[1:])
