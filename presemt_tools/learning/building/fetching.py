"""Getting a file that a recipe names by its address and SHA-256: from $PRESEMT_DATA, the cache, or the network."""

import os
import re
import shutil
import sys
import tempfile
import time
from functools import cache
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.error import HTTPError
from urllib.parse import unquote, urlsplit
from urllib.request import urlopen

from tqdm import tqdm

from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.graph import file_hash
from presemt_tools.pair import layout

SCHEMES = ("https://", "http://")
_PAUSES = (0, 1, 3)
_PATIENCE_SECONDS = 30
_NON_COMMERCIAL = re.compile(r"\bNC\b|non-?commercial", re.IGNORECASE)


def fetched(url: str, digest: str, licence: str) -> Path:
    name = PurePosixPath(unquote(urlsplit(url).path)).name.replace("\0", "").strip(".") or "download"
    path = layout.cache() / "downloads" / digest / name
    for copy in (*_local_files(os.environ.get("PRESEMT_DATA", "")).get(name, ()), path):
        if copy.is_file() and file_hash(copy) == digest:
            return copy
    if licence:
        limit = ", for non-commercial use only; so is a pair built from it" * bool(_NON_COMMERCIAL.search(licence))
        print(f"{name} is under {licence}{limit}.", file=sys.stderr)
    path.parent.mkdir(parents=True, exist_ok=True)
    cause = ""
    for pause in _PAUSES:
        time.sleep(pause)
        try:
            _download(url, digest, path)
            return path
        except (OSError, HTTPException, ValueError) as error:
            cause = str(getattr(error, "reason", error))
            if isinstance(error, HTTPError) and error.code < 500 and error.code not in (408, 429):
                break
    raise PresemtError(f"{url}: cannot be fetched ({cause}); get it some other way, and put it at {path}")


@cache
def _local_files(folder: str) -> dict[str, list[Path]]:
    found: dict[str, list[Path]] = {}
    for parent, _, names in os.walk(os.path.abspath(folder)) if folder else ():
        for name in names:
            found.setdefault(name, []).append(Path(parent, name))
    return found


def _download(url: str, digest: str, path: Path) -> None:
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft = Path(scratch, path.name)
        with urlopen(url, timeout=_PATIENCE_SECONDS) as reply, draft.open("wb") as out:
            size = int(reply.headers.get("Content-Length") or 0) or None
            with tqdm.wrapattr(reply, "read", size, desc=path.name, leave=False, disable=None) as source:
                shutil.copyfileobj(source, out)
        if (found := file_hash(draft)) != digest:
            raise ValueError(f"what came has the SHA-256 {found}, not the recipe's")
        draft.replace(path)
