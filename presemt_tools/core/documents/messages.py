"""The codes in a program's messages: placeholders, tags, and the white space that lays them out."""

import re
from collections.abc import Callable

from presemt_tools.core.documents.html import ENTITY, HTML_TAG, add_tag, tag_name
from presemt_tools.core.documents.segments import Builder
from presemt_tools.core.documents.sentences import ends_sentence

_CONVERSION = (
    r"%(?:\d+\$|\([^()]*\))?[-+#0'_^q{space}]*(?:\*(?:\d+\$)?|\d+)?(?:\.(?:\*(?:\d+\$)?|\d*))?"
    r"(?:(?:hh|ll|[hlLjzZtIEO])?[A-Za-z@]|<\w+>)"
)
_OTHERS = r"%L?\d+|[$%#]?\{\{[^{}]*\}\}|[$%#]?\{(?:[^{}]|\{[^{}]*\})*\}|\$[A-Za-z_]\w*|" + ENTITY
_REST = rf"(?P<tag>{HTML_TAG})|(?P<space>[ \t]*[\x00-\x1f][ \x00-\x1f]*| {{2,}})"
# Only where a message is known to be a format string is `% d` a placeholder, as it is not in `50% de`.
_IN_FORMAT = re.compile(
    rf"(?P<percent>%%(?!\w))|(?P<word>%%|(?P<conversion>{_CONVERSION.format(space=' ')})|%[<>']|{_OTHERS})|{_REST}"
)
_IN_TEXT = re.compile(rf"(?P<word>%%|(?<!\d)(?P<conversion>{_CONVERSION.format(space='')})|{_OTHERS})|{_REST}")
_LINE = re.compile(r"(?:[^\s]|(?<=\.)  | (?! ))*(?:\n|\Z)")  # that has no columns
# A line of so many characters was probably wrapped.
_FULL_LINE = 50
_NUMBERED = re.compile(r"%(\d+)\$")


def add_message(builder: Builder, text: str, is_format: bool = False, write: Callable[[str], str] = str) -> int:
    """`write` is how the document writes a code. Returns how many placeholders take their arguments in turn."""
    in_turn = at = 0
    while match := (_IN_FORMAT if is_format else _IN_TEXT).search(text, at):
        builder.text(text[at : match.start()])
        code, at = match[0], match.end()
        if is_format and code[0] != "%" and "%" in code:  # No other code may hide an argument.
            builder.text(code[0])
            at = match.start() + 1
        elif match.lastgroup == "percent":
            builder.text("%")
        elif match["space"]:
            builder.code("wrap" if _only_wraps(text, *match.span()) else "break", write(code))
        elif match["tag"] and (code.startswith("</") or _is_markup(code, text)):
            add_tag(builder, code, write(code))
        else:
            identity = None
            if numbered := _NUMBERED.match(code):
                identity = int(numbered[1])
            elif (code == "{}" and not is_format) or (
                is_format and match["conversion"] and code[1] != "(" and code != "%m"
            ):
                identity = in_turn = in_turn + 1
            builder.code("word", write(code), identity=identity, shown=code)
    builder.text(text[at:])
    return in_turn


def _only_wraps(text: str, start: int, end: int) -> bool:
    """Whether this white space is a margin, or a line's end inside a sentence. The rows of a table stay apart."""
    if not start or end == len(text):
        return True
    before, after = text[max(0, start - _FULL_LINE) : start].rpartition("\n")[2], _LINE.match(text, end)
    if text.count("\n", start, end) != 1 or ends_sentence(before) or not text[end].isalpha() or text[end].isupper():
        return False
    is_flush = text[end - 1] == "\n" and not before.startswith((" ", "\t"))
    return bool(after) and (is_flush or len(before) == _FULL_LINE)


def _is_markup(tag: str, text: str) -> bool:
    """Whether it is a tag, and not a word in angle brackets as in `cat <file>`."""
    name = tag_name(tag)
    return tag.endswith("/>") or name in ("br", "p", "li", "hr") or f"</{name}>" in text.lower()
