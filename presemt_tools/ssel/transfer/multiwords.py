"""Finding the dictionary's multiwords in a sentence."""

from collections.abc import Sequence
from functools import lru_cache

from presemt_tools.core.lexicon.dictionary import Dictionary, headword_key
from presemt_tools.core.lexicon.pronominal import PLAIN
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream.model import Unit, Word


def find_multiwords(units: list[Unit], dictionary: Dictionary) -> list[tuple[int, int, str]]:
    """Start, end and dictionary form of each. A multiword may list any of its words as lemma or as written."""
    found = []
    for start, unit in enumerate(units):
        texts = [each for each in _spellings(unit.surface, unit.word) if dictionary.may_continue(each[1])]
        end = start + 1
        while texts and end < len(units):
            following = _spellings(units[end].surface, units[end].word)
            texts = [(f"{text} {word}", f"{key} {own}") for text, key in texts for word, own in following]
            end += 1
            for text, key in texts:
                if not dictionary.may_have(key) or _is_grammar(units[start:end]):
                    continue
                # Only a capital finds the names.
                cased = text.capitalize() if unit.surface[:1].isupper() else text
                if dictionary.senses(cased, "") and not _only_looks_alike(text, units[start:end], dictionary):
                    found.append((start, end, cased))
                    break
            texts = [each for each in texts if dictionary.may_continue(each[1])]
    return found


def _only_looks_alike(text: str, units: Sequence[Unit], dictionary: Dictionary) -> bool:
    """An accent that was typed counts; and a verb's entry that cites an inflected form translates it by one."""
    if dictionary.headword(text) != text and without_accents(text) != text:
        return True
    verbs = [unit.word.feature(PLAIN) or unit.word.small for unit in units if unit.word.is_finite]
    return dictionary.tags_of(text) == {"VERB"} and len(verbs) == 1 and verbs[0] not in text


def _is_grammar(units: Sequence[Unit]) -> bool:
    """The learned tables do better with these than whatever a dictionary makes of them."""
    ends = units[0].word.tag, units[-1].word.tag
    is_noun_phrase = len(units) == 2 and units[0].word.has("PronType=Art") and ends[1] == "NOUN"
    words = [unit.word for unit in units]
    is_clause = any(each.is_finite for each in words) and any(
        word.has("Case=Nom") for word in words if word.is_personal
    )
    is_cut_short = words[-1].has("PronType=Art")
    return ends in (("AUX", "VERB"), ("PRON", "AUX")) or is_noun_phrase or is_clause or is_cut_short


@lru_cache(1 << 15)
def _spellings(surface: str, word: Word) -> tuple[tuple[str, str], ...]:
    """Each in small letters, with its key in the dictionary."""
    texts = dict.fromkeys((surface.lower(), word.small, word.feature(PLAIN) or word.small))
    return tuple([(text, headword_key(text)) for text in texts])
