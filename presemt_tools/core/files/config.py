"""Reading the INI-style files: recipes, language files and weights."""

import configparser
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError

_PACKAGE = Path(__file__).resolve().parents[2]
# Installed, data/ lies inside the package; in a checkout, beside it.
SHIPPED_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "data"


class Config(configparser.ConfigParser):
    """`name = value` lines under `[section]` headings. Later files override earlier ones."""

    def __init__(self, *paths: Path) -> None:
        super().__init__(interpolation=None, delimiters=("=",), comment_prefixes=("#",), inline_comment_prefixes=("#",))
        for path in paths:
            try:
                self.read_file(read_lines(path), str(path))
            except configparser.Error as error:
                raise PresemtError(f"{path}: {' '.join(error.message.split())}") from None

    def optionxform(self, optionstr: str) -> str:
        return optionstr

    def section(self, name: str) -> dict[str, str]:
        return dict(self[name]) if self.has_section(name) else {}

    def words(self, section: str, name: str) -> list[str]:
        return self.get(section, name, fallback="").split()

    def lines(self, section: str, name: str) -> list[str]:
        return [line for line in self.get(section, name, fallback="").splitlines() if line]
