"""presemt pack: a pair's files as they are, but its large language models as the texts that they come from."""

import json
import os
import zipfile
from pathlib import Path

from presemt_tools.core.files.limits import Memory
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES
from presemt_tools.learning.building.graph import file_hash
from presemt_tools.learning.building.making import BuildOptions, make
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.runner import Workers
from presemt_tools.learning.building.safekeeping import stored_files
from presemt_tools.learning.ssel.templates import TemplateSettings
from presemt_tools.pair import layout
from presemt_tools.tools.sharing import installed
from presemt_tools.tools.sharing.contents import (
    CONTENTS,
    CREDITS,
    KIT,
    NAME,
    PACKED,
    Contents,
    contents_of,
    stored_with,
)
from presemt_tools.tools.sharing.credits import credits


def pack(folder: Path, output: Path, workers: Workers, memory: Memory, scratch: Path) -> None:
    """`scratch` is an empty folder beside `output`."""
    manifest = layout.read_manifest(folder)
    if manifest["format"] < layout.FORMAT and PACKED not in manifest:
        raise PresemtError(f"{folder}: built by an older version; run `presemt build` for it before you pack it")
    if not NAME.fullmatch(folder.name):
        raise PresemtError(f"{folder}: a packed pair's name has only letters, digits, spaces and .+@-_; rename it")
    files = {path.name: path for name in (*layout.FILES.values(), layout.LINKS) if (path := folder / name).is_file()}
    files |= _listed(folder / layout.FILES["tagger"], layout.FILES["tagger"])
    if contents := contents_of(folder):
        files |= _listed(folder / KIT, KIT) | {CREDITS: folder / CREDITS}
        stored = {store: stored_with(folder, store) for store in (SENTENCES, GLOSSARY)}
    else:
        recipe = Recipe(Path(manifest["recipe"]))
        options = BuildOptions(**manifest["options"])
        contents = _add_kit(files, recipe, options, workers, memory, scratch)
        stored = {store: stored_files(recipe, store) for store in (SENTENCES, GLOSSARY)}
    for store, paths in stored.items():
        store.write(store.read_all(paths), scratch / store.name)
        files[f"{KIT}/{store.name}"] = scratch / store.name
    for key in contents.models:
        del files[layout.FILES[key]]
    listed = {name: (path.stat().st_size, file_hash(path)) for name, path in sorted(files.items())}
    draft = scratch / "pair.zip"
    with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        archive.writestr(CONTENTS, json.dumps(contents._replace(name=folder.name, files=listed).as_json(), indent=1))
        for name in listed:
            archive.write(files[name], name)
    os.replace(draft, output)


def _listed(folder: Path, name: str) -> dict[str, Path]:
    return {f"{name}/{path.relative_to(folder)}": path for path in folder.rglob("*") if path.is_file()}


def _add_kit(
    files: dict[str, Path], recipe: Recipe, options: BuildOptions, workers: Workers, memory: Memory, scratch: Path
) -> Contents:
    made = make(recipe, workers, memory, options, later_phases=0, reports=False)
    sentences, taggers, tools = made.kit.sentences, made.kit.taggers, made.kit.tools
    files |= _listed(sentences, installed.SENTENCES_FOLDER) | _listed(taggers[1], installed.TAGGER_FOLDER)
    if tools:
        files[f"{installed.CHUNKER_FOLDER}/{tools.chunker.name}"] = tools.chunker
    files[CREDITS] = scratch / CREDITS
    files[CREDITS].write_text(credits(recipe.name, made.resources), encoding="utf-8")
    models = {}
    for key, (texts, order, prune) in made.corpus.model_sources().items():
        # A model that was replaced, or whose recipe has changed since, goes in as it is.
        if not options.by_lmplz and file_hash(made.files[layout.FILES[key]]) == file_hash(files[layout.FILES[key]]):
            files |= {f"{KIT}/{key}/{number:06}": text for number, text in enumerate(texts)}
            models[key] = [order, *prune]
    return Contents(
        recipe.name,
        [recipe.codes("source"), recipe.codes("target")],
        list(tools.templates if tools else TemplateSettings()),
        models,
        {},
    )
