"""The weights of the log-linear score. Each stage scales its own evidence; `presemt tune` sets them all."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from presemt_tools.config import Config
from presemt_tools.errors import PresemtError


class Weights(NamedTuple):
    """The surface language model, in log10, has the fixed weight 1."""

    # ssel
    sense: float = 1.0
    cognate: float = 0.5
    frequency: float = 0.15
    function_word: float = 0.6
    deletion: float = 0.1
    inflection: float = 1.0
    insertion: float = 0.6
    restored: float = 0.5
    auxiliary: float = 0.3
    order: float = 0.6
    multiword: float = 0.5
    name: float = 1.5
    unlisted: float = 2.0
    common_noun: float = 0.5
    # tdis
    heads: float = 0.45
    lemmas: float = 0.1
    # tord
    corpus_order: float = 0.3
    corpus_compound: float = 0.5
    corpus_function_word: float = 0.2
    # tgen
    word_bonus: float = 0.6
    unseen_word: float = 4.0
    unseen_name: float = 3.5
    form: float = 0.5
    agreement: float = 2.0
    subject: float = 0.7
    frame: float = 0.3


def parse_weights(settings: Mapping[str, str], path: Path) -> Weights:
    values = {}
    for name, text in settings.items():
        if name not in Weights._fields:
            raise PresemtError(f"{path}: no weight is called `{name}`; there are {', '.join(Weights._fields)}")
        try:
            values[name] = float(text)
        except ValueError:
            values[name] = math.nan
        if not math.isfinite(values[name]):
            raise PresemtError(f"{path}: the weight `{name} = {text}` is not a number; write it like 0.5")
    return Weights(**values)


def read_weights(path: Path) -> Weights:
    """The [weights] section of a file, which may be a whole recipe."""
    return parse_weights(Config(path).section("weights"), path)


def format_weights(weights: Weights) -> str:
    return "[weights]\n" + "".join(f"{name} = {value:g}\n" for name, value in weights._asdict().items())
