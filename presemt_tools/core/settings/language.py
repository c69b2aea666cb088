"""How a target language inflects and is written, read from its language.cfg (docs/reference.md)."""

import re
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.core.writing.model import Writing
from presemt_tools.errors import PresemtError


class Language:
    def __init__(self, path: Path) -> None:
        self._path = path
        config = Config(path)
        self.writing = writing = Writing(config, name=str(path))
        self.sentence_ends, self.unused_marks = writing.marks.sentence_ends, writing.marks.unused

        self.inflection = {tag: frozenset(names.split()) for tag, names in config.section("inflection").items()}
        self.head_first = frozenset(config.words("multiwords", "head first"))
        self.agreement = {name: values.split() for name, values in config.section("agreement").items()}
        self.periphrases = config.section("periphrases")
        self.fused_words = config.section("fused words")
        self.compound_links = config.words("spelling", "compound links")
        self._ordinals = config.words("spelling", "ordinals") or config.words("text", "ordinal mark")
        self._contractions = [self._contraction(line) for line in config.lines("spelling", "contractions")]
        self.contractions_of = lru_cache(1 << 14)(self._contractions_of)

    def _contractions_of(self, word: str) -> tuple[tuple[re.Pattern[str], str], ...]:
        """How the next word must start, and what the two are then written as."""
        matches = ((first.fullmatch(word), second, text) for first, second, text in self._contractions)
        return tuple((second, match.expand(text)) for match, second, text in matches if match)

    def ordinal(self, digits: str) -> str:
        for model in self._ordinals:
            ending = model.lstrip("0123456789")
            if digits.endswith(model.removesuffix(ending)):
                return digits + ending
        return digits

    def _contraction(self, line: str) -> tuple[re.Pattern[str], re.Pattern[str], str]:
        try:
            words, replacement = line.split(" -> ")
            first, second = words.split()
            return re.compile(first, re.IGNORECASE), re.compile(second), replacement
        except (ValueError, re.error):
            raise PresemtError(
                f"{self._path}: cannot read the contraction `{line}`; write `PATTERN PATTERN -> TEXT`"
            ) from None
