"""A source word that goes into the translation untranslated: a name, a number, a mark, or a word that is not known."""

from math import log

from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream.model import UNTRANSLATED, Word
from presemt_tools.core.writing import names
from presemt_tools.ssel.phrase_pairs.words import NAME, WORD, SourceWord

Copy = tuple[tuple[Word, ...], float]
_LEAST_SHARE = 0.02
# A word that the dictionary translates is so much less likely to stay than one that it lacks.
_THOUGH_LISTED = 0.02


def copies(source: SourceWord, analysis: Word, lexicon: Lexicon, forms: names.NameForms) -> list[Copy]:
    """The ways to write it, each with minus its log probability. `analysis` is what the tagger made of it."""
    if source.kind not in (NAME, WORD):
        joins = tuple(each for each in analysis.features if each.startswith("Join="))
        return [((analysis if analysis.tag in ("NUM", "PUNCT", "SYM") else Word(source.text, "X", joins),), 0.0)]
    changed = list(forms.alone(source.text)) if source.kind == NAME or not source.text[1:].islower() else []
    found = [
        (filled(pattern, name), -log(share * probability))
        for stem, pattern, share in changed
        for name, probability in lexicon.names(stem)
    ]
    rest = max(1 - sum(share for _, _, share in changed), _LEAST_SHARE)
    if source.kind == WORD and (senses := lexicon.dictionary.senses(source.text, "")):
        rest *= 1.0 if any(each.word.small == source.key for each in senses) else _THOUGH_LISTED
    for name, probability in lexicon.names(source.text):
        text = name.lower() if source.text.islower() else name
        word = Word(name, "PROPN") if source.kind == NAME else Word(text, "X", (), analysis.mark or UNTRANSLATED)
        found.append(((word,), -log(rest * probability)))
    return sorted(found, key=lambda copy: copy[1])


def filled(pattern: str, name: str) -> tuple[Word, ...]:
    """The words of a pattern like `with _` or `_wan`."""
    return tuple(Word(each.replace(names.NAME, name), "PROPN" * (names.NAME in each)) for each in pattern.split())
