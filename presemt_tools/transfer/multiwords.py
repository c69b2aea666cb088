"""Finding the dictionary's multiwords in a sentence."""

from collections.abc import Iterator, Sequence

from presemt_tools.analysis.spelling import without_accents
from presemt_tools.grammar.clauses import is_finite
from presemt_tools.grammar.pronouns import is_personal
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.stream.model import Unit


def find_multiwords(units: Sequence[Unit], dictionary: Dictionary) -> Iterator[tuple[int, int, str]]:
    """Start, end and dictionary form of each. A multiword may list any of its words as lemma or as written."""
    spellings = [_spellings(unit.surface, unit.word.lemma) for unit in units]
    for start in range(len(units) - 1):
        texts = list(filter(dictionary.continues, spellings[start]))
        end = start + 1
        while texts and end < len(units):
            texts = list(filter(dictionary.begins, [f"{text} {each}" for text in texts for each in spellings[end]]))
            end += 1
            for text in () if _is_grammar(units[start:end]) else texts:
                # Only a capital finds the names.
                cased = text.capitalize() if units[start].surface[:1].isupper() else text
                if dictionary.senses(cased, "") and not _only_looks_alike(text, units[start:end], dictionary):
                    yield start, end, cased
                    break
            texts = list(filter(dictionary.continues, texts))


def _only_looks_alike(text: str, units: Sequence[Unit], dictionary: Dictionary) -> bool:
    """An accent that was typed counts; and a verb's entry that cites an inflected form translates it by one."""
    if dictionary.headword(text) != text and without_accents(text) != text:
        return True
    verbs = [unit.word.lemma.lower() for unit in units if is_finite(unit.word)]
    return dictionary.tags_of(text) == {"VERB"} and len(verbs) == 1 and verbs[0] not in text


def _is_grammar(units: Sequence[Unit]) -> bool:
    """The learned tables do better with these than whatever a dictionary makes of them."""
    ends = units[0].word.tag, units[-1].word.tag
    is_noun_phrase = len(units) == 2 and "PronType=Art" in units[0].word.features and ends[1] == "NOUN"
    words = [unit.word for unit in units]
    is_clause = any(map(is_finite, words)) and any("Case=Nom" in word.features for word in words if is_personal(word))
    is_cut_short = "PronType=Art" in words[-1].features
    return ends in (("AUX", "VERB"), ("PRON", "AUX")) or is_noun_phrase or is_clause or is_cut_short


def _spellings(surface: str, lemma: str) -> tuple[str, ...]:
    surface, lemma = surface.lower(), lemma.lower()
    return (surface,) if surface == lemma else (surface, lemma)
