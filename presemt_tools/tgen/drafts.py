"""What `--json` says of a line: its translation, how sure each word is, its alternatives, and the pairs behind it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from presemt_tools.core.stream.model import Sentence
from presemt_tools.core.stream.tags import KEPT, RECALLED
from presemt_tools.core.writing.signs import key
from presemt_tools.ssel.memory.examples import SOURCE, TARGET, Example
from presemt_tools.ssel.memory.store import Memory, members, missing_at_most
from presemt_tools.tgen.confidence import (
    LINE,
    WORD,
    Confidence,
    Features,
    Said,
    line_features,
    weighted_mean,
    word_features,
)
from presemt_tools.tgen.generator import Generator
from presemt_tools.tgen.layout import Token
from presemt_tools.tgen.search import Candidate

# So many sampled paths give the confidences. With so many of the cheapest, they also give the alternatives.
_SAMPLES, _CHEAPEST = 48, 8
_MOST_ALTERNATIVES, _MOST_SIMILAR = 4, 3
# Alternatives are sought in sentences of so many words at most, and where so many differ in a row.
_LONGEST_COMPARED, _MOST_DIFFERING = 200, 3


class Drafted(NamedTuple):
    """One sentence. The lists of its words go together."""

    text: str
    source: list[str]  # keys
    nearest: list[tuple[float, Example]]
    words: list[Said]
    tokens: list[Token]  # that each word is in
    features: list[Features]  # none, if it is recalled
    others: list[list[str]]  # the words of other paths


class Drafter:
    def __init__(self, tgen: Generator, memory: Memory, confidence: Confidence) -> None:
        self._tgen, self._memory, self.confidence = tgen, memory, confidence

    def __call__(self, sentences: Sequence[Sentence]) -> dict[str, Any]:
        drafts = list(map(self.drafted, sentences))
        words = [word for each in drafts for word in self._described(each)]
        spoken = [each for each in drafts if each.words]
        nearest = sorted((found for each in drafts for found in each.nearest), key=lambda found: -found[0])
        similar = {(each.source, each.target): score for score, each in reversed(nearest)}
        confidences = [self.confidence(LINE, self.line_features(each)) if each.features else 1.0 for each in spoken]
        sizes = [len(each.text) for each in spoken]
        return {
            "text": "".join(each.text for each in drafts),
            "confidence": round(weighted_mean(confidences, sizes), 3) if spoken else 1.0,
            "origin": "memory" if spoken and not any(each.features for each in spoken) else "machine",
            "similar": [
                {"source": source, "target": target, "similarity": round(score, 2)}
                for (source, target), score in sorted(similar.items(), key=lambda each: -each[1])[:_MOST_SIMILAR]
            ],
            "words": words,
        }

    def _described(self, draft: Drafted) -> Iterator[dict[str, Any]]:
        texts, keys = [word.text for word in draft.words], [word.key for word in draft.words]
        recalled = None if draft.features else self._example_of(draft.source, keys)
        for word, token, confidence, alternatives in zip(
            draft.words, draft.tokens, self.word_confidences(draft), _alternatives(texts, draft.others), strict=True
        ):
            example = recalled or self._memory.teacher(word.sources, word.key)
            yield {
                "text": word.text,
                "source": _surface(token, word.key, example),
                "confidence": round(confidence, 3),
                "alternatives": alternatives,
                "example": example and {"source": example.source, "target": example.target},
            }

    def word_confidences(self, draft: Drafted) -> list[float]:
        return [self.confidence(WORD, each) for each in draft.features] or [1.0] * len(draft.words)

    def line_features(self, draft: Drafted) -> Features:
        similarity = draft.nearest[0][0] if draft.nearest else 0.0
        return line_features(draft.words, self.word_confidences(draft), draft.source, similarity, self._memory)

    def drafted(self, sentence: Sentence) -> Drafted:
        searched, paths = self._tgen.search_all(sentence, _CHEAPEST, _SAMPLES)
        tokens, last_blank = self._tgen.finished(searched, paths[0])
        source = [key(each) for unit in sentence.units() for each in unit.surface.split()]
        nearest = self._memory.nearest(source, _MOST_SIMILAR)
        found = [(text, token) for token in tokens for text in self.words(token.text)]
        text, keys = self._tgen.written(tokens, last_blank), [key(each) for each, _ in found]
        source = [each for each in source if any(map(str.isalnum, each))]
        is_recalled = any(token.word.has(RECALLED) for token in tokens)
        others = [] if is_recalled or not found else list(map(self._said, paths))
        samples = [set(map(key, each)) for each in others[-_SAMPLES:]] or [set(keys)]
        words = []
        for (word, token), own in zip(found, keys, strict=True):
            sources, share = list(map(key, _given(token))), sum(own in each for each in samples) / len(samples)
            words.append(Said(word, own, sources, share, token.word.has(KEPT), bool(token.mark)))
        features = [] if is_recalled else word_features(words, source, nearest, self._memory)
        return Drafted(text, source, nearest, words, [token for _, token in found], features, others)

    def words(self, text: str) -> Iterator[str]:
        """Marks are no words. An elided word keeps its apostrophe."""
        if text.isalpha() and text.isascii():
            yield text
            return
        writing = self._tgen.inflector.language.writing
        for start, end in writing.word_spans(text):
            yield text[start : end + (key(text[start : end + 1]) in writing.elisions)]

    def _said(self, path: Candidate) -> list[str]:
        return [word for written in path.chosen for each in written for word in self.words(each.form.text)]

    def _example_of(self, source: Sequence[str], target: Sequence[str]) -> Example | None:
        """The shortest example that has all those of these words that the memory knows."""
        sets = [
            self._memory.having(name)
            for name in (*(SOURCE + each for each in source), *(TARGET + each for each in target))
        ]
        every = missing_at_most(0, filter(None, sets))[0] if any(sets) else 0
        return min(map(self._memory.example, members(every)), key=lambda each: len(each.words), default=None)


def _given(token: Token) -> list[str]:
    return token.source.surface.split() if token.source else []


def _surface(token: Token, target: str, example: Example | None) -> str:
    """Of several source words that were translated as a whole, those that the example links to this word."""
    given = _given(token)
    linked = [each for each in given if example and len(given) > 1 and example.has_link(key(each), target)]
    own = linked or [each for each in given if key(each) == target]
    is_whole = token.word.has(RECALLED) or token.word.has(KEPT)
    return " ".join(dict.fromkeys(own) if own or is_whole else given)


def _alternatives(words: Sequence[str], others: Sequence[Sequence[str]]) -> list[list[str]]:
    """What other paths have in each word's place, commonest first, with the word's own first capital."""
    counts = [Counter[str]() for _ in words]
    matcher = SequenceMatcher(None, b=list(map(key, words)), autojunk=False)
    for other, count in Counter(map(tuple, others)).items() if len(words) <= _LONGEST_COMPARED else ():
        matcher.set_seq1(list(map(key, other)))
        for kind, first, last, start, end in matcher.get_opcodes():
            if kind == "replace" and last - first <= _MOST_DIFFERING and end - start in (1, last - first):
                texts = [" ".join(other[first:last])] if end - start == 1 else other[first:last]
                for at, text in enumerate(texts, start):
                    counts[at][text[0].upper() + text[1:] if not at and words[0].istitle() else text] += count
    return [[text for text, _ in own.most_common(_MOST_ALTERNATIVES)] for own in counts]
