"""The groups and outcomes of the table of choices, on which learning and translating must agree."""

from functools import lru_cache

from presemt_tools.core.grammar.pronouns import lexeme
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.ssel.transfer.context import Place

NOTHING, SAID = "(nothing)", "(said)"
# Whether a subject that the source leaves out goes before an adverb that stands before its verb.
ADVERB_GROUP, BEFORE, AFTER = "adverb", "before", "after"
LEAST_PROBABILITY = 0.02


def word_group(word: Word) -> str:
    return f"word:{word.tag} {lexeme(word)}"


@lru_cache(1 << 10)
def inflection_group(source_tag: str, target_tag: str) -> str:
    return f"inflection {tags.family(source_tag)}>{tags.family(target_tag)}"


def gap_group(place: Place) -> str:
    return f"insertion:{place.gap} before {place.word.tag}"


def is_literal(word: Word) -> bool:
    """Whether a word is the same in every language, like a number, an address or a bracket."""
    if word.tag == "PUNCT":
        return word.lemma != ","
    is_letter = word.is_nominal and len(word.lemma) == 1 and word.small != word.lemma.upper()
    return is_letter or word.tag in ("SYM", "X") or word.has("NumForm=Digit")


def words_of(outcome: str) -> tuple[Word, ...]:
    return () if outcome == NOTHING else parse_words(outcome)


def subject_group(place: Place) -> str:
    """Empty where no subject could stand."""
    if not (place.gap and place.role.subject):
        return ""
    person = place.role.verb.feature("Person")
    return f"subject {place.role.subject}, {'1 or 2' if person in ('1', '2') else 'other'}"


def repeating_group(place: Place) -> str:
    """Whether a pronoun goes unsaid beside a phrase with this adposition or case, which it then only repeats."""
    return f"repeating {place.role.doubled}"


def adverb_features(place: Place) -> tuple[str, ...]:
    return "any", f"is {place.word.small}", *place.word.features
