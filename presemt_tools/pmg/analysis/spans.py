"""Stretches of text that a tagger must not take apart: addresses, placeholders, numbers, abbreviations."""

import re

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import UNANALYSED, Word
from presemt_tools.pmg.analysis.settings import TextSettings
from presemt_tools.pmg.analysis.tagger import Token

# Whatever stands inside these is no markup either.
CODE = r"""
    (?P<ticks>`{1,3})(?!`).{1,500}?(?P=ticks)                                    # code span
  | (?<![\w.+-])(?:[a-z][a-z0-9+]{1,15}://|www\.)[^\s<>"“”«»]*[\w/=#&%~+-]       # URL
  | (?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+                                # e-mail address
  | (?:\b[A-Za-z]:|(?<!\S)\\)\\[\w\\.-]*\w                                       # Windows path
"""
_LITERAL = (
    CODE
    + r"""
  | [$%]?\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){1,300}\}              # placeholder, with any inside it
  | (?<!\d)%(?:\d+\$|\(\w+\))?[-+0#]?\d*(?:\.\d+)?l{0,2}[sdifuxXcgeq@](?!\w)   # printf conversion
  | (?<!\w)%\d(?![.,]?\d|\$)
  | &\#?\w{2,8}; | <\w[\w .-]{0,30}>                                             # entity, metavariable
  | (?<![\w.+-])(?:[^\W_][\w-]{1,62}\.){1,8}[a-z]{2,4}(?!\w)(?:/[\w/.-]*\w)?   # host or file name
  | (?<![\w/.~])(?:(?:~|\.{1,2})?/[\w.-]+|[\w.-]+(?=(?:/[\w-]+){0,9}\.\w))(?:/[\w.-]*\w)+/?   # path
  | (?<!\w)(?:[@\#$]|(?<!\S)--(?=[a-z]))[^\W\d][\w-]*(?<!-)                      # handle, hashtag, variable, option
  | (?<![^\s(])[^\W\d_](?=\)\s)(?<!\w\s.)                                        # letter of a list
  | (?<![^\s(])[^\W\d_](?=[=^*+]\w) | (?<=\w[=^*+])[^\W\d_]\b                    # letter of a formula
  | (?<!\w)_*[^\W_]+(?:_+[^\W_]+)+_*(?!\w)                                       # identifier
  | (?<![\w.,:/+-])(?![^\W\d_]{2,30}(?<![A-Z])[.,:/]\d)(?!\d+[-/.]?[^\W\dA-Z_]+(?![\w.,:/+-]\w))
    (?![^\W\dA-Z_]{4,30}-\d+(?![.,:/+-]?\w))
    (?=[\w.,:/+-]{0,60}\d)(?=[\w.,:/+-]{0,60}[^\W\d_ºª])
    \w{1,60}(?:[-.,:/+]\w{1,60}){1,12}                                           # letters, digits and signs
"""
)
# Groups of digits that follow other digits are a telephone number, unless those are a year.
_NUMBER = (
    r"(?<![\w.,])(?:(?:(?<!\d )|(?<=\b(?:19|20)\d\d ))\d{1,3}(?:[ \xa0\u202f]\d{3})+(?:[.,]\d+)?(?!\d)|"
    r"\d+(?:[.,:/]\d+)*(?!\w|[.,:/]\d|\.[ºª°]))"
)
# True of every line that holds a literal. It starts with a class of characters, which is quick to search for.
_MAY_HOLD_LITERAL = re.compile(
    r"[/\\@#${%<&_=^*+`.)\d-](?:(?<![.)\d-])|(?<=\w\.)\w|(?<=\b\w\))|(?<=-)-"
    r"|(?<=\d)(?:[-,:]\w|[^\W\d]|(?<=\w[-,:]\d)|(?<=[^\W\d]\d)))"
)


class SpanFinder:
    def __init__(self, language: TextSettings) -> None:
        self._language = language
        abbreviations = sorted(language.abbreviations, key=lambda text: (-len(text), text))
        spelled = "|".join(re.escape(text).replace("_", r"\s?") for text in abbreviations) or "(?!)"
        ordinal = rf"(?<![\w.,:])\d\d?{re.escape(language.ordinal_mark)}(?=\s\w)" if language.ordinal_mark else "(?!)"
        ordinal += r"|(?<![\w.,:])\d{1,3}\.?[ºª](?!\w)"
        # The look ahead turns most places away at once.
        starts = re.escape("".join(sorted({text[0] for text in abbreviations}))).replace("_", r"\s\S")
        common = rf"(?=[\d{starts}])(?:(?P<ordinal>{ordinal})|(?P<number>{_NUMBER})|\b(?P<abbreviation>{spelled}))"
        self._common = re.compile(common)
        self._all = f"(?P<literal>(?x:{_LITERAL}))|{common}"  # It is slow to compile, and many texts never need it.
        group, decimal = re.escape(language.group_mark), re.escape(language.decimal_mark)
        self._quantity = re.compile(rf"([1-9]\d{{0,2}}(?:[\s{group}]\d{{3}})+|\d+)(?:{decimal}(\d+))?")

    def find(self, text: str) -> list[Token]:
        pattern = re.compile(self._all) if _MAY_HOLD_LITERAL.search(text) else self._common
        return [Token(*match.span(), (self._word(match),)) for match in pattern.finditer(text)]

    def _word(self, match: re.Match[str]) -> Word:
        if match.lastgroup == "literal":
            return Word(match[0], "X", (), UNANALYSED)
        if match.lastgroup == "abbreviation":
            return Word("".join(match[0].split()), "NOUN", ("Abbr=Yes",))
        if match.lastgroup == "ordinal":
            return Word(re.sub(r"\D", "", match[0]), "NUM", tags.ORDINAL)
        quantity = self._language.decimal_mark and self._quantity.fullmatch(match[0])
        if not quantity:
            return Word(match[0], "NUM", ("NumForm=Digit",))
        # The lemma of a quantity has the same marks in every language: 1_000.5
        lemma = re.sub(r"\D", "_", quantity[1]) + (f".{quantity[2]}" if quantity[2] else "")
        return Word(lemma, "NUM", ("NumForm=Digit", "NumType=Card"))
