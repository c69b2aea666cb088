"""Reading FreeDict's dictionaries in the form that the dictd server takes."""

import re
from binascii import a2b_base64
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from presemt_tools.core.files.textfile import read_bytes
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.articles import Article, parse_article
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped, sense_weight
from presemt_tools.learning.dictionaries.glosses import pair_glosses

_INDEX_LINE = re.compile(rb"[^\t]*\t([A-Za-z0-9+/]{1,8})\t([A-Za-z0-9+/]{1,8})(?:\t.*)?")
_EXAMPLE = re.compile(r'^\s+"(.+)"\s+- (.*)', re.MULTILINE)
_BODY_SUFFIXES = (".dict", ".dict.dz", ".dict.gz", ".dict.xz", ".dict.bz2")
_NOT_A_SOUND = re.compile(r"[\W\u02b0-\u02ff]")
# An article that points to others but has no part of speech is mostly about an inflected form.
_INFLECTED = 0.2


def read_articles(index: Path) -> Iterator[str]:
    """The text of each article, once, in the order of the dictionary."""
    places = _places(index)
    body = read_bytes(_body_path(index))
    for place in places:
        start, size = divmod(place, 1 << 48)
        if start + size > len(body):
            raise PresemtError(f"{index}: it points beyond the end of its .dict file; get a whole copy of both")
        try:
            yield body[start : start + size].decode()
        except UnicodeDecodeError:
            raise PresemtError(
                f"{index}: the article at byte {start} of its .dict file is not UTF-8; "
                "get both files from the same UTF-8 edition"
            ) from None


def _body_path(index: Path) -> Path:
    stem = index.name.rpartition(".index")[0] or index.stem
    for suffix in _BODY_SUFFIXES:
        if (path := index.with_name(stem + suffix)).exists():
            return path
    raise PresemtError(f"{index}: its articles are missing; put {stem}.dict.dz or {stem}.dict beside it")


def _places(index: Path) -> list[int]:
    """The offset and the length of each article, as two halves of one number, which sorts fast."""
    places = set()
    for number, line in enumerate(read_bytes(index).splitlines(), 1):
        if line and not line.startswith((b"00database", b"00-database")):
            match = _INDEX_LINE.fullmatch(line)
            if not match:
                raise PresemtError(f"{index}, line {number}: not a line of a dictd index; get a whole copy")
            places.add(int.from_bytes(a2b_base64(match[1].rjust(8, b"A") + match[2].rjust(8, b"A")), "big"))
    return sorted(places)


def read_examples(index: Path) -> Iterator[str]:
    """The example sentences in the language of the headwords."""
    for article in read_articles(index):
        yield from (example for example, _ in _EXAMPLE.findall(article))


def read_dictd(index: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    for _, homographs in groupby(_parsed(index, skipped, extras), key=lambda article: article.headword.text):
        for headword, _, senses, has_references, others in _with_whole_headwords(list(homographs), skipped):
            if not senses:
                skipped["no translation"] += 1
            for rank, glosses in enumerate(senses):
                inflected = has_references and not headword.grammar and not glosses[0].grammar
                weight = sense_weight(rank) * (_INFLECTED if inflected else 1.0)
                for spelling in (headword.text, *others):
                    yield from pair_glosses(headword._replace(text=spelling), glosses, weight, skipped)


def _parsed(index: Path, skipped: Skipped, extras: Extras) -> Iterator[Article]:
    """Some editions also give an example an article of its own."""
    for number, text in enumerate(read_articles(index), 1):
        article = parse_article(text, skipped)
        extras.examples += [(number, example, meaning) for example, meaning in _EXAMPLE.findall(text)]
        if article.headword.text.count(" ") > 1 and not article.headword.grammar:
            extras.examples.append((number, article.headword.text, text.split("\n", 2)[1] if "\n" in text else ""))
        yield article


def _with_whole_headwords(homographs: list[Article], skipped: Skipped) -> list[Article]:
    """Some editions cut a headword after its first word. Its pronunciation is then too long for it."""
    if len(homographs) == 1 or len({article.pronunciation for article in homographs}) == 1:
        return homographs
    lengths = [len(_NOT_A_SOUND.sub("", article.pronunciation)) for article in homographs]
    longest = min(min(filter(None, lengths), default=0), len(homographs[0].headword.text) + 1) + 1
    whole = [each for each, n in zip(homographs, lengths, strict=True) if n <= longest or each.headword.grammar]
    if len(whole) < len(homographs):
        skipped["a headword cut after its first word"] += len(homographs) - len(whole)
    return whole
