"""Legacy code pages. None is guessed, since the same bytes are good text in several: users name them."""

import codecs
import re
from collections.abc import Iterable

from presemt_tools.errors import UsageError

ANY_FILE = ""
_COMMON = ("windows-1252", "windows-1250", "windows-1251", "windows-1253", "macintosh")
_WORD_END = re.compile(rb"[^\s\0]{0,20}")
_RECORD = re.compile(rb"[^\n\0]*[\n\0]|[^\n\0]+")

# What the user has named, by file name.
named: dict[str, str] = {}


def name_encoding(encoding: str | None, files: Iterable[object] = (ANY_FILE,)) -> None:
    if encoding:
        try:
            "".encode(encoding)
            b"\n\0\0\0".decode(encoding, "replace")
        except (LookupError, UnicodeError):
            raise UsageError(f"there is no encoding `{encoding}`; write one like windows-1252 or iso-8859-7") from None
        named.update(dict.fromkeys(map(str, files), encoding))


def encoding_of(file: str) -> str | None:
    return named.get(file) or named.get(ANY_FILE)


class FallbackDecoder(codecs.BufferedIncrementalDecoder):
    """Lines that are good UTF-8 stay so, so that naming a code page cannot garble them."""

    def __init__(self, encoding: str) -> None:
        super().__init__()
        self._encoding = encoding

    def _buffer_decode(self, data: bytes, errors: str, final: bool) -> tuple[str, int]:  # type: ignore[override]
        end = len(data) if final else max(data.rfind(b"\n"), data.rfind(b"\0")) + 1
        lines = []
        for record in _RECORD.finditer(data, 0, end):
            try:
                lines.append(record[0].decode())
            except UnicodeDecodeError:
                try:
                    lines.append(record[0].decode(self._encoding))
                except UnicodeDecodeError as error:
                    at = record.start() + error.start
                    raise UnicodeDecodeError(self._encoding, data, at, at + 1, error.reason) from None
        return "".join(lines), end


def advice(error: UnicodeDecodeError) -> str:
    """What the faulty word would be in each common code page, so that the user can see which it is."""
    before = _WORD_END.match(error.object[max(0, error.start - 20) : error.start][::-1])
    after = _WORD_END.match(error.object, error.start)
    assert before and after
    readings: dict[str, str] = {}
    for encoding in _COMMON:
        word = (before[0][::-1] + after[0]).decode(encoding, "replace")
        if word.isprintable() and "\ufffd" not in word:
            readings.setdefault(word, encoding)
    examples = ", ".join(f"`{word}` in {encoding}" for word, encoding in readings.items())
    return f"the code page is ambiguous{examples and f' ({examples})'}; name it with --encoding, or save it as UTF-8"
