"""Where corrections are kept: beside a user's own recipe, and for a shipped or installed pair under $PRESEMT_HOME."""

import fcntl
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from presemt_tools.core.files.editing import replace_content
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES, Store
from presemt_tools.learning.building.graph import file_hash
from presemt_tools.learning.building.recipe import Recipe, shipped_recipes
from presemt_tools.learning.building.stored_tables import key_of
from presemt_tools.pair import layout

KEPT = "corrections.d"
# The hashes of the files that have been taken over from inside the package, so that what is forgotten stays so.
_TAKEN = "taken-over.txt"
_held: set[Path] = set()


def kept_for(name: str) -> Path:
    return layout.home() / KEPT / name


def is_shipped(recipe: Path) -> bool:
    """Whether this pair.cfg came with the package, also with another installation or one that is gone."""
    data = recipe.parent.parent.parent
    is_in_data = recipe.parent.name in shipped_recipes() and recipe.parent.parent == data.parent / "data/pairs"
    return is_in_data and ((data / "languages/und").is_dir() or not recipe.exists())


def folder_for(recipe: Path) -> Path:
    """The folder with the corrections of this pair.cfg."""
    if not is_shipped(recipe):
        return recipe.parent
    name = recipe.parent.name
    for old in dict.fromkeys((recipe, *_built_from(name), shipped_recipes()[name])):
        _take_over(old.parent, kept_for(name))
    return kept_for(name)


def stored_files(recipe: Recipe, store: Store) -> list[Path]:
    """The store's file for the recipe and for each that it extends, the base first."""
    return [folder_for(path) / store.name for path in recipe.lineage()]


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """One process at a time. The system frees the lock of one that is killed."""
    folder.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(folder, os.O_RDONLY)
    is_new = folder not in _held
    try:
        if is_new:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            _held.add(folder)
        yield
    finally:
        if is_new:
            _held.discard(folder)
        os.close(descriptor)


@contextmanager
def on_trial(path: Path) -> Iterator[None]:
    """If the block fails, the file is put back, or every later build might fail too. An interrupt is no failure."""
    old = path.read_bytes() if path.exists() else None
    try:
        yield
    except Exception:
        if path.exists() and path.read_bytes() != old:
            if old is None:
                path.resolve().unlink()
            else:
                replace_content(path, old)
            print(f"Nothing was learned, and {path} is as it was.", file=sys.stderr)
        raise


def _built_from(name: str) -> list[Path]:
    with suppress(PresemtError, KeyError):
        if is_shipped(recipe := Path(layout.read_manifest(layout.home() / name)["recipe"])):
            return [recipe]
    return []


def _take_over(old: Path, new: Path) -> None:
    """Copy corrections that a release kept inside the package, once. The old files stay, as they may be read-only."""
    for store in (each for each in (SENTENCES, GLOSSARY) if (old / each.name).is_file()):
        source, target = old / store.name, new / store.name
        with locked(new), (new / _TAKEN).open("a+") as taken:
            taken.seek(0)
            if file_hash(source) in taken.read().split():
                continue
            if target.exists():
                own = store.read(target)
                known = set(map(key_of, own))
                store.write([*own, *(row for row in store.read(source) if key_of(row) not in known)], target)
            else:
                replace_content(target, source.read_bytes())
            print(file_hash(source), file=taken)
