"""What dictionaries call parts of speech, columns and labels. The lists are in data/languages/und."""

import re
import unicodedata
from functools import cache, lru_cache

from presemt_tools.core.files.config import SHIPPED_DATA
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream import tags
from presemt_tools.learning.dictionaries.entry import tidy

_PUNCTUATION = re.compile(r"[\W_]+")


@cache
def name_lists(topic: str) -> dict[str, list[str]]:
    """The lines `KEY: name, name` of dictionary-TOPIC.txt. A key may have several lines."""
    lists: dict[str, list[str]] = {}
    for line in read_lines(SHIPPED_DATA / f"languages/und/dictionary-{topic}.txt"):
        if line.strip() and not line.startswith("#"):
            key, _, names = line.partition(":")
            lists.setdefault(key, []).extend(map(tidy, names.split(",")))
    return lists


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
def is_plural(label: str) -> bool:
    return any(key_of("tags", name) == "plural" for name in _fold(label).split())
