"""A source word that goes into the translation untranslated: a name, a number, a mark, or a word that is not known."""

from math import log

from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream.model import UNTRANSLATED, Word
from presemt_tools.ssel.phrase_pairs.words import NAME, WORD, SourceWord


def copies(source: SourceWord, analysis: Word, lexicon: Lexicon) -> list[tuple[Word, float]]:
    """The ways to write it, each with minus its log probability. `analysis` is what the tagger made of it."""
    if source.kind not in (NAME, WORD):
        return [(analysis if analysis.tag in ("NUM", "PUNCT", "SYM") else Word(source.text, "X"), 0.0)]
    if source.kind == NAME:
        return [(Word(name, "PROPN"), -log(probability)) for name, probability in lexicon.names(source.text)]
    return [
        (
            Word(name.lower() if source.text.islower() else name, "X", (), analysis.mark or UNTRANSLATED),
            -log(probability),
        )
        for name, probability in lexicon.names(source.text)
    ]
