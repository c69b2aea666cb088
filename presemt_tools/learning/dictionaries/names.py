"""What dictionaries call parts of speech, columns and labels. The lists are in data/languages/und."""

import re
import unicodedata
from functools import cache, lru_cache

from presemt_tools.core.files.config import SHIPPED_DATA
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream import tags

_PUNCTUATION = re.compile(r"[\W_]+")


@cache
def name_lists(topic: str) -> dict[str, list[str]]:
    """The lines `KEY: name, name` of dictionary-TOPIC.txt. A key may have several lines."""
    lists: dict[str, list[str]] = {}
    for line in read_lines(SHIPPED_DATA / f"languages/und/dictionary-{topic}.txt"):
        if line.strip() and not line.startswith("#"):
            key, _, names = line.partition(":")
            lists.setdefault(key, []).extend(name.strip() for name in names.split(","))
    return lists


def any_of(topic: str, key: str) -> str:
    """A regular expression for the names under a key, the longest first."""
    return "|".join(map(re.escape, sorted(name_lists(topic)[key], key=len, reverse=True)))


def _fold(name: str) -> str:
    return _PUNCTUATION.sub(" ", name.casefold()).strip()


@cache
def _keys(topic: str) -> dict[str, str]:
    return {_fold(name): key for key, names in name_lists(topic).items() for name in names}


def key_of(topic: str, name: str) -> str:
    """The key under which a name is listed, whatever its case and punctuation; else the empty string."""
    return _keys(topic).get(_fold(name), "")


def column_role(header: str) -> str:
    return key_of("columns", header) or "language" * bool(key_of("languages", header))


@lru_cache(maxsize=4096)
def part_of_speech(label: str) -> str:
    """The UD tag for a label such as `n.`, `<vblex><inf>` or `masc, n, sg`; else the empty string."""
    label = unicodedata.normalize("NFKC", label)
    if label.upper() in tags.ALL:
        return label.upper()
    keys = [key_of("tags", name) for name in (label, *_fold(label).split())]
    return next((key for key in keys if key in tags.ALL), "NOUN" if {"gender", "plural"} & set(keys) else "")


@lru_cache(maxsize=4096)
def is_grammar_label(text: str) -> bool:
    """Whether it has nothing but parts of speech, genders and numbers."""
    words = _fold(text).split()
    return bool(key_of("tags", text) or (words and all(key_of("tags", word) for word in words)))


@lru_cache(maxsize=4096)
def is_plural(label: str) -> bool:
    return any(key_of("tags", name) == "plural" for name in _fold(label).split())
