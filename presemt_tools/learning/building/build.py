"""presemt build: from a recipe to a built pair."""

import sys
from collections.abc import Callable
from pathlib import Path

from presemt_tools import __version__
from presemt_tools.core.files.limits import Memory
from presemt_tools.core.settings.methods import format_methods
from presemt_tools.core.settings.weights import Weights, format_weights
from presemt_tools.learning.building.choosing import prefers_cuts
from presemt_tools.learning.building.graph import remove_unused_steps
from presemt_tools.learning.building.install import copy, replacing
from presemt_tools.learning.building.making import BuildOptions, Made, make
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.runner import Workers
from presemt_tools.learning.building.sides import Side
from presemt_tools.pair.layout import FILES, FORMAT


def build(
    recipe: Recipe,
    workers: Workers,
    memory: Memory,
    options: BuildOptions,
    folder: Path,
    tune: Callable[[Made], Weights],
) -> None:
    """Build what is stale, and put the pair in `folder`. `tune` finds the weights, if the recipe has none."""
    weights = recipe.weights()
    if options.cuts is None and Side(recipe, "source").is_undecided:
        options = options._replace(cuts=prefers_cuts(recipe, workers, memory, options))
    made = make(recipe, workers, memory, options, later_phases=1)
    weights = weights if recipe.has_weights() else tune(made)
    manifest = {
        "format": FORMAT,
        "built by": f"presemt-tools {__version__}",
        "source": recipe.language("source"),
        "target": recipe.language("target"),
        "recipe": str(recipe.path),
        "options": options._asdict(),
        "inputs": made.inputs,
    }
    with replacing(folder, manifest) as draft:
        for name, path in made.files.items():
            copy(path, folder / name, draft / name)
        (draft / FILES["methods"]).write_text(format_methods(recipe.methods()))
        (draft / FILES["weights"]).write_text(format_weights(weights))
    print(f"{made.runner.announce('Installed')} in {folder}", file=sys.stderr)
    remove_unused_steps()
