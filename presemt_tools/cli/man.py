"""Write a man page for every command, from its usage text.

Usage:
  presemt man [options] [FOLDER]

FOLDER is ~/.local/share/man/man1 unless named.

Options:
  -h, --help  Show this text.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from presemt_tools import __version__
from presemt_tools.cli.command import Arguments
from presemt_tools.cli.usage import Usage, usages

_ESCAPES = str.maketrans({"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", "~": r"\(ti"})


def run(arguments: Arguments) -> None:
    folder = Path(arguments["FOLDER"] or "~/.local/share/man/man1").expanduser()
    folder.mkdir(parents=True, exist_ok=True)
    pages = {usage.command.replace(" ", "-"): usage for usage in usages()}
    for name, usage in pages.items():
        (folder / f"{name}.1").write_text("\n".join(_page(name, usage, list(pages))) + "\n", encoding="utf-8")
    print(f"{len(pages)} pages are in {folder}", file=sys.stderr)


def _text(text: str) -> str:
    return r"\&" + text.translate(_ESCAPES)


def _page(name: str, usage: Usage, names: list[str]) -> Iterator[str]:
    yield f'.TH {name.upper()} 1 "" "presemt-tools {__version__}"'
    yield from (".nh", ".ad l", ".SH NAME", rf"{name} \- {usage.summary.rstrip('.').translate(_ESCAPES)}")
    yield from (".SH SYNOPSIS", ".nf", *map(_text, usage.synopsis), ".fi")
    if usage.remarks:
        yield from (".SH DESCRIPTION", "\n.PP\n".join(map(_text, usage.remarks)))
    for heading, entries in usage.entries.items():
        yield f".SH {heading.upper()}"
        yield from (f".TP\n.B {_text(term)}\n{_text(about)}" for term, about in entries.items())
    yield from (".SH EXIT STATUS", "0 on success, 1 for bad data, 2 for bad usage.")
    yield from (".SH SEE ALSO", ", ".join(f"{other}(1)" for other in names if other != name))
