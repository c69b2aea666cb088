"""Parsing the text of one article of a FreeDict dictionary for dictd."""

import re
from typing import NamedTuple

from presemt_tools.learning.dictionaries.entry import Skipped
from presemt_tools.learning.dictionaries.glosses import Gloss, is_subject_field, without_asides

_PRONUNCIATION = re.compile(r" /((?:[^ /][^/]*)?)/(?=,? |$)")
_OTHER_SPELLING = re.compile(r"(?<=/), ([^/,(]+?) /[^/]*(?=/)")
_GRAMMAR = re.compile(r"<([^<>]*)>")
_FINAL_GRAMMAR = re.compile(r" <([^<>]*)>(?: \([^()]*\{[^()]*\)| \[[^\[\]]*=[^\[\]]*\])*\s*$")
# Examples, notes, synonyms and cross-references are indented, and begin with a quote or a keyword.
_TEXT_LINE = re.compile(r'\n(?! +(?:"|\w+(?: \w+)?:|\d+\.$))( *\S.*)', re.MULTILINE)
_CROSS_REFERENCE = re.compile(r"\n \w+: \{")
_SENSE = re.compile(r"\d+\.(?: |$)(.*)")
# Some editions give the part of speech in brackets, on a line of its own before the translations.
_ASIDE_LINES = re.compile(
    r"(\n(?:\d+\. )?)(\((?:[^()\n]|\([^()\n]*\))*\)\n)(?:(?: ?\((?:[^()\n]|\([^()\n]*\))*\)|\{.*\})\n)*(?=.)"
)
_LONE_NUMBER = re.compile(r"(\n\d+\.) *\n+ ?(?=[^\s\d])")
_NEXT_SENSE_NUMBER = re.compile(r" \d+\.$")
_LABEL = re.compile(r"\[([^\[\]]*)\]")
_LEADING_LABELS = re.compile(r"(?: *\[[^\[\]]*\])+")
_ITEM = re.compile(r"(?:[^,;<\[]+|<[^<>]*>|\[[^\[\]]*\]|[<\[]|(?<=\d),(?=\d))+")
# An abbreviation follows its translation without a space, and only its pronunciation gives it away.
_ABBREVIATION_END = re.compile(r",  /[^/]*/")


class Article(NamedTuple):
    headword: Gloss
    pronunciation: str
    senses: list[list[Gloss]]
    has_references: bool
    other_spellings: list[str]


def parse_article(text: str, skipped: Skipped) -> Article:
    head = text.partition("\n")[0]
    grammar = _FINAL_GRAMMAR.search(head)
    sound = _PRONUNCIATION.search(head)
    end = sound or grammar
    headword = Gloss(head[: end.start()] if end else head, grammar[1] if grammar else "")
    if "[" in headword.text:
        headword = Gloss(_LABEL.sub("", headword.text), headword.grammar)
    if ")\n" in text and (aside := _ASIDE_LINES.search(text)):
        headword = headword._replace(grammar=headword.grammar or without_asides(aside[2][1:]).partition(")")[0].strip())
        text = _ASIDE_LINES.sub(r"\1", text)
    senses = [glosses for line in _sense_lines(text, skipped) if (glosses := _translations(line, skipped))]
    others = [_LABEL.sub("", each) for each in _OTHER_SPELLING.findall(head)] if "/, " in head else []
    return Article(headword, sound[1] if sound else "", senses, bool(_CROSS_REFERENCE.search(text)), others)


def _sense_lines(text: str, skipped: Skipped) -> list[str]:
    """The numbered lines, or else the first. Any other line defines the headword in its own language."""
    lines: list[str] = _TEXT_LINE.findall(_LONE_NUMBER.sub(r"\1 ", text))
    if len(lines) > 1:
        # An indented line continues the one before it.
        lines = "\n".join(lines).replace("\n ", " ").split("\n")
    if len(lines) < 2:
        return [line.removeprefix("1. ") for line in lines]
    senses = [match[1] for line in lines if (match := _SENSE.match(line))] if _SENSE.match(lines[0]) else lines[:1]
    if len(senses) == len(lines):
        return senses
    skipped["a line taken for a definition"] += len(lines) - len(senses)
    return [_NEXT_SENSE_NUMBER.sub("", sense) for sense in senses]


def _translations(line: str, skipped: Skipped) -> list[Gloss]:
    if "/" in line:
        line = _ABBREVIATION_END.sub("\0", line)
    line = without_asides(line)
    shared: tuple[str, ...] = ()
    if "[" in line:
        # Labels before the first translation belong to the headword; a subject field may also come last.
        if leading := _LEADING_LABELS.match(line):
            shared, line = tuple(_LABEL.findall(leading[0])), line[leading.end() :]
        shared += tuple(filter(is_subject_field, _LABEL.findall(line)))
    glosses = []
    grammar = ""
    # A part of speech may be printed only once, after the last translation that has it.
    for item in reversed(_ITEM.findall(line)):
        labels = shared + tuple(_LABEL.findall(item)) if "[" in item else shared
        if found := _GRAMMAR.search(item):
            grammar, item = found[1], item[: found.start()]
        elif "\0" in item:
            item = _before_abbreviation(item.partition("\0")[0])
            if not item:
                skipped["a translation run together with its abbreviation"] += 1
        if "[" in item:
            item = _LABEL.sub("", item)
        if item.strip():
            glosses.append(Gloss(item.replace("\0", ""), grammar, labels))
    return glosses[::-1]


def _before_abbreviation(text: str) -> str:
    """What stands before the last label, or else before the first capital inside a word; else nothing."""
    if "]" in text:
        return text[: text.rindex("]") + 1]
    joint = next((n for n in range(1, len(text)) if text[n].isupper() and text[n - 1].islower()), 0)
    return text[:joint]
