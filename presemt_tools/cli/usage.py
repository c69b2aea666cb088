"""The usage strings of all commands, taken apart for the man pages and shell completion."""

import re
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from presemt_tools.cli import presemt
from presemt_tools.cli.stage import COMMON_OPTIONS

STAGES = ("pmg", "ssel", "tdis", "tord", "tesel", "tgen")
_HEADING = re.compile(r"^(\w+):\n", re.MULTILINE)
_ENTRY = re.compile(r"^  (\S.*?) {2,}(.*(?:\n {4,}.*)*)", re.MULTILINE)


class Usage(NamedTuple):
    command: str  # as it is typed
    summary: str
    synopsis: list[str]
    remarks: list[str]
    entries: dict[str, dict[str, str]]  # by heading, such as Options: each term and its description

    @property
    def flags(self) -> list[str]:
        return [flag for term in self.entries.get("Options", ()) for flag in re.findall(r"(?<!\S)--?[\w-]+", term)]


def usages() -> list[Usage]:
    def text(module: str) -> str:
        return str(import_module(f"presemt_tools.cli.{module}").__doc__)

    return [
        _parse("presemt", text("presemt")),
        *(_parse(f"presemt {name}", _docstring(name)) for name in presemt.COMMANDS),
        *(_parse(name, text(name) + COMMON_OPTIONS) for name in STAGES),
        _parse("trank", text("trank")),
        _parse("xfer", text("xfer")),
    ]


def _docstring(module: str) -> str:
    """Read as text, since importing some commands takes a second, and completion runs whenever a shell starts."""
    return Path(__file__).with_name(f"{module}.py").read_text(encoding="utf-8").split('"""')[1]


def _parse(command: str, text: str) -> Usage:
    summary, *paragraphs = text.strip().split("\n\n")
    usage = Usage(command, summary, [], [], {})
    for paragraph in paragraphs:
        if not (heading := _HEADING.match(paragraph)):
            usage.remarks.append(" ".join(paragraph.split()))
        elif heading[1] == "Usage":
            usage.synopsis.extend(line.strip() for line in paragraph.splitlines()[1:])
        else:
            usage.entries[heading[1]] = {term: " ".join(about.split()) for term, about in _ENTRY.findall(paragraph)}
    return usage
