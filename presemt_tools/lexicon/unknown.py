"""Translating words that the dictionary lacks: as compounds, as cognates, or by transliteration."""

from functools import lru_cache
from itertools import product

from presemt_tools.files.letters import is_word
from presemt_tools.lexicon.dictionary import Dictionary, Sense
from presemt_tools.lexicon.respelling import Respeller
from presemt_tools.stream.model import Word

_SHORTEST_PART = 3
_LONGEST_LINK = 2
_LONGEST_ENDING = 3
_LONGEST_WORD = 50
_SHORTEST_COGNATE = 5
_LIKELY_COGNATE = 0.3
_SHORTEST_NAME_COMPOUND = 10
_SENSES_PER_PART = 3
# A guess is taken for a word of this frequency in the target corpus.
_FREQUENCY = 50


class Lexicon:
    """The dictionary, and guesses where it is silent."""

    def __init__(self, dictionary: Dictionary, respeller: Respeller) -> None:
        self.dictionary, self._respeller = dictionary, respeller
        self.is_target_word = respeller.is_target_word
        self.guesses = lru_cache(maxsize=1 << 14)(self._guesses)

    def listed(self, word: Word, surface: str) -> tuple[Sense, ...]:
        if word.feature("NameType") in ("Giv", "Sur") and not self._respeller.is_foreign(surface):
            return tuple([each for each in self.dictionary.senses(word.lemma, word.tag) if each.overrides])
        return self.dictionary.senses(word.lemma, word.tag, word.features) or self.dictionary.senses(surface, word.tag)

    def names(self, surface: str) -> list[tuple[str, float]]:
        """A word as a name: as it is written or, if the target language has another script, transliterated."""
        return (self._respeller.is_foreign(surface) and self._respeller.names(surface)) or [(surface, 1.0)]

    def as_common_noun(self, name: Word) -> tuple[Sense, ...]:
        """Where common nouns have capitals, a tagger takes those that it does not know for names."""
        text = name.small
        if self.dictionary.has_own_capital(text, "NOUN"):
            return self.dictionary.senses(text, "NOUN")
        if _SHORTEST_NAME_COMPOUND <= len(text) <= _LONGEST_WORD:
            for cut in range(_SHORTEST_PART + 1, len(text) - _SHORTEST_PART - 1):
                if self.dictionary.has_own_capital(text[cut:], "NOUN"):
                    return self.guesses(name._replace(tag="NOUN"))
        return ()

    def _guesses(self, word: Word) -> tuple[Sense, ...]:
        if word.tag not in ("NOUN", "ADJ", "VERB", "ADV") or len(word.lemma) > _LONGEST_WORD or not is_word(word.lemma):
            return ()
        guesses = self._compounds(word.small, word.tag) if word.tag in ("NOUN", "ADJ") else []
        if len(word.lemma) >= _SHORTEST_COGNATE:
            guesses += [each for each in self._respeller.cognates(word.lemma) if each[1] >= _LIKELY_COGNATE]
        total = sum(weight for _, weight in guesses)
        merged: dict[str, float] = {}
        for lemma, weight in guesses:
            merged[lemma] = merged.get(lemma, 0.0) + weight / total
        return tuple(Sense(Word(lemma, word.tag), probability, _FREQUENCY) for lemma, probability in merged.items())

    def _compounds(self, text: str, tag: str, depth: int = 2) -> list[tuple[str, float]]:
        """By the split whose rarer part has the commonest translation. The last part is the head."""
        best: list[tuple[str, float]] = []
        best_score = 0.0
        for cut in range(_SHORTEST_PART, len(text) - _SHORTEST_PART + 1):
            stems = [text[: cut - link] for link in range(_LONGEST_LINK + 1) if cut - link >= _SHORTEST_PART]
            # The tagger may have left an ending on a word that it does not know.
            ends = [
                end
                for end in range(len(text), len(text) - _LONGEST_ENDING - 1, -1)
                if end - cut > _SHORTEST_PART or end == len(text)
            ]
            options = (
                [sense for sense in self._best_senses(text[cut:end], tag) if sense.word.tag == tag] for end in ends
            )
            heads = next(filter(None, options), [])
            if not heads:
                continue
            senses = next(filter(None, (self._best_senses(stem, "NOUN") for stem in stems)), [])
            firsts = [(sense.word.lemma, sense.probability) for sense in senses]
            frequency = senses[0].frequency if senses else 1
            firsts = firsts or (self._compounds(text[:cut], "NOUN", depth - 1) if depth > 1 else [])
            score = min(frequency, heads[0].frequency) * min(cut, len(text) - cut) ** 3
            if firsts and score > best_score:
                best_score = score
                best = [
                    (f"{first} {head.word.lemma}", p * head.probability)
                    for (first, p), head in product(firsts[:2], heads)
                ]
        return best

    def _best_senses(self, lemma: str, tag: str) -> list[Sense]:
        if not self.dictionary.has(lemma):
            return []
        senses = [sense for sense in self.dictionary.senses(lemma, tag) if sense.word.is_content]
        return sorted(senses, key=lambda sense: -sense.probability)[:_SENSES_PER_PART]
