"""Putting a finished pair in place, so that an interrupted build leaves the previous one usable."""

import json
import shutil
import signal
import tempfile
from collections.abc import Mapping
from pathlib import Path

from presemt_tools import __version__
from presemt_tools.errors import PresemtError
from presemt_tools.methods import Methods, format_methods
from presemt_tools.pair import layout
from presemt_tools.pair.recipe import RECIPE_FILE, Recipe
from presemt_tools.weights import Weights, format_weights

_INTERRUPTIONS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}


def install(
    recipe: Recipe, files: Mapping[str, Path], methods: Methods, weights: Weights, inputs: Mapping[str, str]
) -> Path:
    folder = layout.home() / recipe.name
    if folder.exists() and ((folder / RECIPE_FILE).exists() or not (folder / layout.MANIFEST).exists()):
        raise PresemtError(f"{folder}: in the way, and not a built pair; move it, or set PRESEMT_HOME elsewhere")
    folder.parent.mkdir(parents=True, exist_ok=True)
    manifest = {
        "format": layout.FORMAT,
        "built by": f"presemt-tools {__version__}",
        "source": recipe.language("source"),
        "target": recipe.language("target"),
        "recipe": str(recipe.path),
        "inputs": inputs,
    }
    with tempfile.TemporaryDirectory(prefix=f".{recipe.name}-", dir=folder.parent) as scratch:
        draft = Path(scratch) / "new"
        draft.mkdir()
        for name, path in files.items():
            # Copies, not links: users edit the tables of a pair, and the cache must stay true.
            (shutil.copytree if path.is_dir() else shutil.copyfile)(path, draft / name)
        (draft / layout.FILES["methods"]).write_text(format_methods(methods))
        (draft / layout.FILES["weights"]).write_text(format_weights(weights))
        (draft / layout.MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n")
        signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTIONS)
        try:
            if folder.exists():
                folder.rename(Path(scratch) / "old")
            draft.rename(folder)
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _INTERRUPTIONS)
    return folder
