"""Reading articles as Wiktionary's exports have them, and their plainest container, the Tabfile.

kasap|kasaba|kasaplar <TAB> <i>noun</i><br><ol><li>butcher</li></ol>
"""

import re
from collections.abc import Container, Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.delimited import read_rows
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.definitions import entries_of
from presemt_tools.learning.dictionaries.entry import EMPTY_SIDE, SWAPPED, Entry, Extras, Skipped, tidy
from presemt_tools.learning.dictionaries.headwords import Headwords
from presemt_tools.learning.dictionaries.markup import HTML, XDXF, senses_of
from presemt_tools.learning.dictionaries.names import is_grammar_label, part_of_speech
from presemt_tools.learning.dictionaries.pointers import split_pointers

_TABFILE = re.compile(rb"^##\w+\t|^[^\t\n]+\t[^\t\n]*<(?:br|li|div|p)\b", re.MULTILINE)
_MARKUP = re.compile(rb"</(?:b|i|li|div|p|span|k)>")
_TABFILE_ESCAPES = {"n": "\n", "t": " "}
# If this share of the articles has a label before a colon, the others have endings or principal parts there.
_GRAMMAR_FIRST = 0.2

# A headword and its other forms, and the texts about them, each after its kind of markup.
Article = tuple[Sequence[str], list[tuple[str, str]]]


def read_articles(articles: Sequence[Article], skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    headwords = Headwords((words[0] for words, _ in articles), extras.changed)
    parsed = [
        (headwords.spellings(first), forms, senses_of(tidy(first), fields, extras))
        for (first, *forms), fields in articles
    ]
    lemmas = {spelling for spellings, _, _ in parsed for spelling in spellings}
    labelled = sum(any(_label(own[0]) for own in senses.values()) for _, _, senses in parsed)
    for spellings, forms, senses in parsed:
        if not (spellings and senses):
            skipped[EMPTY_SIDE] += 1
            continue
        for tag, (first, *others) in senses.items():
            if ": " in first and (_label(first) or labelled > _GRAMMAR_FIRST * len(parsed)):
                tag, first = tag or part_of_speech(_label(first)), first.partition(": ")[2]
                extras.changed["grammar before a colon taken out"] += 1
            lemma = Word(spellings[0], tag)
            yield from defined(lemma, [first, *others], [*spellings, *forms], lemmas, skipped, extras)


def _label(sense: str) -> str:
    """The grammar label before a colon, such as `f.` in `ae, f. : rose`."""
    start, colon, _ = sense.partition(": ")
    return next((word for word in start.split() if colon and "." in word and is_grammar_label(word)), "")


def defined(
    lemma: Word, senses: list[str], forms: list[str], headwords: Container[str], skipped: Skipped, extras: Extras
) -> Iterator[Entry]:
    """A sense that points to another word makes this one a form of it."""
    definitions = []
    for sense in senses:
        others, definition = split_pointers(sense, headwords)
        definitions += [definition] * bool(definition)
        extras.changed["a pointer to another word read as its form"] += bool(others)
        for other in others:
            extras.add_forms(Word(other, lemma.tag), [lemma.lemma])
    if definitions:
        extras.add_forms(lemma, forms)
        yield from entries_of(lemma, definitions, skipped)


def looks_like_tabfile(content: bytes) -> bool:
    """Whether it is a Tabfile, also one that a spreadsheet has saved with another separator."""
    sample = content[:100_000].replace(b"\0", b"")
    lines = list(filter(None, sample.splitlines()))
    return bool(_TABFILE.search(sample)) or 2 * sum(bool(_MARKUP.search(line)) for line in lines) > len(lines)


def read_tabfile(path: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    articles: list[Article] = []
    for words, text, *_ in ([*cells, ""] for cells in _rows(path)):
        if not text:
            skipped["a line without a tab"] += 1
        elif "</" in words:
            skipped[SWAPPED] += 1
        elif not words.startswith("##"):  # Two of these start a line about the dictionary itself.
            fields = [(XDXF if "</k>" in text or "</dtrn>" in text else HTML, _unescaped(text))]
            articles.append((list(map(_unescaped, re.split(r"(?<!\\)\|", words))), fields))
    return read_articles(articles, skipped, extras)


def _rows(path: Path) -> list[list[str]]:
    """The format has no quoting, unless a spreadsheet has saved it."""
    rows = [line.split("\t") for line in read_lines(path) if line.strip()]
    is_quoted = any(cell.startswith('"<') for cells in rows for cell in cells)
    if is_quoted or 2 * sum(len(cells) > 1 for cells in rows) < len(rows):
        return [cells for _, cells in read_rows(path)]
    return rows


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda match: _TABFILE_ESCAPES.get(match[1], match[1]), text) if "\\" in text else text
