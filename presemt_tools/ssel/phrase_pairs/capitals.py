"""The capitals of a translation whose source words were only ever seen with other capitals than they have now.

european commission -> coimisiún eorpach, and so European Commission -> Coimisiún Eorpach
"""

from collections.abc import Sequence
from typing import NamedTuple

from presemt_tools.core.lm.pieces import is_unfinished
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.writing.capitals import with_capital
from presemt_tools.ssel.phrase_pairs.words import NAME, WORD, SourceWord

# A shorter word is taken for a function word, which a title leaves small.
_SHORTEST_IN_TITLE = 4


class Title(NamedTuple):
    names: tuple[str, ...]  # the source words that have a name's capital
    is_whole: bool  # no content word lacks one


def title_of(words: Sequence[SourceWord]) -> Title | None:
    if not (names := tuple([word.text for word in words if word.kind == NAME])):
        return None
    return Title(names, not any(word.kind == WORD and word.tag not in tags.FUNCTION for word in words))


def with_capitals(words: Sequence[Word], title: Title, has_titles: bool) -> tuple[Word, ...]:
    """A word that repeats a name is spelled like it. The others change only in a language that `has_titles`."""
    names, written, starts = {name.lower(): name for name in title.names}, [], True
    for word in words:
        is_open = is_unfinished(word.lemma)
        is_titled = has_titles and title.is_whole and (is_open or len(word.lemma) >= _SHORTEST_IN_TITLE)
        text = names.get(word.lemma) or (with_capital(word.lemma) if is_titled else word.lemma)
        written.append(word._replace(lemma=text) if starts and word.lemma.islower() else word)
        starts = not is_open
    return tuple(written)


def without_capitals(words: Sequence[Word]) -> tuple[Word, ...]:
    return tuple([word._replace(lemma=word.small) if word.lemma.istitle() else word for word in words])
