"""Cutting a segment into sentences, in any script and with no tagger."""

from collections.abc import Collection, Iterator

import regex

from presemt_tools.core.documents.codes import BREAK, TAG, has_words, peeled, untagged

_CLOSERS = r"(?:[\p{Pe}\p{Pf}\p{Pi}\"']|</\d+>|<\d+/>| [»›](?=\s|$))*+"
# Wide marks need no space after them.
_END = regex.compile(
    rf"(?<![\p{{STerm}}…])[\p{{STerm}}…]++{_CLOSERS}(?=\s)|[。！？]++(?:[\p{{Pe}}\p{{Pf}}]|</\d+>|<\d+/>)*+"
)
_GOES_ON = regex.compile(rf"(?:{TAG.pattern}|[\s\p{{Pd}}])*+[\p{{Ll}},;]")
_LAST_WORD = regex.compile(r"(?r)\w[\w.]{0,20}")
_INITIALS = regex.compile(r"\p{Lu}|\p{L}(?:\.\p{L})+")
_ENDS = regex.compile(rf"(?r)\p{{STerm}}{_CLOSERS}\s*$")


def ends_sentence(text: str) -> bool:
    return bool(_ENDS.match(text))


def cut_sentences(text: str, abbreviations: Collection[str] = ()) -> list[str]:
    """What stands before the first sentence, that sentence, what stands between it and the next, and so on.

    Joined, they are the text. Tags at a sentence's edges, and stretches without words, stand between sentences.
    """
    parts = [""]
    for line in BREAK.split(text):
        for stretch in _stretches(line, abbreviations):
            before, sentence, after = peeled(stretch) if has_words(stretch) else (stretch, "", "")
            parts[-1] += before
            parts += [sentence, after] if sentence else []
    return parts


def _stretches(line: str, abbreviations: Collection[str]) -> Iterator[str]:
    start = 0
    for end in _END.finditer(line):
        word = _LAST_WORD.match(line, start, end.start()) if end[0] == "." else None
        is_short_form = word and (_INITIALS.fullmatch(word[0]) or f"{word[0]}." in abbreviations)
        if not is_short_form and not _GOES_ON.match(line, end.end()) and has_words(line[start : end.end()]):
            yield line[start : end.end()]
            start = end.end()
    yield line[start:]


def plain_sentences(text: str, abbreviations: Collection[str] = ()) -> list[str]:
    return [untagged(sentence) for sentence in cut_sentences(text, abbreviations)[1::2]]
