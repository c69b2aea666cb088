"""CommonMark with GitHub's tables. A paragraph, a heading and a cell is a segment. Code and front matter stay."""

import re
from collections.abc import Iterator
from itertools import accumulate

from markdown_it import MarkdownIt
from markdown_it.token import Token

from presemt_tools.core.documents.document import Document
from presemt_tools.core.documents.html import add_tag
from presemt_tools.core.documents.segments import Builder, Segment

_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\n(?!\n).*?\n(?:\1|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL)
_LINE_END = re.compile(r"(?<![ \t])[ \t]*\\?\n[ \t>]*")
_LINK_END = re.compile(
    r"""\](?:\(\s*(?:<[^<>]*>|(?:\\.|[^\s()\\]|\((?:\\.|[^\s()\\]|\([^\s()]*\))*\))*)"""
    r"""(?:[\s>]+(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\([^()]*\)))?\s*\)|\[(?:\\.|[^\[\]\\])*\])?"""
)
# What common dialects add: footnotes, tasks, alerts, a heading's anchor, templates, and bare addresses.
_EXTENSION = re.compile(
    r"(\[\^[^\s\[\]]+\]:?|^\[[ xX]\]|^\[![A-Z]+\]|\{[#.:][^{}]*\})|(\{\{[^{}]*\}\}|\{%[^{}]*%\}|\bhttps?://\S*[\w/])"
)
_SIGNS = "\\`*_[]<|"


class Markdown(Document):
    def read(self) -> Iterator[Segment]:
        parser = MarkdownIt("commonmark").enable(["table", "strikethrough"]).disable("text_join")
        body = match.end() if (match := _FRONT_MATTER.match(self.text)) else 0
        text = self.text[body:].replace("\r", " ")
        starts = list(accumulate((len(line) + 1 for line in text.split("\n")), initial=body))
        self._at, tokens = body, parser.parse(text)
        for before, token in zip(tokens, tokens[1:], strict=False):
            if token.type == "inline" and token.map and token.content:
                self._is_cell = before.type in ("th_open", "td_open")
                self._at, self._limit = max(self._at, starts[token.map[0]]), starts[token.map[1]]
                # The first line tells the text from a list's number, which it may repeat.
                first = self._as_written(token.content.partition("\n")[0])
                line_end = starts[token.map[0] + 1]
                search = self.text.find if self._is_cell else self.text.rfind
                start = self._at = max(self._at, search(first, self._at, line_end))
                bare = "".join(child.content for child in token.children or () if child.type == "text")
                escapes = {
                    ord(sign): f"\\{sign}" for sign in _SIGNS if sign not in bare or (sign == "|" and self._is_cell)
                }
                builder = Builder(lambda text, table=escapes: text.translate(table))  # type: ignore[misc]
                self._add(builder, token.children or [])
                yield builder.segment((start, self._at))

    def _as_written(self, text: str) -> str:
        return text.replace("|", "\\|") if self._is_cell else text

    def _take(self, pattern: str | re.Pattern[str]) -> str:
        """The source up to the end of the next match. The parser tells what a paragraph holds, but not where."""
        match = re.compile(pattern).search(self.text, self._at, self._limit)
        if not match:
            raise self.fault(self._at, "its markup cannot be followed; simplify it, or use --format text")
        start, self._at = self._at, match.end()
        return self.text[start : self._at]

    def _take_text(self, text: str) -> str:
        lines = (
            re.escape(line.lstrip()) if at else re.escape(line)
            for at, line in enumerate(self._as_written(text).split("\n"))
        )
        return self._take(r"\n[ \t>]*".join(lines))

    def _add(self, builder: Builder, tokens: list[Token]) -> None:
        waiting, labels = iter(tokens), []
        for token in waiting:
            if token.type == "text":
                self._take_text(token.content)
                _add_text(builder, token.content)
            elif token.type == "text_special":
                builder.sign(token.content, self._take_text(token.markup))
            elif token.type in ("softbreak", "hardbreak"):
                builder.code("wrap" if token.type == "softbreak" else "break", self._take(_LINE_END))
            elif token.type == "code_inline":
                builder.code("word", self._take(rf"(?s){token.markup}.+?(?<!`){token.markup}(?!`)"))
            elif token.type == "html_inline":
                add_tag(builder, token.content, self._take_text(token.content))
            elif token.markup == "autolink":
                next(waiting), next(waiting)
                builder.code("word", self._take(">"))
            elif token.type in ("link_open", "image"):
                builder.code("open", self._take(r"\["), "link")
                labels.append(self._at)
                if token.type == "image":
                    self._add(builder, token.children or [])
                    self._end_link(builder, labels.pop())
            elif token.type == "link_close":
                self._end_link(builder, labels.pop())
            else:
                builder.code("open" if token.nesting > 0 else "close", self._take_text(token.markup), token.tag)

    def _end_link(self, builder: Builder, label_start: int) -> None:
        """A link whose text is its label needs the label written out."""
        label, end = self.text[label_start : self._at], self._take(_LINK_END)
        builder.code("close", f"][{label}]" if end in ("]", "][]") else end, "link")


def _add_text(builder: Builder, text: str) -> None:
    at = 0
    for match in _EXTENSION.finditer(text):
        builder.text(text[at : match.start()])
        builder.code("mark" if match[1] else "word", match[0])
        at = match.end()
    builder.text(text[at:])
