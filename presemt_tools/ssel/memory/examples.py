"""One sentence pair as the memory has it: both texts, their words, and the links between them."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from presemt_tools.core.stream.markup import wrapped_in
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.reader import blank_text
from presemt_tools.core.writing.signs import key
from presemt_tools.ssel.phrase_pairs.selector import Source
from presemt_tools.ssel.phrase_pairs.words import WORD, SourceWord

# The memory lists its examples under these, each followed by a word or a number.
SOURCE, LEMMA, TARGET, LENGTH = "(source) ", "(lemma) ", "(target) ", "(length) "
CORRECTIONS = "(corrections)"
NEGATOR = "<negator>"
_BESIDE_MARK = re.compile(r"(?<!\w) | (?!\w)")


def written(source: Source, at: int) -> str:
    """A word's text, unless it is a later part of a contraction."""
    before, word = source.words[at - 1], source.words[at]
    return "" if at and before.text == word.text and before.key != word.key else word.text


def sentence_key(source: Source, start: int = 0, end: int | None = None, is_bare: bool = False) -> str:
    """Its text, whatever spaces stand beside marks. Unless it `is_bare`, with signs like `**` or `- ` around it."""
    places = range(len(source.words))[start:end]
    pieces = []
    for at in places:
        if at > start or not (at or is_bare):
            pieces.append(blank_text(source.blanks[at]))
        pieces += [f"[[{entry}]]" for entry in source.markup[at] if not is_bare and wrapped_in(entry)]
        pieces.append(written(source, at))
    if not is_bare and places.stop == len(source.words):
        pieces.append(blank_text(source.blanks[-1]))
    return _BESIDE_MARK.sub("", " ".join(" ".join(pieces).split()))


def class_of(word: SourceWord, analysis: Word) -> str:
    """Words of one class can take each other's place. Gender is mostly the word's own, so it does not count."""
    if word.negates or word.kind != WORD:
        return NEGATOR if word.negates else word.kind
    return " ".join([word.tag, *(each for each in analysis.features if not each.startswith("Gender="))])


class Part(NamedTuple):
    """The whole of an example, or one of its sentences."""

    key: str
    source: range
    target: range


@dataclass
class Example:
    source: str
    line: int  # among the sentence pairs; 0 if no build has seen it
    is_correction: bool
    words: list[str]
    word_keys: list[str]
    lemmas: list[str]
    classes: list[str]
    tokens: list[str]  # of the target, each with the white space before it
    links: Sequence[Sequence[int]]  # from a word to a token
    keys: list[str]  # of the whole, and then of each sentence if they pair off
    cuts: Sequence[Sequence[int]]  # the word and the token that each later sentence starts at

    def as_text(self) -> str:
        cells = [getattr(self, each.name) for each in fields(self)]
        return json.dumps(cells, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def parse(cls, text: str) -> "Example":
        return cls(*json.loads(text))

    @cached_property
    def target(self) -> str:
        return "".join(self.tokens)

    @cached_property
    def written_keys(self) -> list[str]:
        """The parts of a contraction have their own `word_keys`, but the stream after ssel has only their surface."""
        return ["_".join(key(word).split()) for word in self.words]

    @cached_property
    def token_keys(self) -> list[str]:
        return [key(token.strip()) for token in self.tokens]

    @cached_property
    def parts(self) -> list[Part]:
        ends = len(self.words), len(self.tokens)
        spans = [((0, 0), ends), *pairwise([(0, 0), *self.cuts, ends])]
        return [Part(own, *map(range, *span)) for own, span in zip(self.keys, spans, strict=False)]

    def translation(self, part: Part) -> str:
        return "".join(self.tokens[part.target.start : part.target.stop]).lstrip()

    def index_names(self) -> set[str]:
        """What the memory lists it under."""
        sides = (SOURCE, self.word_keys + self.written_keys), (LEMMA, self.lemmas), (TARGET, self.token_keys)
        names = {prefix + each for prefix, own in sides for each in own}
        names.update(f"{LENGTH}{len(part.source)}" for part in self.parts)
        return names | {CORRECTIONS} if self.is_correction else names

    def has_link(self, word: str, target: str) -> bool:
        return any(
            self.token_keys[to] == target and word in (self.word_keys[at], self.written_keys[at])
            for at, to in self.links
        )

    def named_links(self) -> list[tuple[str, str]]:
        """Each word and each lemma with a target word that it is linked to, once."""
        sides = (SOURCE, self.word_keys), (SOURCE, self.written_keys), (LEMMA, self.lemmas)
        links = ((prefix + own[at], self.token_keys[to]) for prefix, own in sides for at, to in self.links)
        return list(dict.fromkeys(links))
