"""Getting a file that a recipe names by its address and SHA-256: from $PRESEMT_DATA, the cache, or the network."""

import os
import re
import shutil
import sys
import tempfile
import time
from functools import cache
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from tqdm import tqdm

from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.graph import file_hash
from presemt_tools.pair import layout

SCHEMES = ("https://", "http://")
_PAUSES = (0, 1, 3)
_PATIENCE_SECONDS = 30
_AS_STORED = {"Accept-Encoding": "identity"}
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
    try:
        _download(url, digest, path)
    except PresemtError as cause:
        raise PresemtError(f"{url}: cannot be fetched ({cause}); get it some other way, and put it at {path}") from None
    return path


@cache
def _local_files(folder: str) -> dict[str, list[Path]]:
    found: dict[str, list[Path]] = {}
    for parent, _, names in os.walk(os.path.abspath(folder)) if folder else ():
        for name in names:
            found.setdefault(name, []).append(Path(parent, name))
    return found


def _download(url: str, digest: str, path: Path) -> None:
    """Try again after each pause. The retries of `requests` cover only the headers, not a body that breaks off."""
    import requests
    from urllib3.exceptions import HTTPError, ProtocolError

    for pause in _PAUSES:
        time.sleep(pause)
        try:
            with (
                requests.get(url, headers=_AS_STORED, stream=True, timeout=_PATIENCE_SECONDS) as reply,
                tempfile.TemporaryDirectory(dir=path.parent) as scratch,
            ):
                reply.raise_for_status()
                draft, size = Path(scratch, path.name), reply.raw.length_remaining
                progress = tqdm.wrapattr(reply.raw, "read", size, desc=path.name, leave=False, disable=None)
                with progress as source, draft.open("wb") as out:
                    shutil.copyfileobj(source, out)
                if (found := file_hash(draft)) == digest:
                    draft.replace(path)
                    return
                cause = f"what came has the SHA-256 {found}, not the recipe's"
        except requests.HTTPError:
            cause = f"{reply.status_code} {reply.reason}"
            if reply.status_code < 500 and reply.status_code not in (408, 429):
                break
        except ProtocolError:
            cause = "the reply was cut short"
        except (OSError, HTTPError, ValueError) as error:
            cause = str(_first_cause(error))
    raise PresemtError(cause)


def _first_cause(error: BaseException) -> BaseException:
    """The innermost exception, since each layer of `requests` wraps the one below."""
    return _first_cause(earlier) if (earlier := error.__cause__ or error.__context__) else error
