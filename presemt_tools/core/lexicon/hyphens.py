"""Joining what a tagger has cut at a hyphen: a word of the dictionary, or a compound of nouns.

well - known  ->  well-known        FBI - Bericht  ->  FBI Bericht
"""

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream.model import Item, Phrase, Unit, Word, unit_of, units_of


def without_hyphen(first: Item, hyphen: Item, second: Item, dictionary: Dictionary) -> Item | None:
    """One phrase for the three, or None if the hyphen stays."""
    before: tuple[Unit, ...] = units_of(first)
    after: tuple[Unit, ...] = units_of(second)
    left, right = before[-1], after[0]
    if hyphen.size > 1 or left.markup or right.markup or units_of(hyphen)[0].markup:
        return None
    surface = f"{left.surface}-{right.surface}"
    if (word := _listed(surface, left, right.word, dictionary)) is not None:
        units = (*before[:-1], unit_of(surface, word), *after[1:])
        kind = "PC" if len(units) > 1 or word.is_nominal else "ADVC" if word.tag == "ADV" else "ADJC"
        return Phrase(kind, units, len(before) - 1 + second.head)
    # Only where common nouns have capitals does one after a hyphen show that it is a word of its own.
    is_noun = right.word.is_nominal and dictionary.has_own_capital(right.word.small, "NOUN")
    if first.type == second.type == "PC" and left.word.is_nominal and is_noun and right.surface[:1].isupper():
        head = right.with_word(right.word._replace(tag="NOUN"))
        return Phrase("PC", (*before, head, *after[1:]), first.size + second.head)
    return None


def _listed(surface: str, left: Unit, right: Word, dictionary: Dictionary) -> Word | None:
    for lemma in (surface.lower(), f"{left.surface}-{right.lemma}".lower()):
        own = dictionary.tags_of(lemma)
        for tag in (right.tag, "ADJ", "NOUN", "ADV"):
            if tag in own and tag in ("ADJ", "NOUN", "ADV"):
                return Word(dictionary.headword(lemma), tag, right.features if tag == right.tag else ())
    return None
