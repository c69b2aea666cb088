"""One language's writing system, read from settings like those of a language.cfg (docs/reference.md).

A build learns the settings and stores them with the tagger. Any that is missing has a default that suits most text.
"""

from collections.abc import Collection
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.core.files.tables import read_table
from presemt_tools.core.writing import signs
from presemt_tools.core.writing.capitals import Capitals
from presemt_tools.core.writing.marks import Marks
from presemt_tools.core.writing.names import NameForms
from presemt_tools.core.writing.settings import Settings
from presemt_tools.core.writing.tokens import Letters, Token, Tokeniser

SETTINGS_FILE = "text.cfg"
WORDS_FILE, WORDS_KIND = "words.tsv", "written words"
# Spaces stand only round digits and words of another script.
FOREIGN = "foreign"


class Writing:
    def __init__(self, config: Config | None = None, words: Collection[str] = (), name: str = "") -> None:
        """`words` is for the Tokeniser, and `name` for messages."""
        settings = Settings(config or Config(), name)
        self.letters = Letters(
            *(settings.signs("text", f"{place} letters", default) for place, default in Letters()._asdict().items())
        )
        self.usual = {ord(sign): group[0] for group in settings.words("text", "same signs") for sign in group[1:]}
        spaces = settings.choice("text", "spaces", ("yes", "no", FOREIGN))
        self.has_spaces, self.parts_scripts = spaces == "yes", spaces == FOREIGN
        self._tokeniser = Tokeniser(self.letters, words, self.usual, self.has_spaces)
        self.word_spans = self._tokeniser.word_spans
        self.compound_spans = Tokeniser(
            self.letters._replace(inner=self.letters.inner + "'-"), words, {}, True
        ).word_spans
        self.marks, self.capitals = Marks(settings), Capitals(settings)

        self.abbreviations = frozenset(settings.words("text", "abbreviations"))
        self.elisions = frozenset(map(signs.key, settings.words("text", "elisions")))
        self.name_affixes = settings.words("text", "name affixes")
        try:
            self.names = NameForms(config.section("names") if config else {})
        except ValueError:
            raise settings.fault("[names]", "lines like `with _ = _wan 0.9, _mi 0.1`") from None
        self.capitalised_tags = frozenset(settings.words("text", "capitalised"))

        digit = settings.signs("text", "digits")[:1]
        if digit and not digit.isdecimal():
            raise settings.fault("digits", "the language's zero")
        self.zero = digit and chr(ord(digit) - int(digit))
        self.decimal_mark, self.group_mark, self.ordinal_mark = (
            settings.signs("text", f"{name} mark") for name in ("decimal", "group", "ordinal")
        )

    @classmethod
    def load(cls, folder: Path) -> "Writing":
        """From a tagger's folder."""
        path = folder / WORDS_FILE
        words = frozenset(read_table(path, WORDS_KIND, str)) if path.exists() else frozenset()
        return cls(Config(folder / SETTINGS_FILE), words, str(folder / SETTINGS_FILE))

    def tokens(self, text: str) -> list[Token]:
        """Text that is only white space gives one token with no text."""
        return self._tokeniser(text)
