"""Reading FreeDict's dictionaries in the form that the dictd server takes."""

import re
import string
from collections.abc import Iterator
from pathlib import Path

from presemt_tools.errors import PresemtError
from presemt_tools.lexicon.entry import Entry, Skipped
from presemt_tools.stream.model import Word
from presemt_tools.textfile import read_bytes, read_lines

_DIGITS = {digit: value for value, digit in enumerate(string.ascii_uppercase + string.ascii_lowercase + "0123456789+/")}
_EXAMPLE = re.compile(r'^\s+"(.+)"\s+- ', re.MULTILINE)
_HEADWORD = re.compile(r"(.*?)\s*(?: /[^/]*/.*| <.*)?")
_SENSE_NUMBER = re.compile(r"^\d+\.\s*")
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|<[^<>]*>")


def _number(digits: str) -> int:
    value = 0
    for digit in digits:
        value = value * 64 + _DIGITS[digit]
    return value


def read_articles(index: Path) -> Iterator[str]:
    """The text of each article, once, in the order of the dictionary."""
    plain = index.with_suffix(".dict")
    body = read_bytes(plain if plain.exists() else index.with_suffix(".dict.dz"))
    places = set()
    for number, line in enumerate(read_lines(index), 1):
        try:
            if line and not line.startswith(("00database", "00-database")):
                _, offset, length = line.split("\t")[:3]
                places.add((_number(offset), _number(length)))
        except (ValueError, KeyError):
            raise PresemtError(f"{index}, line {number}: not a line of a dictd index") from None
    for start, size in sorted(places):
        if start + size > len(body):
            raise PresemtError(f"{index}: it points beyond the end of its .dict file; get a whole copy of both")
        yield body[start : start + size].decode(errors="replace")


def read_examples(index: Path) -> Iterator[str]:
    """The example sentences in the language of the headwords."""
    for article in read_articles(index):
        yield from _EXAMPLE.findall(article)


def read_dictd(index: Path, skipped: Skipped) -> Iterator[Entry]:
    for article in read_articles(index):
        first, *rest = article.splitlines()
        headword = _HEADWORD.fullmatch(first)[1]  # type: ignore[index]
        senses = [_REMARK.sub("", _SENSE_NUMBER.sub("", line)) for line in rest if line[:1].strip()]
        translations = [_tidy(text) for sense in senses for text in re.split("[,;]", sense) if text.strip()]
        if not headword or not translations:
            skipped["no translation"] += 1
            continue
        for translation in translations:
            yield Entry(Word(_tidy(headword), ""), Word(translation, ""))


def _tidy(text: str) -> str:
    return " ".join(text.replace("‐", "-").split())
