"""One language's writing system, read from settings like those of a language.cfg (docs/reference.md).

A build learns the settings and stores them with the tagger. Any that is missing has a default that suits most text.
"""

import re
from collections.abc import Collection, Iterable
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.core.files.tables import read_table
from presemt_tools.core.writing import signs, tokens
from presemt_tools.core.writing.tokens import Letters, Token, Tokeniser
from presemt_tools.errors import PresemtError

SETTINGS_FILE = "text.cfg"
WORDS_FILE, WORDS_KIND = "words.tsv", "written words"
_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})")


class Settings:
    """In a value, `\\u00a0` and the like stand for signs that cannot be seen there."""

    def __init__(self, config: Config, name: str) -> None:
        self._config, self._name = config, name

    def words(self, section: str, name: str, default: str = "") -> list[str]:
        value = self._config.get(section, name, fallback=default)
        return [_ESCAPE.sub(lambda code: chr(int(code[1], 16)), word) for word in value.split()]

    def signs(self, section: str, name: str, default: str = "") -> str:
        return "".join(self.words(section, name, default))

    def pairs(self, section: str, name: str) -> dict[str, str]:
        """Each word's first sign, with the rest of it."""
        return {word[0]: word[1:] for word in self.words(section, name)}

    def flag(self, section: str, name: str, default: bool) -> bool:
        try:
            return self._config.getboolean(section, name, fallback=default)
        except ValueError:
            raise self.fault(name, "yes or no") from None

    def fault(self, name: str, wanted: str) -> PresemtError:
        return PresemtError(f"{self._name}: `{name}` takes {wanted}")


class Writing:
    def __init__(self, config: Config | None = None, words: Collection[str] = (), name: str = "") -> None:
        """`words` is for the Tokeniser, and `name` for messages."""
        settings = Settings(config or Config(), name)
        self.letters = Letters(
            *(settings.signs("text", f"{place} letters", default) for place, default in Letters()._asdict().items())
        )
        self.usual = {ord(sign): group[0] for group in settings.words("text", "same signs") for sign in group[1:]}
        self.has_spaces = settings.flag("text", "spaces", True)
        self._tokeniser = Tokeniser(self.letters, words, self.usual, self.has_spaces)
        self.word_spans = self._tokeniser.word_spans

    @classmethod
    def load(cls, folder: Path) -> "Writing":
        """From a tagger's folder."""
        path = folder / WORDS_FILE
        words = frozenset(read_table(path, WORDS_KIND, str)) if path.exists() else frozenset()
        return cls(Config(folder / SETTINGS_FILE), words, str(folder / SETTINGS_FILE))

    def tokens(self, text: str) -> list[Token]:
        """Text that is only white space gives one token with no text."""
        return self._tokeniser(text)

    @staticmethod
    def join(cut: Iterable[Token]) -> str:
        return tokens.join(cut)

    @staticmethod
    def key(text: str) -> str:
        return signs.key(text)
