"""Telling free translations from close ones. A free one would teach that function words vanish or turn into others."""

from collections.abc import Iterable, Sequence

from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.stream import tags


def _closeness(pair: SentencePair, new_words: int = 0) -> float:
    """The share of both sides' content words that have a sure link."""
    content = sum(word.tag in tags.CONTENT for word in (*pair.source, *pair.target))
    return 2 * (len(pair.sure) + new_words) / max(1, content)


def doubt_free_translations(pairs: Iterable[SentencePair], models: Sequence[SentencePair], lexicon: Lexicon) -> None:
    """A pair is free if, apart from the one word that it may be there to teach, most of `models` are closer.

    It then teaches only its sure links, and the content words that the dictionary lacks.
    """
    usual = sorted(map(_closeness, models))[len(models) // 4]
    for pair in pairs:
        if _closeness(pair, new_words=1) < usual:
            pair.doubtful = {
                at
                for at, unit in enumerate(pair.source_units)
                if at not in pair.sure
                and (unit.word.tag not in tags.CONTENT or lexicon.listed(unit.word, unit.surface))
            }
