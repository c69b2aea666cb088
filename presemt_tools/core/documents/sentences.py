"""Cutting a segment into sentences, in any script and with no tagger."""

from collections.abc import Iterator

import regex

from presemt_tools.core.documents.codes import BREAK, TAG, has_words, peeled
from presemt_tools.core.writing.capitals import has_case, starts_with_capital
from presemt_tools.core.writing.marks import FINAL
from presemt_tools.core.writing.model import Writing

_CLOSERS = r"(?:[\p{Pe}\p{Pf}\p{Pi}\"']|</\d+>|<\d+/>|\s[»›](?=\s|$))*+"
# Wide marks need no space after them.
_WIDE_END = r"[。！？]++(?:[\p{Pe}\p{Pf}]|</\d+>|<\d+/>)*+"
_NEXT = regex.compile(rf"(?:{TAG.pattern}|[\s\p{{Pd}}])*+(\S{{0,20}})")
_LAST_WORD = regex.compile(r"(?r)\w[\w.]{0,20}")
_INITIALS = regex.compile(r"\p{Lu}|\p{L}(?:\.\p{L})+")
_ENDS = regex.compile(rf"(?r)\p{{STerm}}{_CLOSERS}\s*$")


def ends_sentence(text: str) -> bool:
    return bool(_ENDS.match(text))


class SentenceCutter:
    """Without a language's `writing`, it knows Unicode's final marks and no abbreviations."""

    def __init__(self, writing: Writing | None = None) -> None:
        writing = writing or Writing()
        own = "".join(sign for sign, mark in writing.marks.own.items() if mark in FINAL and len(sign) == 1)
        final = rf"[\p{{STerm}}…{regex.escape(writing.marks.sentence_ends + own)}]"
        self._end = regex.compile(rf"(?<!{final}){final}++{_CLOSERS}(?=\s)|{_WIDE_END}")
        # An underscore in an abbreviation stands for a space that may be left out.
        self._short_forms = {
            form for each in writing.abbreviations for form in (each.replace("_", ""), *each.split("_"))
        }

    def parts(self, text: str) -> list[str]:
        """What stands before the first sentence, that sentence, what stands between it and the next, and so on.

        Joined, they are the text. Tags at a sentence's edges, and stretches without words, stand between sentences.
        """
        parts = [""]
        for line in BREAK.split(text):
            for stretch in self._stretches(line):
                before, sentence, after = peeled(stretch) if has_words(stretch) else (stretch, "", "")
                parts[-1] += before
                parts += [sentence, after] if sentence else []
        return parts

    def sentences(self, text: str) -> list[str]:
        """The sentences of a text without codes. Nothing but white space is lost."""
        return [sentence.strip() for sentence in self._stretches(text) if sentence.strip()]

    def _stretches(self, line: str) -> Iterator[str]:
        start = 0
        for end in self._end.finditer(line):
            word = _LAST_WORD.match(line, start, end.start()) if end[0] == "." else None
            is_short_form = word and (_INITIALS.fullmatch(word[0]) or f"{word[0]}." in self._short_forms)
            following = next(_NEXT.finditer(line, end.end()))[1]
            goes_on = following.startswith((",", ";")) or (
                has_case(following[:1]) and not starts_with_capital(following)
            )
            if not (is_short_form or goes_on) and has_words(line[start : end.end()]):
                yield line[start : end.end()]
                start = end.end()
        yield line[start:]
