"""A language's punctuation: what each mark stands for, its quotation marks, and the spaces around them.

The stream has every language's full stop as `.`, its question mark as `?` and so on. These are the common marks.
"""

import unicodedata

from presemt_tools.core.writing.scripts import ends_sentences
from presemt_tools.core.writing.settings import Settings

FINAL, INNER = ".?!", ",;:"
DOUBLE_QUOTES = frozenset('"“”„«»「」『』')
SINGLE_QUOTES = frozenset("'‘’‚‹›")
QUOTES = DOUBLE_QUOTES | SINGLE_QUOTES
_BY_NAME = {
    "FULL STOP": ".",
    "QUESTION MARK": "?",
    "EXCLAMATION MARK": "!",
    "COMMA": ",",
    "SEMICOLON": ";",
    "COLON": ":",
}
# What goes inside a quotation, where a language's text shows nothing else.
_NESTED = {'""': "''", "“”": "‘’", "„“": "‚‘", "„”": "«»", "””": "’’", "»«": "›‹", "「」": "『』", "''": '""'}


def common_by_unicode(sign: str) -> str:
    """Any other sign is returned as it is."""
    if sign.isascii() or len(sign) > 1 or unicodedata.category(sign) != "Po":
        return sign
    name = unicodedata.name(sign, "")
    named = (mark for words, mark in _BY_NAME.items() if name.endswith(words))
    return sign if "INVERTED" in name or sign == "…" else next(named, "." if ends_sentences(sign) else sign)


class Marks:
    def __init__(self, settings: Settings) -> None:
        self.sentence_ends = settings.signs("text", "sentence ends")
        self.own = {pair[:-1]: pair[-1] for pair in settings.words("text", "marks") if len(pair) > 1}
        self.written = settings.pairs("punctuation", "written marks")
        self.openers = {pair[1:]: pair[0] for pair in settings.words("punctuation", "opening marks")}
        self.unused = frozenset(settings.words("punctuation", "unused"))

        self.quotes = settings.words("punctuation", "quotes")
        if len(self.quotes) not in (0, 2, 4):
            raise settings.fault("quotes", "an opening and a closing mark, with a space between, and maybe inner ones")
        if len(self.quotes) == 2:
            self.quotes += _NESTED.get("".join(self.quotes), "“”")
        self.inside_quotes = frozenset(settings.words("punctuation", "inside quotes"))

        self.no_space_before = frozenset(settings.words("punctuation", "no space before"))
        self.no_space_after = frozenset(settings.words("punctuation", "no space after"))
        self.space_before, self.space_after = (
            {mark: space or " " for mark, space in settings.pairs("punctuation", f"space {side}").items()}
            for side in ("before", "after")
        )

    def common(self, sign: str) -> str:
        return self.own.get(sign) or common_by_unicode(sign)

    def quote(self, depth: int, closes: bool) -> str:
        """Empty if the language has none of its own. `depth` is 0 for the outermost."""
        return self.quotes[depth % 2 * 2 + closes] if self.quotes else ""
