"""How a language writes running text: the [text] section of its language.cfg."""

from pathlib import Path

from presemt_tools.core.files.config import Config

SETTINGS_FILE = "text.cfg"


class TextSettings:
    def __init__(self, path: Path) -> None:
        config = Config(path)
        self.abbreviations = frozenset(config.words("text", "abbreviations"))
        self.sentence_ends = "".join(config.words("text", "sentence ends"))
        self.decimal_mark = config.get("text", "decimal mark", fallback="")
        self.group_mark = config.get("text", "group mark", fallback="")
        self.ordinal_mark = config.get("text", "ordinal mark", fallback="")
        self.capitalised_tags = frozenset(config.words("text", "capitalised"))
        self.marks = {pair[0]: pair[1:] for pair in config.words("text", "marks")}
