"""The one place where users' XML files are parsed."""

import codecs
import io
import re
from pathlib import Path
from typing import TypeAlias

from lxml import etree

from presemt_tools.core.files.codepages import encoding_of
from presemt_tools.core.files.textfile import decode, read_bytes
from presemt_tools.errors import PresemtError

Element: TypeAlias = etree._Element

_UNICODE_STARTS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)
_MARKUP = re.compile(rb"[\s\xef\xbb\xbf\xfe\xff]*<[?!A-Za-z]")
_POSITION = re.compile(r",? line \d+, column \d+$")


def looks_like_xml(content: bytes) -> bool:
    return bool(_MARKUP.match(content[:1024].replace(b"\0", b"")))


def read_xml(path: Path) -> Element:
    """The root, without comments. No entity is expanded, and no other file or address is opened."""
    content, encoding = read_bytes(path), None
    if not content.strip():
        raise PresemtError(f"{path}: the file is empty; get a whole copy")
    is_named = encoding_of(str(path)) and b"encoding=" not in content.partition(b">")[0]
    if is_named or content.startswith(_UNICODE_STARTS):
        # An editor that saves in another encoding leaves the old declaration in place.
        content, encoding = "".join(decode(io.BytesIO(content), str(path))).encode(), "utf-8"
    return parse_xml(content, str(path), encoding)


def parse_xml(content: bytes, name: str, encoding: str | None) -> Element:
    parser = etree.XMLParser(
        encoding=encoding, resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        cause = " ".join(_POSITION.sub("", error.msg).split())
        advice = "save it as UTF-8, or declare its encoding" if "encoding" in cause.lower() else "mend it there"
        raise PresemtError(f"{name}, line {error.lineno or 1}: not well-formed XML ({cause}); {advice}") from None
    for entity in root.iter(etree.Entity):
        raise PresemtError(
            f"{name}, line {entity.getparent().sourceline}: the entity {entity.text} is not expanded; "
            "write its text in its place (for example with `xmllint --noent`)"
        )
    return root


def local_name(element: Element) -> str:
    """The name of an element without its namespace."""
    return str(element.tag).rpartition("}")[2]


def text_of(element: Element) -> str:
    return "".join(element.itertext())
