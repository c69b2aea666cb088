"""All that a written word could be: by the analyser, by the treebanks and sentence pairs, or by its spelling."""

import math
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.lexicon.mending import Mender
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream.model import Unit, Word
from presemt_tools.pmg.analysis.analyser import Analyser
from presemt_tools.pmg.retagging.forms import SeenForms, identity
from presemt_tools.pmg.retagging.guesses import GUESS, Guesser

_MOST = 5


class Candidates:
    """`classifier` may know how likely a guess is; it does where the tagger was trained on treebanks."""

    def __init__(self, analyser: Analyser, forms: Path, mender: Mender, classifier: Classifier | None = None) -> None:
        self._analyser, self.seen, self.mender = analyser, SeenForms(forms), mender
        self._weighs_guesses = bool(classifier and GUESS in classifier.counts)
        self.guess = Guesser(self.seen, mender, classifier)
        self._accented: dict[str, list[str]] = {}
        for letter in self.seen.accented_letters:
            self._accented.setdefault(without_accents(letter), []).append(letter)
        self._rivals_of, self.known = lru_cache(1 << 15)(self._rivals), lru_cache(1 << 15)(self._known)
        self.lead = lru_cache(1 << 15)(self._lead)
        self.respellings = lru_cache(1 << 14)(self._respellings)

    def _known(self, surface: str) -> tuple[Word, ...]:
        return self._analyser.analyses(surface) or tuple(self.seen.counts(surface))

    def rivals(self, unit: Unit) -> tuple[Word, ...]:
        return self._rivals_of(unit.surface, unit.word)

    def _rivals(self, surface: str, first: Word) -> tuple[Word, ...]:
        if first.tag in ("PUNCT", "SYM", "X") or first.feature("NumForm"):
            return ()
        found = [*self.known(surface)]
        is_open = first.tag == "AUX" or not first.is_function
        if self._weighs_guesses and (not found or is_open):
            found += self.guess(surface)[: _MOST - 1]
        elif not self._analyser.analyses(surface) and is_open:
            found += self.mender.guesses(surface)
        if surface[:1].isupper() and first.is_content:
            found.append(Word(surface, "PROPN"))
        distinct = {identity(first): first}
        for word in found:
            if word is not first and (word.tag != "PROPN" or not surface.islower()):
                distinct.setdefault(identity(word), word)
        return tuple(distinct.values())[1 : _MOST + 1]

    def _lead(self, surface: str, first: Word, rival: Word) -> float:
        """How much more the spelling alone speaks for the rival, as log odds."""
        if not self._weighs_guesses or "PROPN" in (first.tag, rival.tag) and not surface.islower():
            return 0.0
        return math.log(self._expected_count(surface, rival) / self._expected_count(surface, first))

    def _expected_count(self, surface: str, word: Word) -> float:
        """A guess that is sure counts as one occurrence."""
        own = identity(word)[:2]
        seen = sum([count for each, count in self.seen.counts(surface).items() if identity(each)[:2] == own])
        return seen + 1 / (1 + math.exp(-self.guess.log_odds(surface, word)))

    def _respellings(self, surface: str) -> list[tuple[str, Word]]:
        """The words that this one could be with its accents left out."""
        spellings = dict.fromkeys((*self.seen.spellings(surface), *self._with_one_accent(surface)))
        self._analyser.expect([each for each in spellings if each != surface])
        found = {(each, identity(word)): word for each in spellings if each != surface for word in self.known(each)}
        return [(spelling, word) for (spelling, _), word in found.items() if len(spelling) == len(surface)]

    def _with_one_accent(self, surface: str) -> Iterator[str]:
        for at, letter in enumerate(surface):
            yield from (surface[:at] + other + surface[at + 1 :] for other in self._accented.get(letter, ()))
