"""The list of contents of a packed pair, which is a zip file. Nothing in it is trusted until it is checked here."""

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.corrections import Store
from presemt_tools.learning.building.safekeeping import kept_for
from presemt_tools.pair import layout

FORMAT = 1
CONTENTS = "contents.json"
CREDITS = "CREDITS.txt"
# The folder of an installed pair with what `presemt learn` and `presemt pack` would else get from its recipe.
KIT = "kit"
# Its manifest has the file's list of contents under this key.
PACKED = "packed"
MODELS = ("surface-model", "lemma-model", "head-model")
NAME = re.compile(r"\w[\w .+@-]{0,99}")
_PLAIN = r"[A-Za-z0-9][\w.-]{0,99}"
_OWN = "|".join(re.escape(name) for name in (*layout.FILES.values(), layout.LINKS, CREDITS) if name != "tagger")
_MEMBER = re.compile(rf"{_OWN}|tagger/{_PLAIN}|{KIT}/{_PLAIN}(?:/{_PLAIN})?")


class Contents(NamedTuple):
    name: str
    codes: list[list[str]]  # of the source and the target language
    templates: list[float]  # the recipe's [templates]
    models: dict[str, list[int]]  # those that are estimated at install: the order, then the counts for pruning
    files: dict[str, tuple[int, str]]  # the size and the SHA-256 of each

    def as_json(self) -> dict[str, Any]:
        return {"format": FORMAT, "pair format": layout.FORMAT, **self._asdict()}


def contents_of(folder: Path) -> Contents | None:
    """The list of contents of an installed pair; None for one that was built here."""
    manifest = layout.read_manifest(folder)
    return parse_contents(json.dumps(manifest[PACKED]), folder / layout.MANIFEST) if PACKED in manifest else None


def stored_with(folder: Path, store: Store) -> list[Path]:
    """An installed pair's files of this store: the one that it came with, and then the user's."""
    return [folder / KIT / store.name, kept_for(folder.name) / store.name]


def parse_contents(text: bytes | str, path: Path) -> Contents:
    try:
        given = json.loads(text)
        if given["format"] > FORMAT or given["pair format"] > layout.FORMAT:
            raise PresemtError(f"{path}: packed in a format newer than this program's; upgrade presemt-tools")
        contents = Contents(
            given["name"],
            [list(own) for own in given["codes"]],
            [float(each) for each in given["templates"]],
            {key: [int(each) for each in own] for key, own in given["models"].items()},
            {name: (int(size), str(digest)) for name, (size, digest) in given["files"].items()},
        )
        odd = [
            each
            for each in (contents.name, *(code for own in contents.codes for code in own))
            if not NAME.fullmatch(each)
        ]
        odd += [name for name, (size, _) in contents.files.items() if size < 0 or not _MEMBER.fullmatch(name)]
        odd += [key for key, own in contents.models.items() if key not in MODELS or len(own) < 2]
        if len(contents.codes) != 2 or not all(contents.codes) or len(contents.templates) != 3:
            raise ValueError
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
        raise PresemtError(f"{path}: its list of contents is damaged; get a whole copy") from None
    if odd:
        raise PresemtError(f"{path}: it names {odd[0]!r}, which no pair has; it is not installed")
    return contents
