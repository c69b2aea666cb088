"""Dropping punctuation marks before the source words are ordered and translated."""

from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.markup import inheriting
from presemt_tools.core.stream.model import Sentence, Unit


def without_marks(unused: frozenset[str], sentence: Sentence) -> Sentence:
    """Those that the target language does not write can have no say."""
    units = sentence.units()
    changes: dict[int, Unit | None] = {}
    for at in range(len(units) - 1):
        unit = units[at]
        if unit.word.lemma in unused:
            changes |= {at + 1: inheriting(units[at + 1], [changes.get(at) or unit]), at: None}
    return with_units(sentence, changes) if changes else sentence
