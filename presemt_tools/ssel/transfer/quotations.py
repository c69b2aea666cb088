"""Runs of words that are in the target language already, and so stay as they are.

    cantaron "Here Comes the Sun"

`comes` is a Spanish word too, but it stands among words that only the target language has.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from presemt_tools.core.files.letters import is_word
from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.model import Sentence, Unit, Word, units_of
from presemt_tools.core.stream.reader import written_text

_LEAST_FOREIGN = 3


class QuotationKeeper:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._is_foreign = lru_cache(1 << 14)(self._is_only_target)

    def _is_only_target(self, surface: str, word: Word) -> bool:
        dictionary = self._lexicon.dictionary
        is_source = (not word.mark and dictionary.tags_of(word.lemma)) or dictionary.has(surface)
        return not is_source and is_word(surface) and self._lexicon.is_target_word(surface)

    def _language_of(self, unit: Unit) -> str:
        """T for the target's alone, B for both, and a dash for neither or the source's alone."""
        if self._is_foreign(unit.surface, unit.word):
            return "T"
        is_shared = is_word(unit.surface) and (unit.surface[0].isupper() or self._lexicon.is_target_word(unit.surface))
        return "B" if is_shared else "-"

    def __call__(self, sentence: Sentence) -> Sentence:
        units = sentence.units()
        if sum([self._is_foreign(unit.surface, unit.word) for unit in units]) < _LEAST_FOREIGN:
            return sentence
        kinds = "".join(map(self._language_of, units))
        blanks = [
            blank if not at else " "
            for item, blank in zip(sentence.items, sentence.blanks, strict=False)
            for at in range(len(units_of(item)))
        ]
        changes: dict[int, Unit | None] = {}
        for run in _runs(kinds, blanks):
            own = units[run.start : run.stop]
            if len({unit.markup for unit in own}) == 1 and any(unit.surface.islower() for unit in own):
                text = written_text(Sentence(tuple(own), ("", *blanks[run.start + 1 : run.stop], "")))
                changes |= dict.fromkeys(run) | {run.start: own[0].with_surface(text).with_word(Word(text, "X"))}
        return with_units(sentence, changes) if changes else sentence


def _runs(kinds: str, blanks: Sequence[str]) -> Iterator[range]:
    """Each starts and ends with a word of the target's alone, and most of its words are such."""
    marked = "".join(("|" if blank != " " else " ") + kind for kind, blank in zip(kinds, blanks, strict=True))
    for match in re.finditer(r"T(?:(?: B){0,2} T)+", marked):
        if match[0].count("T") >= max(_LEAST_FOREIGN, match[0].count("B")):
            yield range(match.start() // 2, match.end() // 2)
