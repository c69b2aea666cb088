"""Choosing the reader for a dictionary file."""

import sys
from collections.abc import Iterator
from pathlib import Path

from presemt_tools.core.files.spreadsheets import may_be_workbook
from presemt_tools.core.files.textfile import read_start
from presemt_tools.core.files.xmlfile import local_name, looks_like_xml, read_xml
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.bidix import read_bidix
from presemt_tools.learning.dictionaries.dictd import read_dictd
from presemt_tools.learning.dictionaries.dix import read_dix
from presemt_tools.learning.dictionaries.entry import UNKNOWN_TAG, Entry, Extras, Skipped
from presemt_tools.learning.dictionaries.flextext import read_flextext
from presemt_tools.learning.dictionaries.kaikki import looks_like_json, read_kaikki
from presemt_tools.learning.dictionaries.lift import read_lift
from presemt_tools.learning.dictionaries.presemt_xml import read_presemt_xml
from presemt_tools.learning.dictionaries.sfm import looks_like_sfm, read_sfm
from presemt_tools.learning.dictionaries.stardict import read_stardict
from presemt_tools.learning.dictionaries.table import read_dictionary_table
from presemt_tools.learning.dictionaries.tbx import TBX_ROOTS, read_tbx
from presemt_tools.learning.dictionaries.tei import read_tei
from presemt_tools.learning.dictionaries.wiktionary import looks_like_tabfile, read_tabfile
from presemt_tools.pmg.analysis.tagmap import TagMap

_COMPRESSED = (".gz", ".xz", ".bz2", ".dz")
_LTTOOLBOX_START = b"LTTB"
# A file of so many bytes gets a warning if it gives fewer than one entry in so many.
_LARGE, _MOST_BYTES_PER_ENTRY = 20_000, 5_000
_SHOWN_LABELS = 8
_UNKNOWN_LAYOUT = "its translations may stand where this reader does not look"
_FORMATS = "a table, Apertium's .dix or .bin, FreeDict's .tei or .index, LIFT, SFM, StarDict, or PRESEMT's XML"


def read_dictionary(
    path: Path,
    left: TagMap,
    right: TagMap,
    skipped: Skipped,
    *,
    reverse: bool = False,
    extras: Extras | None = None,
    may_be_empty: bool = False,
) -> Iterator[Entry]:
    """The entries, left to right as in the file. `reverse` only tells which direction a .dix should favour."""
    before = skipped.copy()
    extras = extras or Extras()
    entries = _choose_reader(path, left, right, skipped, reverse, extras)
    count = 0
    for entry in entries:
        count += 1
        yield entry
    losses, size = skipped - before, path.stat().st_size
    if unknown := extras.unknown_tags:
        labels = ", ".join(f"`{label}`" for label, _ in unknown.most_common(_SHOWN_LABELS))
        skipped[f"{UNKNOWN_TAG}: {labels}"] += unknown.total()
    if may_be_empty:
        return
    causes = "; ".join(f"{times:,}: {reason}" for reason, times in losses.most_common())
    if not count and (losses or size > _MOST_BYTES_PER_ENTRY):
        raise PresemtError(f"{path}: every entry is left out ({causes or _UNKNOWN_LAYOUT}); see docs/reference.md")
    if size > _LARGE and (count * _MOST_BYTES_PER_ENTRY < size or count < losses.total()):
        print(
            f"{path}: warning: only {count:,} entries in {size:,} bytes ({causes or _UNKNOWN_LAYOUT})", file=sys.stderr
        )


def _choose_reader(
    path: Path, left: TagMap, right: TagMap, skipped: Skipped, reverse: bool, extras: Extras
) -> Iterator[Entry]:
    suffix = (path.with_suffix("") if path.suffix.lower() in _COMPRESSED else path).suffix.lower()
    if suffix == ".index":
        return read_dictd(path, skipped, extras)
    if suffix == ".ifo":
        return read_stardict(path, skipped, extras)
    if suffix in (".idx", ".syn"):
        raise PresemtError(f"{path}: this is a part of a StarDict dictionary; name the .ifo file beside it")
    if suffix == ".dict" and path.suffix == ".dz":
        raise PresemtError(f"{path}: this is the text of a dictd dictionary; name the .index or .ifo file beside it")
    content = read_start(path)
    if suffix == ".bin" or content.startswith(_LTTOOLBOX_START):
        return read_bidix(path, left, right, skipped)
    if may_be_workbook(content):
        return read_dictionary_table(path, left, skipped, extras)
    if suffix == ".jsonl" or looks_like_json(content):
        return read_kaikki(path, skipped, extras)
    if suffix == ".sfm" or looks_like_sfm(content):
        return read_sfm(path, skipped, extras)
    if looks_like_tabfile(content) and not looks_like_xml(content):
        return read_tabfile(path, skipped, extras)
    if suffix not in (".dix", ".tei", ".xml", ".lift", ".flextext") and not (
        looks_like_xml(content) and suffix not in (".tsv", ".csv")
    ):
        return read_dictionary_table(path, left, skipped, extras)
    root = read_xml(path)
    if root.tag == "lift" and root.find("entry") is not None:
        return read_lift(path, root, skipped, extras)
    if local_name(root) in TBX_ROOTS:
        return read_tbx(path, root, skipped, extras)
    if root.find("interlinear-text") is not None:
        return read_flextext(path, root, skipped, extras)
    if root.find(".//{*}slLemma") is not None:
        return read_presemt_xml(root, skipped)
    if root.find("section") is not None:
        return read_dix(path, root, left, right, skipped, reverse)
    if root.find(".//{*}entry/{*}form") is not None:
        return read_tei(root, skipped)
    raise PresemtError(
        f"{path}, line {root.sourceline}: <{local_name(root)}> holds no dictionary entries; name a file in {_FORMATS}"
    )
