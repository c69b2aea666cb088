"""What a build says of a writing system, so that the user can see a wrong guess."""

from collections.abc import Iterable

from presemt_tools.core.files.config import Config
from presemt_tools.core.writing.model import Writing

_MOST = 8
_SHOWN = {
    "text": ("first letters", "inner letters", "last letters", "spaces", "elisions", "name affixes", "decimal mark"),
    "punctuation": ("written marks", "opening marks", "quotes", "space before"),
    "spelling": ("capitals", "sentence capitals"),
}


def describe(config: Config, words: Iterable[str]) -> str:
    """What was learned, as settings of language.cfg, so that a line there can overrule each."""
    writing = Writing(config)
    found = {name: config.words(section, name) for section, names in _SHOWN.items() for name in names}
    found["digits"] = [writing.zero] * (writing.zero not in ("", "0"))
    found["words with such letters"] = sorted(words) * writing.has_spaces
    parts = [f"{name} = {' '.join(own[:_MOST])}{' …' * bool(own[_MOST:])}" for name, own in found.items() if own]
    return "; ".join(parts) or "nothing unusual"
