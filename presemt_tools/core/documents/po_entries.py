"""The syntax of a PO file: its entries, with the place of each string, so that one can be changed and no other."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from presemt_tools.core.documents.document import Edit
from presemt_tools.errors import PresemtError

_LINE = re.compile(r'[ \t]*(?:(?P<keyword>msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)[ \t]*)?(?P<strings>".*)')
_STRING = re.compile(r'"((?:[^"\\]|\\[abfnrtv"\\\'?0-7]|\\x[0-9A-Fa-f])*)"[ \t]*')
_ESCAPE = re.compile(r"(?:\\[0-7]{1,3}|\\x[0-9A-Fa-f]{1,2})+|\\.")
_ESCAPED = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_ESCAPES = {code: f"\\{code:03o}" for code in range(32)} | {ord(sign): f"\\{name}" for name, sign in _ESCAPED.items()}
_ESCAPES |= {ord('"'): '\\"', ord("\\"): "\\\\"}
_MAY_FOLLOW = {"msgid": ("", "msgctxt"), "msgctxt": ("",), "msgid_plural": ("msgid",), "msgstr": ("msgid",)}


class String(NamedTuple):
    text: str
    start: int  # of its keyword
    end: int


@dataclass(eq=False)
class Entry:
    strings: dict[str, String] = field(default_factory=dict)  # by keyword
    flag_lines: list[String] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)  # the programmer's
    previous: int | None = None  # where its `#|` lines start

    @property
    def flags(self) -> list[str]:
        return [flag.strip() for line in self.flag_lines for flag in line.text[2:].split(",") if flag.strip()]

    @property
    def translations(self) -> dict[str, String]:
        return {keyword: string for keyword, string in self.strings.items() if keyword.startswith("msgstr")}

    def marked(self, is_fuzzy: bool) -> Iterator[Edit]:
        if is_fuzzy == ("fuzzy" in self.flags):
            return
        flags = ["fuzzy", *self.flags] if is_fuzzy else [flag for flag in self.flags if flag != "fuzzy"]
        new = f"#, {', '.join(flags)}\n" * bool(flags)
        place = min(string.start for string in self.strings.values()) if self.previous is None else self.previous
        first, *others = [(line.start, line.end + 1) for line in self.flag_lines] or [(place, place)]
        yield *first, new
        yield from ((*span, "") for span in others)

    def add_comment(self, line: String) -> None:
        if line.text.startswith("#,"):
            self.flag_lines.append(line)
        elif line.text.startswith("#."):
            self.comments.append(line.text[2:].strip())
        elif line.text.startswith("#|") and self.previous is None:
            self.previous = line.start


def read_entries(content: str, fault: Callable[[int, str], PresemtError]) -> Iterator[Entry]:
    """The entries of a PO file, without the obsolete ones."""
    entry, last = Entry(), ""
    for line in re.finditer(r"(?m)^[ \t]*\S.*", content):
        text, match = line[0].strip(), _LINE.fullmatch(line[0])
        keyword = match["keyword"] if match else None
        if last.startswith("msgstr") and (text.startswith("#") or keyword in ("msgctxt", "msgid")):
            yield entry
            entry, last = Entry(), ""
        if text.startswith("#") and not last:
            entry = Entry() if text.startswith("#~") else entry
            entry.add_comment(String(text, *line.span()))
            continue
        if not match or not (keyword or last):
            raise fault(line.start(), "not a line of a PO file; write msgid or msgstr, and a string in quotes")
        if _STRING.sub("", match["strings"]):
            raise fault(line.start(), 'a quote or a backslash is astray; close the string, or write \\" or \\\\')
        text = _ESCAPE.sub(_unescaped, "".join(_STRING.findall(match["strings"])))
        if not keyword:
            entry.strings[last] = String(entry.strings[last].text + text, entry.strings[last].start, line.end())
        elif last in (_MAY_FOLLOW.get(keyword) or _before_form(keyword)):
            entry.strings[last := keyword] = String(text, *line.span())
        else:
            raise fault(line.start(), f"{keyword} cannot follow {last or 'a comment'}; add the line that is missing")
    if last.startswith("msgstr"):
        yield entry
    elif last:
        raise fault(entry.strings[last].start, "this message has no msgstr; add one, or get a whole copy")


def _before_form(keyword: str) -> tuple[str]:
    form = int(keyword[len("msgstr[") : -1])
    return (f"msgstr[{form - 1}]" if form else "msgid_plural",)


def _unescaped(match: re.Match[str]) -> str:
    escapes = match[0].split("\\")[1:]
    if match[0][1] not in "01234567x":
        return _ESCAPED.get(match[0][1], match[0][1])
    return bytes(int(each[1:], 16) if each[0] == "x" else int(each, 8) % 256 for each in escapes).decode(
        errors="replace"
    )


def format_string(keyword: str, text: str) -> str:
    lines = re.findall(r"[^\n]*\n|[^\n]+", text)
    return f"{keyword} " + "\n".join(f'"{line.translate(_ESCAPES)}"' for line in [""] * (len(lines) != 1) + lines)
