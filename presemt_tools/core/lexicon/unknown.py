"""Translating words that the dictionary lacks: as compounds, as cognates, or by transliteration."""

from functools import lru_cache

from presemt_tools.core.files.letters import is_word
from presemt_tools.core.lexicon.compounds import SHORTEST_PART, translate_compound
from presemt_tools.core.lexicon.dictionary import Dictionary, Sense
from presemt_tools.core.lexicon.pronominal import PLAIN
from presemt_tools.core.lexicon.respelling import Respeller
from presemt_tools.core.stream.model import Word

_LONGEST_WORD = 50
_SHORTEST_COGNATE = 5
_LIKELY_COGNATE = 0.3
_SHORTEST_NAME_COMPOUND = 10
# A guess is taken for a word of this frequency in the target corpus.
_FREQUENCY = 50
_AS_ADVERB = 0.5
# A reflexive pronoun may also be a mere object, or make a passive.
_AS_PLAIN = 0.3


class Lexicon:
    """The dictionary, and guesses where it is silent."""

    def __init__(self, dictionary: Dictionary, respeller: Respeller, has_compounds: bool = True) -> None:
        self.dictionary, self._respeller, self._has_compounds = dictionary, respeller, has_compounds
        self.is_target_word, self.loans = respeller.is_target_word, respeller.loans
        self.guesses = lru_cache(1 << 14)(self._guesses)

    def listed(self, word: Word, surface: str) -> tuple[Sense, ...]:
        if word.feature("NameType") in ("Giv", "Sur") and not self._respeller.is_foreign(surface):
            return tuple([each for each in self.dictionary.senses(word.lemma, word.tag) if each.overrides])
        senses = self.dictionary.senses(word.lemma, word.tag, word.features)
        if word.tag == "ADJ" and not word.features and {"ADJ", "ADV"} <= self.dictionary.tags_of(word.lemma):
            # An adjective that agrees with nothing may be used as an adverb, whatever the tagger calls it.
            adverbs = [each for each in self.dictionary.senses(word.lemma, "ADV") if each.word.tag == "ADV"]
            senses += tuple([Sense(each.word, _AS_ADVERB * each.probability, each.frequency) for each in adverbs])
        if plain := word.feature(PLAIN):
            said = [each.word for each in senses]
            others = [each for each in self.dictionary.senses(plain, word.tag) if each.word not in said]
            senses += tuple([Sense(each.word, _AS_PLAIN * each.probability, each.frequency) for each in others])
        return senses or self.dictionary.senses(surface, word.tag)

    def names(self, surface: str) -> list[tuple[str, float]]:
        """A word as a name: as it is written or, if the target language has another script, transliterated."""
        return (self._respeller.is_foreign(surface) and self._respeller.names(surface)) or [(surface, 1.0)]

    def as_common_noun(self, name: Word) -> tuple[Sense, ...]:
        """Where common nouns have capitals, a tagger takes those that it does not know for names."""
        text = name.small
        if self.dictionary.has_own_capital(text, "NOUN"):
            return self.dictionary.senses(text, "NOUN")
        if _SHORTEST_NAME_COMPOUND <= len(text) <= _LONGEST_WORD:
            for cut in range(SHORTEST_PART + 1, len(text) - SHORTEST_PART - 1):
                if self.dictionary.has_own_capital(text[cut:], "NOUN"):
                    return self.guesses(name._replace(tag="NOUN"))
        return ()

    def _guesses(self, word: Word, surface: str = "") -> tuple[Sense, ...]:
        if word.tag not in ("NOUN", "ADJ", "VERB", "ADV") or len(word.lemma) > _LONGEST_WORD or not is_word(word.lemma):
            return ()
        spellings = dict.fromkeys((word.small, surface.lower())) if word.tag in ("NOUN", "ADJ") else ()
        guesses = translate_compound(list(spellings), word.tag, self.dictionary) if self._has_compounds else []
        if len(word.lemma) >= _SHORTEST_COGNATE:
            guesses += [each for each in self._respeller.cognates(word.lemma) if each[1] >= _LIKELY_COGNATE]
        total = sum(weight for _, weight in guesses)
        merged: dict[str, float] = {}
        for lemma, weight in guesses:
            merged[lemma] = merged.get(lemma, 0.0) + weight / total
        return tuple(Sense(Word(lemma, word.tag), probability, _FREQUENCY) for lemma, probability in merged.items())
