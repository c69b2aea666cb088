"""The senses of an article in HTML, Pango's markup, XDXF or plain text, each with its part of speech.

<i>noun</i><br><ol><li>butcher</li></ol>  ->  {"NOUN": ["butcher"]}
"""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from itertools import groupby
from typing import NamedTuple

from presemt_tools.learning.dictionaries.entry import Extras, tidy
from presemt_tools.learning.dictionaries.names import is_grammar_label, part_of_speech

PLAIN, HTML, PANGO, XDXF = "m", "h", "g", "x"
_TEXT, _BOLD, _ITALIC, _GRAMMAR, _TRANSLATION, _OTHER = range(6)
_ROLES = {
    **dict.fromkeys(("b", "strong", "h1", "h2", "h3", "h4", "h5", "h6"), _BOLD),
    **dict.fromkeys(("i", "em", "abr", "abbr"), _ITALIC),
    **dict.fromkeys(("gr", "pos"), _GRAMMAR),
    "dtrn": _TRANSLATION,
    **dict.fromkeys(("small", "sup", "blockquote", "q", "cite", "style", "script", "title"), _OTHER),
}
# The headword, its sound, examples, comments, etymology and references. In HTML, `tr` is a table's row.
_XDXF_ROLES = _ROLES | dict.fromkeys(("k", "tr", "ex", "co", "etm", "sr", "rref", "iref", "categ"), _OTHER)
_OTHER_CLASS = re.compile(r"\b(?:ex|examples?|quot\w*|pron\w*|phon\w*|ipa|etym\w*|headword|hw)\b", re.IGNORECASE)
_BLOCKS = re.compile(r"br|hr|li|ol|ul|p|div|h\d|d[dlt]|def|deftext|t[dr]")
_VOID = ("br", "hr", "img", "link", "meta", "wbr")
_NUMBER = re.compile(r"^(?:\d+[.)>]|[•*–-])(?: |$)")
_SOUND = re.compile(r"^/[^/]+/(?: |$)")
_LONGEST_HEADING = 3


class Run(NamedTuple):
    role: int
    text: str


class _Lines(HTMLParser):
    """Articles are fragments that are seldom well-formed, so no tree is built."""

    def __init__(self, kind: str) -> None:
        super().__init__()
        self._roles = _XDXF_ROLES if kind == XDXF else _ROLES
        self._open: list[tuple[str, int]] = []
        self.lines: list[list[Run]] = [[]]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        style = dict(attrs)
        role = self._roles.get(tag, _BOLD if style.get("weight") == "bold" else _TEXT)
        # Wiktionary nests examples and quotations in a sense.
        if _OTHER_CLASS.search(style.get("class") or "") or (tag == "dl" and "li" in dict(self._open)):
            role = _OTHER
        if role != _OTHER and _BLOCKS.fullmatch(tag):
            self.lines.append([])
        if tag not in _VOID:
            self._open.append((tag, max(role, self._role())))

    def handle_endtag(self, tag: str) -> None:
        if self._role() != _OTHER and _BLOCKS.fullmatch(tag):
            self.lines.append([])
        if tag in dict(self._open):
            while self._open.pop()[0] != tag:
                pass

    def handle_data(self, data: str) -> None:
        first, *others = data.split("\n")
        self.lines[-1].append(Run(self._role(), first))
        self.lines += [[Run(self._role(), text)] for text in others]

    def _role(self) -> int:
        return self._open[-1][1] if self._open else _TEXT


def _lines(text: str, kind: str) -> Iterator[list[Run]]:
    if kind == PLAIN:
        lines = [[Run(_TEXT, line)] for line in text.split("\n")]
    else:
        parser = _Lines(kind)
        parser.feed(text.replace("<![", "&lt;!["))  # Older parsers raise an error at an unknown section.
        parser.close()
        lines = parser.lines
    for line in lines:
        groups = groupby((run for run in line if run.role != _OTHER), key=lambda run: run.role)
        runs = [Run(role, "".join(run.text for run in group)) for role, group in groups]
        while runs and not _NUMBER.sub("", runs[0].text.strip()):
            del runs[0]
        while runs and not runs[-1].text.strip():
            del runs[-1]
        if runs:
            yield runs


def senses_of(headword: str, fields: list[tuple[str, str]], extras: Extras) -> dict[str, list[str]]:
    """`fields` are the article's texts, each after its kind."""
    lines = [line for kind, text in fields for line in _lines(text, kind)]
    is_marked = any(run.role == _TRANSLATION for line in lines for run in line)
    if lines and _repeats(headword, lines):
        lines = list(filter(None, [lines[0][1:], *lines[1:]]))
    tag, senses = "", dict[str, list[str]]()
    for line, following in zip(lines, [*lines[1:], []], strict=False):
        if _is_heading(line, following):
            tag = extras.tag_of(line[0].text)
            continue
        texts: list[str] = []
        for role, text in line:
            if role == _GRAMMAR or (role == _ITALIC and len(line) > 1 and is_grammar_label(text)):
                tag = tag if "".join(texts).strip() else part_of_speech(text) or tag
            elif is_marked:
                texts.append(f"{text};" * (role == _TRANSLATION))
            else:
                is_label = role == _ITALIC and not texts and len(line) > 1 and line[1].text.startswith(" ")
                texts.append(f"({text.strip('() ')})" if is_label else text)
        label, sense = _leading_label(_SOUND.sub("", _NUMBER.sub("", tidy("".join(texts)))))
        tag = part_of_speech(label) or tag
        if sense:
            senses.setdefault(tag, []).append(sense)
    return senses


def _repeats(headword: str, lines: list[list[Run]]) -> bool:
    """An article may open with its headword. Among translations in the same type, it is one that is spelled alike."""
    first, *others = (run for line in lines for run in line)
    if tidy(first.text) != headword or not others or first.role == _TRANSLATION:
        return False
    return len(lines[0]) == 1 and first.role == _TEXT or first.role == _BOLD and lines[-1][-1].role != _BOLD


def _is_heading(line: list[Run], following: list[Run]) -> bool:
    """Bold type is used for translations too, so such a line must name a part of speech, and differ from the next."""
    (role, text), *others = line
    if others or not following or len(text.split()) > _LONGEST_HEADING:
        return False
    return role == _ITALIC or (role == _BOLD and following[0].role != _BOLD and is_grammar_label(text))


def _leading_label(text: str) -> tuple[str, str]:
    """As in `vt. open`."""
    first, _, rest = text.partition(" ")
    return (first, rest) if rest and first.endswith(".") and is_grammar_label(first) else ("", text)
