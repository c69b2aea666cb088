"""Finding the dictionary's multiwords in a sentence."""

from collections.abc import Sequence
from functools import lru_cache

from presemt_tools.core.files.mapped import code_of, spaced
from presemt_tools.core.lexicon.dictionary import Dictionary, headword_key
from presemt_tools.core.lexicon.pronominal import PLAIN
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream.model import Unit, Word


def find_multiwords(units: list[Unit], dictionary: Dictionary) -> list[tuple[int, int, str]]:
    """Start, end and dictionary form of each. A multiword may list any of its words as lemma or as written."""
    spellings = [_spellings(unit.surface, unit.word) for unit in units]
    found: dict[tuple[int, int], str] = {}
    for keys in dictionary.key_filters():
        for start, first in enumerate(spellings):
            texts, end = [(text, code) for text, _, code in first if keys.continues(code)], start + 1
            while texts and end < len(units):
                longer = [(text, word, spaced(code, key)) for text, code in texts for word, key, _ in spellings[end]]
                end += 1
                for text in [f"{text} {word}" for text, word, code in longer if keys.holds(code)]:
                    if listed := _as_listed(text, units[start:end], dictionary):
                        found.setdefault((start, end), listed)
                texts = [(f"{text} {word}", code) for text, word, code in longer if keys.continues(code)]
    return [(*span, text) for span, text in sorted(found.items())]


def _as_listed(text: str, units: Sequence[Unit], dictionary: Dictionary) -> str:
    """Only a capital finds the names."""
    cased = text.capitalize() if units[0].surface[:1].isupper() else text
    is_listed = not _is_grammar(units) and dictionary.senses(cased, "")
    return cased if is_listed and not _only_looks_alike(text, units, dictionary) else ""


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
def _spellings(surface: str, word: Word) -> list[tuple[str, str, int]]:
    """Each in small letters, with its key in the dictionary and that key's hash."""
    texts = dict.fromkeys((surface.lower(), word.small, word.feature(PLAIN) or word.small))
    return [(text, key := headword_key(text), code_of(key)) for text in texts]
