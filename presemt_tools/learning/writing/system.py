"""From a language's sentences, text and dictionary to the settings of its writing system."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from presemt_tools.core.files.config import Config
from presemt_tools.core.writing.signs import clean, key
from presemt_tools.core.writing.tokens import Tokeniser
from presemt_tools.learning.writing.letters import has_spaces, learn_letters, learn_same_signs


class Evidence(NamedTuple):
    pairs: Sequence[tuple[str, str]]  # a sentence of this language, and its translation
    text: Sequence[str]
    listed: Collection[str]  # the dictionary's words


def learn_writing(evidence: Evidence, defaults: Config, own: Config) -> tuple[Config, set[str]]:
    """The settings, in which `own` overrules what is learned, and the words that the Tokeniser must know."""
    lines = list(dict.fromkeys(map(clean, [*(line for line, _ in evidence.pairs), *evidence.text])))
    letters, words = learn_letters(lines, evidence.listed)
    text = {f"{place} letters": _value(signs) for place, signs in letters._asdict().items()}
    text["same signs"] = _value(
        learn_same_signs(
            (lines, evidence.listed), Tokeniser(letters._replace(inner=letters.inner + "'-"), words, {}, True)
        )
    )
    if not has_spaces(lines):
        text["spaces"] = "no"
        words |= {word for entry in evidence.listed for word in key(entry).split()}
    config = Config()
    for layer in (defaults, {"text": text}, own):
        config.read_dict(layer)
    return config, words


def _value(words: Iterable[str]) -> str:
    """White space would part the words, and `#` start a comment."""
    return " ".join(re.sub(r"[\s#\\]", lambda sign: f"\\u{ord(sign[0]):04x}", word) for word in words)
