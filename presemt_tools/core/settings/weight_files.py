"""Weights as a recipe or a built pair holds them, of this release or an earlier one."""

import math
import sys
from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.core.settings.weights import Weights
from presemt_tools.errors import PresemtError

# The weights of mechanisms that releases had, and that did not pay for themselves.
RETIRED = (
    "relation_complement",
    "corpus_place",
    "corpus_form",
    "corpus_governor",
    "subject",
)

# A pair of format 1 lacks these weights, and its own were tuned with these fixed values in their place.
FIXED_IN_FORMAT_1 = {
    "learned_sense": 0,
    "lost_link": 0,
    "inner_article": 0,
    "name_part": 0,
    "order_bonus": 0,
    "corpus_novelty": 1.2,
    "corpus_article": 1.2,
}


def parse_weights(settings: Mapping[str, str], path: Path) -> dict[str, float]:
    values = {}
    for name, text in settings.items():
        if name in RETIRED:
            _say_retired(name, path)
            continue
        if name not in Weights._fields:
            raise PresemtError(f"{path}: no weight is called `{name}`; a built pair's weights.cfg lists those in use")
        try:
            values[name] = float(text)
        except ValueError:
            values[name] = math.nan
        if not math.isfinite(values[name]):
            raise PresemtError(f"{path}: the weight `{name} = {text}` is not a number; write it like 0.5")
    return values


@cache
def _say_retired(name: str, path: Path) -> None:
    """Not of the file that a build wrote into a pair, which is not the user's to mend."""
    if not path.with_name("manifest.json").exists():
        print(f"{path}: the weight `{name}` no longer has an effect; remove it", file=sys.stderr)


def read_weights(path: Path, defaults: Weights | None = None) -> Weights:
    """The [weights] section of a file, which may be a whole recipe."""
    return (defaults or Weights())._replace(**parse_weights(Config(path).section("weights"), path))


def format_weights(weights: Weights, in_use: Collection[str] = Weights._fields) -> str:
    """Of the weights that are not in use, only those that were changed are written."""
    return "[weights]\n" + "".join(
        f"{name} = {value:g}\n"
        for name, value, default in zip(Weights._fields, weights, Weights(), strict=True)
        if name in in_use or value != default
    )
