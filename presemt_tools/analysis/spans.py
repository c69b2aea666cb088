"""Stretches of text that a tagger must not take apart: addresses, placeholders, numbers, abbreviations."""

import re

from presemt_tools.analysis.settings import TextSettings
from presemt_tools.analysis.tagger import Token
from presemt_tools.stream import tags
from presemt_tools.stream.model import UNANALYSED, Word

_LITERAL = r"""
    (?<![\w.+-])(?:[a-z][a-z0-9+]{1,15}://|www\.)[^\s<>"“”«»]*[\w/=#&%~+-]       # URL
  | (?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+                                # e-mail address
  | (?<![\w.+-])(?:[^\W_][\w-]{1,62}\.){1,8}[a-z]{2,4}(?!\w)(?:/[\w/.-]*\w)?   # host or file name
  | (?<![\w/.~])(?:~|\.{1,2})?/[\w.-]+(?:/[\w.-]*\w)+/?                          # path
  | \b[A-Za-z]:\\[\w\\.-]*\w                                                     # Windows path
  | (?<!\w)[@\#$][^\W\d]\w*                                                      # handle, hashtag, variable
  | \$?\{\{?[\w.:!-]{1,80}\}\}?                                                  # placeholder
  | (?<!\d)%(?:\d+\$|\(\w+\))?[-+0]?\d*(?:\.\d+)?[sdifux]\b                      # printf conversion
  | </?[a-z]\w{0,30}/?> | &\w{2,8};                                              # markup
  | (?<![^\s(])[^\W\d_](?=\)\s)(?<!\w\s.)                                        # letter of a list
  | (?<![^\s(])[^\W\d_](?=[=^*+]\w) | (?<=\w[=^*+])[^\W\d_]\b                    # letter of a formula
  | \b[^\W_]+(?:_+[^\W_]+)+\b                                                    # identifier
"""
# Groups of digits that follow other digits are a telephone number, unless those are a year.
_NUMBER = (
    r"(?<![\w.,])(?:(?:(?<!\d )|(?<=\b(?:19|20)\d\d ))\d{1,3}(?:[ \xa0\u202f]\d{3})+(?:[.,]\d+)?(?!\d)|"
    r"\d+(?:[.,:/]\d+)*(?!\w|[.,:/]\d|\.[ºª°]))"
)
# Cheap to search for, and true of every line that holds a literal.
_MAY_HOLD_LITERAL = re.compile(r"[/\\@#${%<&_=^*+]|\w\.\w|\b\w\)")


class SpanFinder:
    def __init__(self, language: TextSettings) -> None:
        self._language = language
        abbreviations = sorted(language.abbreviations, key=lambda text: (-len(text), text))
        spelled = "|".join(re.escape(text).replace("_", r"\s?") for text in abbreviations) or "(?!)"
        ordinal = rf"(?<![\w.,:])\d\d?{re.escape(language.ordinal_mark)}(?=\s\w)" if language.ordinal_mark else "(?!)"
        common = rf"(?P<ordinal>{ordinal})|(?P<number>{_NUMBER})|\b(?P<abbreviation>{spelled})"
        self._common = re.compile(common)
        self._all = re.compile(f"(?P<literal>(?x:{_LITERAL}))|{common}")
        group, decimal = re.escape(language.group_mark), re.escape(language.decimal_mark)
        self._quantity = re.compile(rf"([1-9]\d{{0,2}}(?:[\s{group}]\d{{3}})+|\d+)(?:{decimal}(\d+))?")

    def find(self, text: str) -> list[Token]:
        pattern = self._all if _MAY_HOLD_LITERAL.search(text) else self._common
        return [Token(*match.span(), (self._word(match),)) for match in pattern.finditer(text)]

    def _word(self, match: re.Match[str]) -> Word:
        if match.lastgroup == "literal":
            return Word(match[0], "X", (), UNANALYSED)
        if match.lastgroup == "abbreviation":
            return Word("".join(match[0].split()), "NOUN", ("Abbr=Yes",))
        if match.lastgroup == "ordinal":
            return Word(match[0].removesuffix(self._language.ordinal_mark), "NUM", tags.ORDINAL)
        quantity = self._language.decimal_mark and self._quantity.fullmatch(match[0])
        if not quantity:
            return Word(match[0], "NUM", ("NumForm=Digit",))
        # The lemma of a quantity has the same marks in every language: 1_000.5
        lemma = re.sub(r"\D", "_", quantity[1]) + (f".{quantity[2]}" if quantity[2] else "")
        return Word(lemma, "NUM", ("NumForm=Digit", "NumType=Card"))
