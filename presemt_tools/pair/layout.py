"""Where built pairs live, and the files in one."""

import json
import os
from pathlib import Path
from typing import Any

from presemt_tools.errors import PresemtError

FORMAT = 3
DEFAULT_PAIR = "spa-eng"
MANIFEST = "manifest.json"
LINKS = "links.tsv"
# What a step of the build has to tell the user.
REPORT = "report.txt"

# Each file by the flag that can stand in for it.
FILES = {
    "tagger": "tagger",
    "capitals": "capitals.trie",
    "phraser": "phraser.tsv",
    "crf-phraser": "phraser.crf",
    "dictionary": "dictionary.trie",
    "glossary": "glossary.trie",
    "memory": "memory.trie",
    "recent": "recent.tsv",
    "respelling": "respelling.trie",
    "endings": "endings.tsv",
    "realignments": "realignments.tsv",
    "examples": "examples.tsv",
    "patterns": "patterns.tsv",
    "thesaurus": "thesaurus.trie",
    "mirror": "mirror.tsv",
    "swaps": "swaps.tsv",
    "word-orders": "word-orders.tsv",
    "choices": "choices.tsv",
    "constructions": "constructions.trie",
    "phrase-pairs": "phrase-pairs.trie",
    "joint-model": "joint.trie",
    "negators": "negators.tsv",
    "clauses": "clauses.tsv",
    "analyses": "analyses.tsv",
    "source-forms": "source-forms.trie",
    "pronouns": "pronouns.tsv",
    "head-model": "heads.klm",
    "lemma-model": "lemmas.klm",
    "relations": "relations.trie",
    "tag-model": "tags.klm",
    "vectors": "vectors.trie",
    "som": "som.trie",
    "phrases": "phrases.trie",
    "neighbours": "neighbours.trie",
    "composites": "composites.trie",
    "function-words": "function-words.tsv",
    "forms": "forms.trie",
    "frames": "frames.trie",
    "language": "target.cfg",
    "surface-model": "surface.klm",
    "sentence-model": "sentences.klm",
    "classes": "classes.trie",
    "class-model": "classes.klm",
    "pieces": "pieces.tsv",
    "piece-model": "pieces.klm",
    "contractions": "contractions.tsv",
    "confidence": "confidence.tsv",
    "methods": "methods.cfg",
    "weights": "weights.cfg",
}


def home() -> Path:
    if named := os.environ.get("PRESEMT_HOME"):
        return Path(named).expanduser()
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "presemt"


def cache() -> Path:
    return Path(os.environ.get("PRESEMT_CACHE") or home() / ".cache").expanduser().absolute()


def built_pairs() -> list[Path]:
    return sorted(path.parent for path in home().glob(f"*/{MANIFEST}") if not path.parent.name.startswith("."))


def find_pair(name: str | None) -> Path:
    """The folder of the named pair, else of $PRESEMT_PAIR, else of the only built pair, else of the default."""
    name = name or os.environ.get("PRESEMT_PAIR")
    if not name:
        built = built_pairs()
        name = built[0].name if len(built) == 1 else DEFAULT_PAIR
    candidates = [Path(name)] if os.sep in name else [home() / name, Path(name)]
    for folder in candidates:
        if (folder / MANIFEST).is_file():
            return folder
    others = ", ".join(folder.name for folder in built_pairs())
    raise PresemtError(
        f"{candidates[0]}: no pair is built here; run `presemt build {name}`"
        + (f", or choose one with -p: {others}" if others else "")
    )


def read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / MANIFEST
    try:
        manifest: dict[str, Any] = json.loads(path.read_bytes())
        newer = manifest["format"] > FORMAT
    except (OSError, ValueError, KeyError, TypeError):
        raise PresemtError(f"{path}: damaged; run `presemt build` for this pair again") from None
    if newer:
        raise PresemtError(f"{path}: format {manifest['format']} is newer than this program's; upgrade presemt-tools")
    return manifest
