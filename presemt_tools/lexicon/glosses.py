"""Turning the wording of a dictionary for people into lemmas."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from presemt_tools.lexicon.entry import EMPTY_SIDE, Entry, Skipped, tidy
from presemt_tools.lexicon.names import part_of_speech
from presemt_tools.stream.model import Word


class Gloss(NamedTuple):
    """A headword or a translation as it is printed."""

    text: str
    grammar: str = ""
    labels: tuple[str, ...] = ()


def pair_glosses(headword: Gloss, translations: Sequence[Gloss], weight: float, skipped: Skipped) -> Iterator[Entry]:
    for translation in translations:
        tag = part_of_speech(headword.grammar) or part_of_speech(translation.grammar)
        if tidy(headword.text) and tidy(translation.text):
            yield Entry(Word(tidy(headword.text), tag), Word(tidy(translation.text), tag), weight)
        else:
            skipped[EMPTY_SIDE] += 1
