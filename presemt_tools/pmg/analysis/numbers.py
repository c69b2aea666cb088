"""Numbers in digits. An amount gets the target's marks. Digits that may be anything else stay as they are.

1.234,5   10 000         amounts; the lemma has the same marks in every language: 1_234.5
+34 600 123 456   4:30   labels
"""

import re
from collections.abc import Iterator

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.signs import with_digits
from presemt_tools.pmg.analysis.tagger import Token

AMOUNT = ("NumForm=Digit", "NumType=Card")
_PART = r"\d+(?:(?:[.,:/\u066b\u066c]|[\u200e\u200f\u061c][-–,:.])\d+)*(?!\w|[.,:/]\d)"
_RUN = re.compile(rf"(?<![\w.,])(?:\+(?=\d+(?: \d+){{2}}))?{_PART}(?:[ \xa0\u202f\u2009]{_PART}){{0,20}}")
_DIGIT = re.compile(r"\d")
_YEAR = re.compile(r"(?:19|20)\d\d ")


class NumberFinder:
    def __init__(self, writing: Writing) -> None:
        group, decimal = re.escape(writing.group_mark), re.escape(writing.decimal_mark)
        whole = rf"[1-9]\d{{0,2}}(?:[\s{group}]\d{{3}})+|\d+"
        self._amount = re.compile(rf"({whole})(?:{decimal}(\d+))?" if decimal else "(?!)")

    def find(self, text: str) -> Iterator[Token]:
        for match in _RUN.finditer(text) if _DIGIT.search(text) else ():
            # The digits after a dialling code or a hyphen go on with it.
            goes_on = bool(re.search(r"\d(?:-|\) ?)$", text[max(match.start() - 3, 0) : match.start()]))
            yield from self._in_run(with_digits(match[0]), match.start(), goes_on)

    def _in_run(self, run: str, start: int, goes_on: bool) -> Iterator[Token]:
        groups = list(re.finditer(r"\S+", run))
        amount = self._amount.fullmatch(run)
        if amount and not _is_doubtful(amount[1], bool(amount[2]), goes_on):
            lemma = re.sub(r"\D", "_", amount[1]) + (f".{amount[2]}" if amount[2] else "")
            yield Token(start, start + len(run), (Word(lemma, "NUM", AMOUNT),))
        elif (year := _YEAR.match(run)) and (len(groups) == 2 or run.endswith("00")):
            yield from self._in_run(year[0].strip(), start, False)
            yield from self._in_run(run[year.end() :], start + year.end(), False)
        elif len(groups) == 2 and not (amount or re.fullmatch(r"\d{1,3}\s\d{3}", run)):
            for group in groups:
                yield from self._in_run(group[0], start + group.start(), False)
        else:
            yield Token(start, start + len(run), (Word(run, "NUM", tags.LABEL),))


def _is_doubtful(whole: str, has_decimals: bool, goes_on: bool) -> bool:
    """Telephone numbers, addresses and lists have groups of three digits too, but are seldom round."""
    groups = re.split(r"\D", whole)
    if len(groups) == 1 or has_decimals or groups[-1] == "000":
        return False
    is_spaced = " " in whole
    return len(groups) > 3 or (is_spaced and goes_on) or (len(groups[0]) == 3 and is_spaced and whole[-2:] != "00")
