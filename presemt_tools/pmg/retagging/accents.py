"""Putting back the accents of a text that was typed without any, letter for letter."""

import math
from collections.abc import Callable, Iterator, Sequence

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream.model import UNANALYSED, Unit, Word, unit_of
from presemt_tools.pmg.analysis.tagger import Token
from presemt_tools.pmg.retagging.candidates import Candidates
from presemt_tools.pmg.retagging.retagger import ACCENT, Context

# The share of texts that lack their accents, of those that have none and look carefully written otherwise.
_CARELESS = 0.03
_MOST_CHANGES = 8

Tag = Callable[[str], list[Token]]


def small_words(text: str, tokens: Sequence[Token]) -> tuple[list[Unit], list[int]]:
    """The first word of each token; and the positions of those that are no names, by their capitals."""
    surfaces = [text[token.start : token.end] for token in tokens]
    units = [
        unit_of(surface, token.words[0] if token.words else Word(surface, "NOUN", (), UNANALYSED))
        for surface, token in zip(surfaces, tokens, strict=True)
    ]
    return units, [
        at
        for at, unit in enumerate(units)
        if unit.surface.isalpha()
        and unit.word.tag != "X"
        and (unit.surface.islower() or text.isupper() or not any(each.surface.isalnum() for each in units[:at][-1:]))
    ]


class AccentRestorer:
    def __init__(self, classifier: Classifier, candidates: Candidates) -> None:
        self._classifier, self._candidates = classifier, candidates

    def __call__(self, text: str, tag: Tag) -> str:
        """`tag` must not restore accents itself."""
        if ACCENT not in self._classifier.counts or without_accents(text) != text:
            return text
        letters = [letter for letter in text if letter.isalpha()]
        is_careless = text.isupper() or not letters or letters[0].islower()
        settled: set[int] = set()
        for _ in range(_MOST_CHANGES):
            tokens = tag(text)
            found = [each for each in self._changes(text, tokens) if each[2].start not in settled]
            certain = [each for each in found if each[0]]
            _, odds, best, _ = max(found, key=lambda each: each[:2], default=(False, -math.inf, Token(0, 0, ()), ""))
            if not certain and odds + (0 if is_careless else math.log(_CARELESS)) <= 0:
                break
            is_careless = is_careless or bool(certain)
            for _, _, token, spelling in sorted(
                certain or [each for each in found if each[2] == best], key=lambda each: each[1]
            ):
                start, end = token.start, token.end
                cased = (
                    new.upper() if old.isupper() else new for old, new in zip(text[start:end], spelling, strict=True)
                )
                text = text[:start] + "".join(cased) + text[end:]
                settled.add(start)
        return text

    def _changes(self, text: str, tokens: Sequence[Token]) -> Iterator[tuple[bool, float, Token, str]]:
        """Whether the word is none as it stands, the log odds of a respelling, the word, and that respelling."""
        units, places = small_words(text, tokens)
        context = Context(units, self._candidates, self._classifier)
        for at in places:
            surface = units[at].surface
            small = surface.lower()
            for spelling, word in self._candidates.respellings(small) if len(small) == len(surface) else ():
                is_none = not (self._candidates.known(small) or self._candidates.known(surface.capitalize()))
                yield is_none, context.log_odds(self._classifier, ACCENT, at, word, spelling), tokens[at], spelling
