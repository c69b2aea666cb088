"""What a word may be that the treebanks lack, by its spelling alone, and how likely each analysis is.

    kannst  ->  können<AUX><VerbForm=Fin>, since the treebanks have `kann`

A tagger that was trained on a small treebank guesses such words without knowing the dictionary.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from presemt_tools.core.classifier.features import FeatureSet
from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.lexicon.mending import Mender
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.pmg.retagging.forms import SeenForms, form_key, identity, kind_of

GUESS, RIGHT, WRONG = "guess", "right", "wrong"
_LONGEST_ENDING, _SHORTEST_STEM, _MOST_MODELS = 3, 2, 40
# The log odds of a lemma that the dictionary lacks; and of a function word that no treebank has.
_UNLISTED, _NEW_FUNCTION_WORD = -2.0, -5.0


class Guesser:
    def __init__(self, forms: SeenForms, mender: Mender, classifier: Classifier | None) -> None:
        self._forms, self._mender, self._classifier = forms, mender, classifier
        self._analogies = lru_cache(1 << 8)(self._find_analogies)
        self._models = lru_cache(1 << 14)(self._find_models)
        self._listed_forms = lru_cache(1 << 8)(mender.listed_forms)
        self.log_odds = lru_cache(1 << 15)(self._log_odds)

    def __call__(self, surface: str) -> list[Word]:
        """The likeliest first, but one of each kind and tense before a second of any."""
        small, dictionary = surface.lower(), self._mender.dictionary
        found = self._listed_forms(surface) + self._mender.guesses(surface)
        found += self._analogies(surface)
        found += [Word(small, tag) for tag in sorted(dictionary.tags_of(small) & {"ADJ", "ADV", "INTJ", "NOUN"})]
        distinct = {identity(word): word for word in reversed(found) if self._mender.familiarity(word)}
        ranked = sorted(distinct.values(), key=lambda word: -self.log_odds(surface, word))
        firsts = {identity(word)[1:3]: word for word in reversed(ranked)}
        return sorted(ranked, key=lambda word: firsts[identity(word)[1:3]] is not word)

    def _find_analogies(self, surface: str) -> dict[Word, str]:
        """Seen forms of verbs and pronouns that differ from it in their endings alone, each with the two endings."""
        key = form_key(surface)
        found: dict[Word, str] = {}
        is_unlisted = surface.islower() and not self._mender.dictionary.has(surface)
        for size in range(len(key), max(len(key) - _LONGEST_ENDING, _SHORTEST_STEM, len(key) // 2) - 1, -1):
            models: list[tuple[str, Word]] = self._models(key[:size], is_unlisted)
            for other, word in models:
                if other != key and word not in found:
                    found[word] = f"{key[size:]}>{other[size:]}"
        return found

    def _find_models(self, stem: str, with_pronouns: bool) -> list[tuple[str, Word]]:
        """The seen forms that add no more than an ending to this, the shortest first."""
        near = (each for each in self._forms.starting(stem) if len(each) - len(stem) <= _LONGEST_ENDING)
        found: list[tuple[str, Word]] = []
        for other in sorted(islice(near, _MOST_MODELS), key=len):
            for word in self._forms.under(other):
                is_pronoun = with_pronouns and (word.is_personal or word.has(tags.POSSESSIVE))
                found += [(other, each) for each in (_in_any_person(word) if word.is_finite else [word] * is_pronoun)]
        return found

    def features(self, surface: str, word: Word) -> FeatureSet:
        key, lemma, kind, tag = form_key(surface), form_key(word.lemma), kind_of(word), tags.family(word.tag)
        stem = 0
        while stem < min(len(key), len(lemma)) and key[stem] == lemma[stem]:
            stem += 1
        change, form = f"{key[stem:]}>{lemma[stem:]}", f"{kind}.{word.feature('Tense')}.{word.feature('Person')}"
        features = FeatureSet()
        features.add("any")
        features.add(kind)
        features.add(change, tag)
        features.add(change, form)
        features.add("cuts", len(key) - stem, "adds", len(lemma) - stem)
        for size in range(1, 4):
            features.add("ends", key[-size:], form)
        features.add("starts", key[:2], kind)
        for digits in range(self._mender.familiarity(word)):
            features.add("known", digits)
        features.add("capital", surface[:1].isupper(), self._mender.dictionary.has_own_capital(word.lemma, word.tag))
        if listed := [identity(each)[:3] for each in self._listed_forms(surface)]:
            features.add("listed", identity(word)[:3] in listed)
        if endings := self._analogies(surface).get(word):
            own, other = endings.split(">")
            features.add("like", endings)
            features.add("like but", len(own), len(other))
            features.add("like for", min(len(key) - len(own), 6))
        return features

    def _log_odds(self, surface: str, word: Word) -> float:
        if word.tag in tags.FUNCTION - {"AUX"}:
            return _NEW_FUNCTION_WORD
        if not self._mender.familiarity(word):
            return _UNLISTED
        chances = self._classifier.probabilities(GUESS, self.features(surface, word)) if self._classifier else {}
        return math.log((chances.get(RIGHT, 0.0) + 0.01) / (chances.get(WRONG, 0.0) + 0.01))


def _in_any_person(verb: Word) -> Iterator[Word]:
    yield with_features(verb, "Person=", "Number=")
    if verb.tag == "VERB" and verb.feature("Tense") != "Past":
        yield verb._replace(features=("Mood=Imp", "Person=2", "VerbForm=Fin"))
