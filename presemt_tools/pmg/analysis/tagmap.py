"""A table that maps a tagger's tags to those of Universal Dependencies."""

import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError

_RULE = re.compile(r"([^<]*)((?:<[^<>]+>)+)\s+(.+)")
_TAG = re.compile(r"<([^<>]*)>")
_LEMMA_SYNTAX = re.compile(r"\\(.)|<[^<>]*>|#")


class _Rule(NamedTuple):
    lemmas: frozenset[str]
    tags: frozenset[str]
    settings: dict[str, str]


def _read_rules(path: Path) -> Iterator[_Rule]:
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() and not line.startswith("#"):
            match = _RULE.fullmatch(line.strip())
            if not match or not all("=" in part or part in tags.ALL for part in match[3].split()):
                raise PresemtError(f"{path}, line {number}: write `lemma<tag> TAG Feature=Value`, with UD tags")
            settings = dict(part.partition("=")[::2] if "=" in part else ("tag", part) for part in match[3].split())
            yield _Rule(frozenset(filter(None, match[1].split("|"))), frozenset(_TAG.findall(match[2])), settings)


@lru_cache(1 << 12)
def _lemma_and_tags(analysis: str) -> tuple[str, frozenset[str]]:
    return _LEMMA_SYNTAX.sub(r"\1" if "\\" in analysis else "", analysis), frozenset(_TAG.findall(analysis))


class TagMap:
    """Every line whose lemma and tags a word has applies to it; later lines override earlier ones."""

    def __init__(self, *paths: Path) -> None:
        self._rules = [rule for path in paths for rule in _read_rules(path)]
        self._named_lemmas = frozenset().union(*(rule.lemmas for rule in self._rules))
        self._map = lru_cache(1 << 16)(self._apply_rules)

    def refine(self, word: Word, own_tag: str) -> Word:
        """A word that has UD tags already, brought into line. A rule may also name its treebank's own tag."""
        named = word.lemma if word.lemma in self._named_lemmas else ""
        word_tags = frozenset({word.tag, own_tag, *word.features})
        new_lemma, tag, features = self._map(named, word_tags, (f"tag={word.tag}", *word.features))
        return Word(new_lemma or word.lemma, tag, features)

    def word(self, analysis: str) -> Word:
        """The word for one of Apertium's analyses, such as `give<vblex><past># up`."""
        lemma, bracket, rest = ("", "", analysis) if "\\" in analysis or "#" in analysis else analysis.partition("<")
        tail, own_tags = _lemma_and_tags(bracket + rest)
        lemma += tail
        named = lemma if lemma in self._named_lemmas else ""
        new_lemma, tag, features = self._map(named, own_tags)
        return Word(new_lemma or lemma, tag, features)

    def _apply_rules(
        self, lemma: str, word_tags: frozenset[str], start: tuple[str, ...] = ()
    ) -> tuple[str, str, tuple[str, ...]]:
        settings = dict(each.partition("=")[::2] for each in start)
        for rule in self._rules:
            if rule.tags <= word_tags and (not rule.lemmas or lemma in rule.lemmas):
                settings.update(rule.settings)
        new_lemma, tag = settings.pop("lemma", ""), settings.pop("tag", "X")
        return new_lemma, tag, tuple(f"{name}={value}" for name, value in sorted(settings.items()) if value)
