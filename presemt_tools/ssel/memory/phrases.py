"""The table of phrase pairs with those of the corrections that no build has seen yet, which are preferred.

Their counts are added to the table's, as a build would. The result is mixed with a cache of the latest corrections
(Nepveu et al. 2004), since a document repeats itself.
"""

import json
from collections import defaultdict
from functools import lru_cache, reduce
from itertools import islice
from math import exp, log
from operator import and_
from typing import NamedTuple

from presemt_tools.ssel.memory.examples import LEMMA, SOURCE, TARGET, Example
from presemt_tools.ssel.memory.store import Memory, members
from presemt_tools.ssel.phrase_pairs.table import (
    FEATURES,
    OF_WORDS,
    SLOT,
    UNLIKELIEST,
    UNSEEN,
    PhrasePair,
    PhrasePairTable,
    Usage,
)
from presemt_tools.ssel.phrase_pairs.words import LITERAL, NAME

# Only so many of the latest corrections that have a phrase are read, and so many of its translations are offered.
_MOST_READ, _MOST_NEW = 40, 8
# The cache's share, and what a correction still counts there after each further one.
_CACHE, _DECAY = 0.3, 0.95
# A word in this share of the examples is half a function word. One that is in all is this likely to stand alone.
_FUNCTION_SHARE, _ALONE = 0.04, 0.1


