"""Finding the dictionary's multiwords in a sentence."""

from collections.abc import Iterator, Sequence

from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.stream.model import Unit


def find_multiwords(units: Sequence[Unit], dictionary: Dictionary) -> Iterator[tuple[int, int, str]]:
    """Start, end and dictionary form of each. A multiword may list any of its words as lemma or as written."""
    spellings = [tuple(dict.fromkeys((unit.surface.lower(), unit.word.lemma.lower()))) for unit in units]
    for start in range(len(units) - 1):
        texts = [text for text in spellings[start] if dictionary.continues(text)]
        end = start + 1
        while texts and end < len(units):
            texts = [f"{text} {spelling}" for text in texts for spelling in spellings[end]]
            end += 1
            if listed := next((text for text in texts if dictionary.senses(text, "")), None):
                yield start, end, listed
            texts = [text for text in texts if dictionary.continues(text)]
