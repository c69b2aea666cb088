"""Finding the rules whose patterns match, by an automaton that is built as the input calls for it."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

_ANY_LEMMA = r"(?:[^<\\]|\\.)+"
_FORM = re.compile(r"((?:[^<\\]|\\.)*)(.*)", re.DOTALL)


class Item(NamedTuple):
    """One kind of lexical form in a category. An empty lemma is any, and `*` is one or more letters or tags."""

    lemma: str
    tags: str


Category = frozenset[Item]
Pattern = tuple[Category, ...]


def _lemma_pattern(lemma: str) -> str:
    return "".join(_ANY_LEMMA if each == "*" else re.escape(each) for each in re.findall(r"\\?.", lemma or "*"))


def _tags_pattern(tags: str) -> str:
    return "".join("(?:<[^>]*>)+" if tag == "*" else re.escape(f"<{tag}>") for tag in tags.split(".") if tags)


class _State(dict[Category, "_State"]):
    """The rules that match so far. It leads on by the items that the next word is."""

    def __init__(self, patterns: Sequence[Pattern], rules: Iterable[int], depth: int) -> None:
        self._patterns, self._depth = patterns, depth
        rules = list(rules)
        self.complete = [rule for rule in rules if len(patterns[rule]) == depth]
        self.open = [rule for rule in rules if len(patterns[rule]) > depth]
        self._by_rules: dict[tuple[int, ...], _State] = {}

    def __missing__(self, items: Category) -> "_State":
        rules = tuple(rule for rule in self.open if not items.isdisjoint(self._patterns[rule][self._depth]))
        if rules not in self._by_rules:
            self._by_rules[rules] = _State(self._patterns, rules, self._depth + 1)
        state = self[items] = self._by_rules[rules]
        return state


class PatternMatcher:
    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self._patterns = patterns
        self.longest = max(map(len, patterns), default=1)
        self._start = _State(patterns, range(len(patterns)), 0)
        self._by_tags: dict[str, list[Item]] = {}
        for item in frozenset().union(*{category for pattern in patterns for category in pattern}):
            self._by_tags.setdefault(item.tags, []).append(item)
        self._tag_patterns = {tags: re.compile(_tags_pattern(tags)) for tags in self._by_tags}
        self._fitting = lru_cache(maxsize=1 << 14)(self._fitting_tags)
        self.items_of = lru_cache(maxsize=1 << 16)(self._items_of)

    def _fitting_tags(self, tags: str) -> tuple[Category, dict[str, list[Item]], list[Item]]:
        """The items that these tags fit: those for any lemma, for one lemma, and for a pattern of lemmas."""
        items = [
            item for name, each in self._tag_patterns.items() if each.fullmatch(tags) for item in self._by_tags[name]
        ]
        by_lemma: dict[str, list[Item]] = {}
        for item in items:
            by_lemma.setdefault("*" if "*" in item.lemma or "\\" in item.lemma else item.lemma, []).append(item)
        return frozenset(by_lemma.pop("", ())), by_lemma, by_lemma.pop("*", [])

    def _items_of(self, form: str) -> Category:
        """The lemma is put in small letters and the items' are not, so one with a capital never matches."""
        parts = _FORM.match(form)
        assert parts
        lemma = parts[1].lower()
        general, by_lemma, wild = self._fitting(parts[2])
        plain = re.sub(r"\\(.)", r"\1", lemma) if "\\" in lemma else lemma
        own = by_lemma.get(plain, []) + [item for item in wild if re.fullmatch(_lemma_pattern(item.lemma), lemma)]
        return (general.union(own) if own else general) if lemma else frozenset()

    def matches(self, words: Sequence[Category], start: int) -> list[tuple[int, list[int]]]:
        """Where matches end, farthest first, and their rules in the order of the file."""
        found = []
        state = self._start
        while state.open and start < len(words):
            state = state[words[start]]
            start += 1
            if state.complete:
                found.append((start, state.complete))
        return found[::-1]

    def hides(self, first: int, second: int, words: Sequence[Category]) -> bool:
        """Whether the first rule matches these words by all the items that the second does, which blocks that."""
        both = zip(self._patterns[first], self._patterns[second], words, strict=True)
        return all(theirs & items <= ours for ours, theirs, items in both)
