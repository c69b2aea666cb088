"""Cutting text into words and marks, so that joining them gives the text back.

Kub'ij: “Ja'.”  ->  Kub'ij  ￭:  “￭  Ja'  ￭.  ￭”        (￭ is the side on which a token touches its neighbour)
"""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from presemt_tools.core.writing.scripts import is_unspaced
from presemt_tools.core.writing.signs import clean, is_attached, is_letter, key

_BLANK = re.compile(r"([\s\u200b]+)")
_IN_NUMBER = ".,:\u066b\u066c"
_LONGEST_UNSPACED = 16
_MOST_EDGE_SIGNS = 3


class Token(NamedTuple):
    """The last three fields are set only where the first three do not tell how it was written."""

    text: str  # in the language's usual spelling
    joins_left: bool = False
    joins_right: bool = False
    is_mark: bool = False
    spelled: str | None = None
    before: str | None = None  # white space
    after: str = ""


class Letters(NamedTuple):
    """The signs that are letters in a language, though not in Unicode, by their place in a word."""

    first: str = ""
    inner: str = "'’"
    last: str = ""


class Tokeniser:
    """`words` has the keys of words that `letters` does not explain: a sign at their edge is elsewhere a mark, or
    no spaces surround them. `usual` is a translation table for the signs in a word.
    """

    def __init__(self, letters: Letters, words: Collection[str], usual: Mapping[int, str], has_spaces: bool) -> None:
        self._first, self._inner, self._last = (frozenset(map(key, signs)) for signs in letters)
        self._words, self._usual, self._has_spaces = words, usual, has_spaces
        self._cached = lru_cache(1 << 17)(self._cut)

    def __call__(self, text: str) -> list[Token]:
        parts = _BLANK.split(text)
        tokens: list[Token] = []
        for blank, chunk in zip(["", *parts[1::2]], parts[::2], strict=True):
            if not chunk:
                if blank:
                    tokens.append((tokens.pop() if tokens else Token(""))._replace(after=blank))
            elif blank == (" " if tokens else ""):
                tokens += self._cached(chunk)
            else:
                first, *others = self._cached(chunk)
                tokens += first._replace(before=blank), *others
        return tokens

    def word_spans(self, text: str) -> Iterator[tuple[int, int]]:
        at = 0
        for number, part in enumerate(_BLANK.split(text)):
            if number % 2:
                at += len(part)
                continue
            for token in self._cached(part) if part else ():
                start, at = at, at + len(token.spelled or token.text)
                if not token.is_mark:
                    yield start, at

    def _cut(self, chunk: str) -> tuple[Token, ...]:
        """A mark records the touch. Of two marks, it is the one that is further from the word."""
        pieces = [(chunk, False)] if chunk.isalpha() else list(self._pieces(chunk))
        if not self._has_spaces:
            pieces = [(part, is_mark) for text, is_mark in pieces for part in ([text] if is_mark else self._run(text))]
        first_word = next((at for at, (_, is_mark) in enumerate(pieces) if not is_mark), 0)
        tokens = []
        for at, (text, is_mark) in enumerate(pieces):
            left = at > first_word and (is_mark or not pieces[at - 1][1])
            right = is_mark and (at < first_word or (at + 1 < len(pieces) and not pieces[at + 1][1]))
            is_in_word = not is_mark or (left and right and not pieces[at - 1][1])
            usual = clean(text).translate(self._usual if is_in_word else {}) or text
            tokens.append(Token(usual, left, right, is_mark, None if usual == text else text))
        return tuple(tokens)

    def _pieces(self, chunk: str) -> Iterator[tuple[str, bool]]:
        """Each with whether it is a mark."""
        spans = self._stems(chunk)
        at = 0
        for (start, end), (limit, _) in pairwise([*spans, (len(chunk), 0)]):
            start, end = self._with_edges(chunk, start, end, at, limit)
            yield from _marks(chunk[at:start])
            yield chunk[start:end], False
            at = end
        yield from _marks(chunk[at:])

    def _stems(self, chunk: str) -> list[tuple[int, int]]:
        """Where its words stand, from their first true letter to their last."""
        spans: list[tuple[int, int]] = []
        for start, end in letter_runs(chunk):
            if spans and self._is_inner(chunk, spans[-1][1], start):
                start = spans.pop()[0]
            spans.append((start, end))
        return spans

    def _is_inner(self, chunk: str, start: int, end: int) -> bool:
        if chunk[start - 1].isdecimal() and chunk[end].isdecimal():
            return end - start == 1 and chunk[start] in _IN_NUMBER
        return end - start <= 2 and self._inner.issuperset(key(chunk[start:end]))

    def _with_edges(self, chunk: str, start: int, end: int, lowest: int, highest: int) -> tuple[int, int]:
        if chunk[start:end].isdecimal():
            return start, end
        lowest, highest = max(lowest, start - _MOST_EDGE_SIGNS), min(highest, end + _MOST_EDGE_SIGNS)
        while start > lowest and key(chunk[start - 1]) in self._first:
            start -= 1
        while end < highest and key(chunk[end]) in self._last:
            end += 1
        wider = ((a, b) for a in range(lowest, start + 1) for b in range(highest, end - 1, -1))
        return next(((a, b) for a, b in wider if key(chunk[a:b]) in self._words), (start, end))

    def _run(self, text: str) -> Iterator[str]:
        """The longest known word at each place, else one letter. Words of other scripts stay whole."""
        for unspaced, group in groupby(_clusters(text), lambda cluster: is_unspaced(cluster[0])):
            letters = list(group)
            at = 0
            while at < len(letters):
                ends = range(min(at + _LONGEST_UNSPACED, len(letters)), at + 1, -1)
                known = (end for end in ends if key("".join(letters[at:end])) in self._words)
                end = next(known, at + 1) if unspaced else len(letters)
                yield "".join(letters[at:end])
                at = end


def letter_runs(chunk: str) -> Iterator[tuple[int, int]]:
    start = None
    for at, sign in enumerate(chunk + " "):
        if start is None and sign.isalnum():
            start = at
        elif start is not None and not is_letter(sign):
            yield start, at
            start = None


def _clusters(text: str) -> list[str]:
    """Each sign with what is attached to it. A joiner or a virama also binds the next."""
    clusters: list[list[str]] = []
    for sign in text:
        if clusters and (is_attached(sign) or clusters[-1][-1] in "\u200d\u1039\u17d2"):
            clusters[-1].append(sign)
        else:
            clusters.append([sign])
    return list(map("".join, clusters))


def _marks(text: str) -> Iterator[tuple[str, bool]]:
    """A row of one sign is one mark, unless they are brackets, quotation marks or symbols."""
    for sign, group in groupby(_clusters(text)):
        is_row = unicodedata.category(sign[0]) in ("Po", "Pd") and sign not in "\"'"
        yield from ((each, True) for each in (["".join(group)] if is_row else group))


def blanks_before(tokens: Sequence[Token]) -> list[str]:
    touching = [True, *(token.joins_right for token in tokens)]
    return [
        ("" if touches or token.joins_left else " ") if token.before is None else token.before
        for token, touches in zip(tokens, touching, strict=False)
    ]


def join(tokens: Sequence[Token]) -> str:
    blanks = blanks_before(tokens)
    return "".join(blank + (each.spelled or each.text) + each.after for blank, each in zip(blanks, tokens, strict=True))
