"""Writing tuned weights into a recipe or a file of weights. Only their values change; comments and order stay."""

import configparser
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.config import Config
from presemt_tools.core.files.editing import TextFile
from presemt_tools.core.settings.weight_files import parse_weights
from presemt_tools.errors import PresemtError

_SECTION = "weights"
_REMARK = "# Set by `presemt tune` on "
_COMMENT = re.compile(r"(?:^|(?<=\s))#.*", re.DOTALL)


class _Line(NamedTuple):
    """A line of a .cfg file that is not blank or a comment."""

    at: int
    section: str
    name: str  # of the setting that it starts or continues; empty for a heading
    indent: str
    value: tuple[int, int]  # where in the line its part of the value is


def store_weights(path: Path, section: str, origin: str) -> None:
    """`section` is the text of a [weights] section, and `origin` what they were tuned on."""
    values = _sections(section.splitlines())[_SECTION]
    parse_weights(values, path)
    wanted = {name: dict(settings) for name, settings in Config(path).items()}
    wanted[_SECTION] = wanted.get(_SECTION, {}) | values
    file = TextFile(path)
    origin = "".join(letter if letter.isprintable() else "?" for letter in origin)
    lines = _with_values(file.lines, values, f"{_REMARK}{origin}.", file.line_end)
    with suppress(configparser.Error):
        if _sections(file.as_read(lines)) == wanted:
            file.save(lines)
            return
    raise PresemtError(f"{path}: the weights would not be read back from it; put these in by hand:\n{section.strip()}")


def _sections(lines: list[str]) -> dict[str, dict[str, str]]:
    config = Config()
    config.read_file(lines)
    return {name: dict(settings) for name, settings in config.items()}


def _with_values(old: list[str], values: Mapping[str, str], remark: str, line_end: str) -> list[str]:
    lines = list(old)
    if not any(each.section == _SECTION for each in _parsed(lines)):
        lines += [line_end] * bool(lines and lines[-1].strip()) + [f"[{_SECTION}]{line_end}"]
    parsed = list(_parsed(lines))
    heading, *settings = own = [each for each in parsed if each.section == _SECTION]
    lines[heading.at] += remark + line_end
    missing = dict(values)
    for each in settings:
        if each.name in values:
            start, end = each.value
            lines[each.at] = lines[each.at][:start] + missing.pop(each.name, "") + lines[each.at][end:]
    # A line that is indented further than the setting above would continue it.
    following = next((each for each in parsed if each.at > own[-1].at), heading)
    indent = next((each for each in settings if each.name == own[-1].name), following).indent
    lines[own[-1].at] += "".join(f"{indent}{name} = {value}{line_end}" for name, value in missing.items())
    return [line for line in lines if not line.startswith(_REMARK)]


def _parsed(lines: list[str]) -> Iterator[_Line]:
    """Parse the lines as configparser does, which does not tell where it found things."""
    section = name = depth = ""
    for at, line in enumerate(lines):
        if not (text := _COMMENT.sub("", line).rstrip()):
            continue
        indent = text[: -len(text.lstrip())]
        start = len(indent)
        if not name or len(indent) <= len(depth):
            depth = indent
            if heading := Config.SECTCRE.match(text, start):
                section, name = heading["header"], ""
            else:
                name, _, value = text.partition("=")
                name, start = name.strip(), len(text) - len(value.lstrip())
        yield _Line(at, section, name, indent, (start, len(text)))