class Phrases(NamedTuple):
    """Of one correction."""

    said: list[str]  # each token of its translation, as the stream has it
    copies: list[int]  # for each token, the name or literal that it repeats, or -1
    spans: list[tuple[int, int, int, int, float]]  # the first word, the words, the first token, the tokens, a count

    def as_text(self) -> str:
        return json.dumps(self, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def parse(cls, text: str) -> "Phrases":
        return cls(*json.loads(text))


class _Occurrence(NamedTuple):
    example: Example
    words: range
    tokens: range
    text: str
    weight: float


@lru_cache(1 << 10)
def _occurrences(example_text: str, phrases_text: str) -> dict[str, list[_Occurrence]]:
    """By the keys of their source words, and again with slots for those that are copied."""
    example, (said, copies, spans) = Example.parse(example_text), Phrases.parse(phrases_text)
    found = defaultdict(list)
    for start, size, first, length, count in spans:
        words, tokens = range(start, start + size), range(first, first + length)
        keys, texts = example.word_keys[start : words.stop], said[first : tokens.stop]
        found[" ".join(keys)].append(_Occurrence(example, words, tokens, "+".join(texts), count))
        if size > 1 and (slots := [to for to in tokens if copies[to] >= 0]):
            for to in slots:
                keys[copies[to] - start] = example.classes[copies[to]]
                texts[to - first] = f"{copies[to] - start + 1}<{SLOT}>"
            found[" ".join(keys)].append(_Occurrence(example, words, tokens, "+".join(texts), count))
    return found


class RecentPhrasePairs:
    """It answers as a PhrasePairTable does. A pair of lemmas has no `table`."""

    def __init__(self, table: PhrasePairTable | None, memory: Memory) -> None:
        self._table, self._memory = table, memory
        self._forgotten = {memory.example(number).line for number in memory.forgotten}
        self.pairs, self.usage = lru_cache(1 << 14)(self._pairs), lru_cache(1 << 14)(self._usage)

    def _having(self, key: str) -> int:
        """The corrections that have all its words, numbered from the first that no build has seen."""
        words = [each for each in key.split(" ") if each not in (NAME, LITERAL)]
        every = (1 << len(self._memory.recent)) - 1
        return reduce(and_, (self._memory.having(SOURCE + each) >> self._memory.built for each in words), every)

    def may_continue(self, key: str) -> bool:
        return bool(self._table and self._table.may_continue(key) or self._having(key))

    def neighbours(self, key: str) -> list[tuple[str, float]]:
        return self._table.neighbours(key) if self._table else []

    def forms(self, lemma: str) -> list[str]:
        recent = (self._memory.recent[at] for at in members(self._memory.having(LEMMA + lemma) >> self._memory.built))
        own = (each.word_keys[each.lemmas.index(lemma)] for each in islice(recent, _MOST_READ))
        return list(dict.fromkeys([*(self._table.forms(lemma) if self._table else ()), *own]))

    def _usage(self, key: str) -> Usage:
        occurrences, dropped, copied = self._table.usage(key) if self._table else Usage()
        for number in members(self._memory.having(SOURCE + key) >> self._memory.built):
            example = self._memory.recent[number]
            at = (example.word_keys + example.written_keys).index(key) % len(example.words)
            occurrences += 1
            dropped += all(own != at for own, _ in example.links)
            copied += key in example.token_keys
        return Usage(occurrences, dropped, copied)

    def _pairs(self, key: str) -> list[PhrasePair]:
        built = self._table.pairs(key) if self._table else []
        if self._forgotten:  # What only such a pair showed goes with it.
            built = [each for each in built if each.line not in self._forgotten or _count(each) > 1.5]
        by_text: dict[str, list[_Occurrence]] = defaultdict(list)
        cache: dict[str, float] = defaultdict(float)
        for number in islice(members(self._having(key)), _MOST_READ):
            for each in _occurrences(*self._memory.lessons[number][:2]).get(key, ()):
                by_text[each.text.lower()].append(each)
                cache[each.text.lower()] += each.weight * _DECAY ** (len(self._memory.recent) - 1 - number)
        if not by_text:
            return built
        counts = {text: sum(each.weight for each in own) for text, own in by_text.items()}
        # The table has no counts, but its rarest pair's features tell them.
        rarest = min(built, key=_count, default=None)
        before = _count(rarest) * exp(rarest.features["pair_forward"]) if rarest else UNSEEN
        total, cached = before + sum(counts.values()), sum(cache.values())
        share = _CACHE * cached / (cached + UNSEEN)
        listed = {each.text.lower(): each for each in built}
        new = sorted(counts.keys() - listed.keys(), key=lambda text: (-counts[text] - cache[text], text))[:_MOST_NEW]
        pairs = []
        for text in (*listed, *new):
            pair = listed.get(text) or self._new(key, by_text[text][0], counts[text])
            count = counts.get(text, 0.0) + (before * exp(-pair.features["pair_forward"]) if text in listed else 0)
            features = pair.features | {
                "pair_forward": -log((1 - share) * count / total + share * cache.get(text, 0.0) / cached),
                "pair_rarity": exp(-count),
                "pair_recent": -(key.count(" ") + 1) * cache.get(text, 0.0) / (cached + UNSEEN),
            }
            if text in counts and self._table:
                features["unseen_word"] = -self._no_longer_rare(by_text[text][0])
            if text in listed and text in counts:
                fresh = self._new(key, by_text[text][0], count).features
                features |= {name: min(features[name], fresh[name]) for name, _ in OF_WORDS}
            pairs.append(pair._replace(features=features))
        return sorted(pairs, key=lambda each: each.features["pair_forward"] + each.features["pair_forward_words"])

    def _no_longer_rare(self, found: _Occurrence) -> int:
        """Its words that corrections have brought to two examples. The search still charges for them as unseen."""
        if not found.text.replace("+", "").isalpha():
            return 0
        built = (1 << self._memory.built) - 1
        sets = (self._memory.having(TARGET + found.example.token_keys[to]) for to in found.tokens)
        return sum((each & built).bit_count() < 2 <= each.bit_count() for each in sets)

    def _new(self, key: str, found: _Occurrence, count: float) -> PhrasePair:
        memory, example = self._memory, found.example
        words, tokens = [example.word_keys[at] for at in found.words], [example.token_keys[to] for to in found.tokens]
        links = [(at, to) for at, to in example.links if at in found.words and to in found.tokens]
        together = [[memory.links(SOURCE + word)[token] for token in tokens] for word in words]
        counts = [memory.count(SOURCE + each) for each in words], [memory.count(TARGET + each) for each in tokens]
        # Of the examples that have all its tokens, only some have them in a row.
        with_tokens = reduce(and_, (memory.having(TARGET + each) for each in tokens)).bit_count()
        features = dict.fromkeys(FEATURES, 0.0) | {
            "pair_backward": log((max(with_tokens ** (1 / len(tokens)), count) + UNSEEN) / count),
            "pair_letters": sum(len(each) for each in tokens if SLOT not in found.text or each not in words),
            "pair_edge": 1.0,
            "pair_joined": key.count(" "),
        }
        for side, (surprise, left) in enumerate(OF_WORDS):  # as a build has them, but from the memory's counts
            linked, rows = {link[side] for link in links}, zip(*together, strict=True) if side else together
            for at, own, row in zip((found.words, found.tokens)[side], counts[side], rows, strict=True):
                content = 1 / (1 + own / (len(memory) * _FUNCTION_SHARE + 1))
                alone = (1 - content) * _ALONE * own / len(memory)
                chances = (both / (other + UNSEEN) for both, other in zip(row, counts[1 - side], strict=True))
                features[surprise] -= log(max(alone, UNLIKELIEST, *chances))
                features[left] += (at not in linked) * content
        return PhrasePair(found.text, found.text, 0, features)


def _count(pair: PhrasePair) -> float:
    return -log(min(max(pair.features["pair_rarity"], 0.05), 0.95))
