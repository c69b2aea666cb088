"""The values in a language.cfg that are signs, or lists of them."""

import re
from collections.abc import Iterable, Sequence

from presemt_tools.core.files.config import Config
from presemt_tools.errors import PresemtError

_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})")


def as_value(words: Iterable[str]) -> str:
    """White space would part the words, and `#` start a comment."""
    return " ".join(re.sub(r"[\s#\\]", lambda sign: f"\\u{ord(sign[0]):04x}", word) for word in words)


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

    def choice(self, section: str, name: str, choices: Sequence[str]) -> str:
        """The first is the default."""
        if (value := self.signs(section, name).lower() or choices[0]) not in choices:
            raise self.fault(name, " or ".join(choices))
        return value

    def fault(self, name: str, wanted: str) -> PresemtError:
        return PresemtError(f"{self._name}: `{name}` takes {wanted}")
