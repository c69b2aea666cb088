"""HTML, as clients of the server send it, and the tags that other formats borrow from it."""

import re
from collections.abc import Iterator
from html import unescape

from presemt_tools.core.documents.document import Document
from presemt_tools.core.documents.segments import Builder, Segment

HTML_TAG = r"""</?[A-Za-z][\w:.-]*(?:\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?/?>"""
ENTITY = r"&\#?\w{1,32};"
_NAME = re.compile(r"</?([\w:.-]+)")
_BLOCKS = re.compile(
    "address|article|aside|blockquote|body|button|caption|dd|details|div|dl|dt|fieldset|figcaption|figure|footer|form|"
    "h[1-6]|head|header|hr|html|label|legend|li|link|main|meta|nav|ol|option|p|section|select|summary|table|tbody|td|"
    "tfoot|th|thead|title|tr|ul"
)
_VERBATIM_BLOCKS, _VERBATIM_WORDS = (
    ("script", "style", "pre", "textarea", "svg"),
    ("code", "kbd", "samp", "var", "math"),
)
_NOT_TO_TRANSLATE = re.compile(
    r"""\stranslate\s*=\s*["']?no\b|\sclass\s*=\s*["'][^"']*\bnotranslate\b""", re.IGNORECASE
)
_MARKUP = re.compile(rf"(?P<aside><!--(?s:.*?)(?:-->|\Z)|<[!?][^<>]*>)|(?P<tag>{HTML_TAG})")


def tag_name(tag: str) -> str:
    return match[1].lower() if (match := _NAME.match(tag)) else ""


def add_tag(builder: Builder, tag: str, written: str | None = None) -> None:
    name, written = tag_name(tag), written or tag
    if name == "br" or _BLOCKS.fullmatch(name):
        builder.code("break", written)
    elif tag.endswith("/>") or name in ("img", "input") or not name:
        builder.code("word or mark", written)
    else:
        builder.code("close" if tag.startswith("</") else "open", written, name)


def add_escaped(builder: Builder, text: str) -> None:
    """Text with entities."""
    for at, part in enumerate(re.split(f"({ENTITY})", text)):
        if not at % 2:
            builder.text(part)
        elif len(sign := unescape(part)) == 1:
            builder.sign(sign, part)
        else:
            builder.code("word", part)


class Html(Document):
    def read(self) -> Iterator[Segment]:
        self._entities = {ord("&"): "&amp;", ord("<"): "&lt;", ord(">"): "&gt;"}
        builder, start, at = Builder(self._escape), 0, 0
        while match := _MARKUP.search(self.text, at):
            self._add_text(builder, self.text[at : match.start()])
            name, at = tag_name(match[0]), match.end()
            is_verbatim = name in _VERBATIM_BLOCKS + _VERBATIM_WORDS or _NOT_TO_TRANSLATE.search(match["tag"] or "")
            if is_verbatim and not match[0].startswith("</") and not match[0].endswith("/>"):
                at = self._end_of(name, at)
            if name in _VERBATIM_BLOCKS or _BLOCKS.fullmatch(name):
                yield builder.segment((start, match.start()))
                builder, start = Builder(self._escape), at
            elif at > match.end():
                builder.code("word", self.text[match.start() : at])
            elif name:
                add_tag(builder, match[0])
            else:
                builder.code("mark", match[0])
        self._add_text(builder, self.text[at:])
        yield builder.segment((start, len(self.text)))

    def _escape(self, text: str) -> str:
        return text.translate(self._entities)

    def _add_text(self, builder: Builder, text: str) -> None:
        """Clients send plain text with tags as HTML too. A sign that they leave bare comes back so."""
        for sign in re.findall("[&<>]", re.sub(ENTITY, "", text)):
            self._entities.pop(ord(sign), None)
        for at, part in enumerate(re.split(r"((?<![ \t])[ \t]*\n[ \t\n]*)", text)):
            if at % 2:
                builder.code("break" if part.count("\n") > 1 else "wrap", part)
            else:
                add_escaped(builder, part)

    def _end_of(self, name: str, start: int) -> int:
        """The end of the element whose start tag ends at `start`."""
        if name in ("img", "input", "br", "hr", "meta", "link"):
            return start
        depth = 1
        for tag in re.compile(rf"<(/?){re.escape(name)}(?![\w-])[^<>]*>", re.IGNORECASE).finditer(self.text, start):
            if not (depth := depth + (-1 if tag[1] else 1)):
                return tag.end()
        return len(self.text)
