"""The runs of source words that the glossary translates."""

from collections.abc import Iterator, Sequence

from presemt_tools.core.lexicon.dictionary import Dictionary, Sense, headword_key
from presemt_tools.ssel.phrase_pairs.words import SourceWord


def find_terms(words: Sequence[SourceWord], dictionary: Dictionary) -> Iterator[tuple[range, list[Sense]]]:
    """A term's words may each stand as written or as their lemma."""
    for start in range(len(words)):
        texts = [""]
        for end in range(start + 1, len(words) + 1):
            spellings = dict.fromkeys((words[end - 1].text, words[end - 1].lemma))
            texts = [text + each for text in texts for each in spellings]
            listed = (dictionary.senses(text, "") for text in texts if dictionary.may_have(headword_key(text)))
            if senses := [sense for own in listed for sense in own if sense.overrides]:
                yield range(start, end), senses
            if not (texts := [text + " " for text in texts if dictionary.may_continue(headword_key(text))]):
                break
