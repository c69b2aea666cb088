"""presemt build: from a recipe to a built pair."""

import hashlib
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from presemt_tools import __version__
from presemt_tools.core.files.limits import Memory
from presemt_tools.core.settings.methods import format_methods
from presemt_tools.core.settings.weight_files import format_weights
from presemt_tools.core.settings.weights import UNTUNED, Weights, default_weights, is_for_pairs, weights_in_use
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.graph import code_hash, remove_unused_steps
from presemt_tools.learning.building.install import copy, replacing
from presemt_tools.learning.building.making import LEAST_PAIRS_TO_TUNE, BuildOptions, Made, make, methods_of
from presemt_tools.learning.building.recipe import DICTIONARY_OPTIONS, TEXT_OPTIONS, Recipe
from presemt_tools.learning.building.runner import Workers
from presemt_tools.learning.building.sides import Side
from presemt_tools.pair.layout import FILES, FORMAT, read_manifest
from presemt_tools.tgen.confidence import write_confidence

# What the last build tried, tuned and learned holds while the size of each kind of input stays within this factor.
_LITTLE_CHANGE = 1.2


def build(recipe: Recipe, workers: Workers, memory: Memory, options: BuildOptions, folder: Path, jobs: int) -> None:
    """Build what is stale, and put the pair in `folder`."""
    named = _named_weights(recipe, options)
    basis = _basis(recipe, named)
    tuning, learned = (_still_valid(folder, part, basis) for part in ("tuning", "learned"))
    has_weights = bool(named) or (recipe.has_weights() and not recipe.named_weights())
    is_open = not tuning and (not has_weights or Side(recipe, "source").is_undecided)
    earlier = () if is_open else learned.get("folders", ())
    options = options._replace(cuts=tuning.get("cuts"), methods=tuning.get("methods"), earlier=earlier)
    made = make(recipe, workers, memory, options, later_phases=1)

    def quietly(own: BuildOptions) -> Made:
        return make(recipe, workers, memory, own, later_phases=0, reports=False)

    if is_open and made.pairs >= LEAST_PAIRS_TO_TUNE:
        from presemt_tools.learning.tuning.trials import settle  # It is slow to import, and mostly not needed.

        print("Trying and tuning on held-out sentence pairs, since the recipe leaves that open.", file=sys.stderr)
        options, tuned, chrf, confidence = settle(recipe, options, quietly, named if has_weights else None, jobs)
        tuning = {"basis": basis, "cuts": options.cuts, "methods": options.methods, "chrF": round(chrf, 1)}
        tuning["confidence"] = confidence
        tuning["weights"] = (
            {} if has_weights else {name: getattr(tuned, name) for name in weights_in_use(methods_of(recipe, options))}
        )
        made = quietly(options)._replace(runner=made.runner)
    weights = default_weights(made.kit.methods)._replace(**tuning.get("weights", {}) | named)
    manifest = {
        "format": FORMAT,
        "built by": f"presemt-tools {__version__}",
        "source": recipe.language("source"),
        "target": recipe.language("target"),
        "recipe": str(recipe.path),
        "options": options._asdict(),
        "tuning": tuning,
        "learned": learned if made.kit.earlier else {"basis": basis, "folders": made.lasting},
        "inputs": made.inputs,
    }
    shown = Weights._fields if made.kit.methods.has_lemmas else [*weights_in_use(made.kit.methods), *UNTUNED]
    with replacing(folder, manifest) as draft:
        for name, path in made.files.items():
            copy(path, folder / name, draft / name)
        (draft / FILES["methods"]).write_text(format_methods(made.kit.methods))
        (draft / FILES["weights"]).write_text(format_weights(weights, shown))
        if tuning:
            write_confidence(tuning["confidence"], draft / FILES["confidence"])
    if tuning:
        print(f"Expect a chrF of about {tuning['chrF']:.0f} on new text like the sentence pairs.", file=sys.stderr)
    print(f"{made.runner.announce('Installed')} in {folder}", file=sys.stderr)
    remove_unused_steps()


def _named_weights(recipe: Recipe, options: BuildOptions) -> dict[str, float]:
    named = recipe.named_weights()
    if not methods_of(recipe, options).has_lemmas and "sense" in named and not is_for_pairs(named):
        print(
            f"{recipe.path}: its [weights] are for lemmas, which this pair does not use, so they are left out.",
            file=sys.stderr,
        )
        return {}
    return named


def _basis(recipe: Recipe, named: dict[str, float]) -> dict[str, Any]:
    """What trials and tuning depend on: the code and the settings exactly, and the inputs by their size."""
    code = code_hash(Path(__file__).resolve())
    sides = [
        [each.place for each in Side(recipe, name).resources] + recipe.codes(name) for name in ("source", "target")
    ]
    settings = repr([code, sides, sorted(recipe.named_methods().items()), named, recipe.has_weights()])
    inputs = [
        [each for own in recipe.sentences() for each in own],
        recipe.resources("dictionaries", "files", DICTIONARY_OPTIONS),
        [*recipe.resources("corpus", "text", TEXT_OPTIONS), *recipe.resources("corpus", "surface model")],
    ]
    sizes = [sum(path.stat().st_size for each in own if each.is_local for path in each.paths()) for own in inputs]
    return {"settings": hashlib.sha256(settings.encode()).hexdigest()[:20], "sizes": sizes}


def _still_valid(folder: Path, part: str, basis: dict[str, Any]) -> dict[str, Any]:
    """That part of the last build's manifest, if its basis was like this one."""
    with suppress(PresemtError):
        last = dict(read_manifest(folder).get(part, {}))
        return last if _is_alike(basis, last.get("basis")) else {}
    return {}


def _is_alike(basis: dict[str, Any], last: dict[str, Any] | None) -> bool:
    if not last or last["settings"] != basis["settings"]:
        return False
    slack = basis["sizes"][0] // 100  # A first few rows of a dictionary change little either.
    return all(
        max(both) <= _LITTLE_CHANGE * min(both) + slack for both in zip(basis["sizes"], last["sizes"], strict=True)
    )
