"""Stretches of text that a tagger must not take apart: literal text, numbers, abbreviations, marks of several signs."""

import re
from collections.abc import Callable, Iterable
from operator import attrgetter

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import UNANALYSED, Word
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.scripts import is_unspaced
from presemt_tools.core.writing.signs import key, with_digits
from presemt_tools.pmg.analysis.literals import delimited_literals, literal_runs
from presemt_tools.pmg.analysis.numbers import NumberFinder
from presemt_tools.pmg.analysis.tagger import Token

# With its ending, as in 1.º and 3.er. A file's name has the same shape, but no word comes straight before and after.
_ORDINAL = r"\d{1,3}\.?[ºª](?!\w)|(?<=\w )\d\d?\.(?:[^\W\d_A-Z]{1,2}|[\u02b0-\u02e4\u1d2c-\u1dbf]+)(?= \w)"
_ANGLE_QUOTE = r"<<(?=[^<>]{1,2000}>>|[^\W_])|(?<![>\d])(?<!\d )>>(?!>)"


class SpanFinder:
    def __init__(self, writing: Writing) -> None:
        self._writing, self._numbers = writing, NumberFinder(writing)
        self._letters = frozenset(key("".join(writing.letters))) - {"'"}
        spelled = _any_of(writing.abbreviations).replace("_", r"\s?")
        dotted = rf"|\d\d?{re.escape(writing.ordinal_mark)}(?=\s\w)" if writing.ordinal_mark else ""
        long_marks = _any_of(mark for mark in writing.marks.own if len(mark) > 1)
        # The look ahead turns most places away at once.
        starts = re.escape("".join({text[0] for text in (*writing.abbreviations, *writing.marks.own)}))
        self._known = re.compile(
            rf"(?=[\d<>{starts}])(?:(?<![\w.,:])(?P<ordinal>{_ORDINAL}{dotted})"
            rf"|(?<![/@])\b(?P<abbreviation>{spelled})(?![a-z]{{2,4}}\b)|(?P<mark>{long_marks}|{_ANGLE_QUOTE}))"
        )

    def find(self, text: str) -> list[Token]:
        """Each kind is sought in what the kinds before it have left."""
        found = _literals(text, delimited_literals(text))
        rest = self._as_letters(_without(text, found))
        kinds: list[Callable[[str], Iterable[Token]]] = [
            lambda rest: (Token(*match.span(), (_known_word(match),)) for match in self._known.finditer(rest)),
            lambda rest: _literals(text, literal_runs(rest)),
            self._numbers.find,
        ]
        for find in kinds:
            found += (own := list(find(rest)))
            rest = _without(rest, own)
        return sorted(found, key=attrgetter("start"))

    def _as_letters(self, text: str) -> str:
        """With a plain letter for each sign in a word, and a gap for each letter of a script that has no spaces."""
        if not self._writing.has_spaces:
            return "".join("\0" if is_unspaced(sign) or sign in self._writing.marks.own else sign for sign in text)
        signs = list(text) if self._letters else []
        for start, end in self._writing.word_spans(text) if signs else ():
            if not text[start].isdecimal() or not text[end - 1].isdecimal():
                signs[start:end] = ["a" if key(sign) in self._letters else sign for sign in text[start:end]]
        return "".join(signs) or text


def _any_of(texts: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(texts, key=lambda text: (-len(text), text)))) or "(?!)"


def _literals(text: str, spans: Iterable[tuple[int, int]]) -> list[Token]:
    return [Token(start, end, (Word(text[start:end], "X", (), UNANALYSED),)) for start, end in spans]


def _without(text: str, spans: list[Token]) -> str:
    pieces, at = [], 0
    for span in spans:
        pieces += [text[at : span.start], "\0" * (span.end - span.start)]
        at = span.end
    return "".join(pieces) + text[at:]


def _known_word(match: re.Match[str]) -> Word:
    if match.lastgroup == "abbreviation":
        return Word("".join(match[0].split()), "NOUN", ("Abbr=Yes",))
    if match.lastgroup == "ordinal":
        return Word(re.sub(r"\D", "", with_digits(match[0])), "NUM", tags.ORDINAL)
    return Word(match[0], "PUNCT")
