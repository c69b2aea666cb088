"""Learning a pair's tables again without some of its sentence pairs, which can then serve as a tune set."""

import math
from pathlib import Path
from typing import NamedTuple

from presemt_tools.learning.building.graph import Step
from presemt_tools.learning.building.making import Made
from presemt_tools.learning.building.steps import learning
from presemt_tools.pair.layout import FILES

_FOLDS = 4
_ENOUGH_LINES = 1000


class Fold(NamedTuple):
    texts: list[tuple[str, str]]
    files: dict[str, Path]  # the tables that have not seen them, by the keys of FILES


def learn_folds(made: Made, most: int = _FOLDS) -> list[Fold]:
    """Of many sentence pairs, only as many are held out as tuning needs. Of too few, none are."""
    (sentences, _, tools), corrections, runner = made.kit, made.corrections, made.runner
    texts = [pair.texts for pair in learning.all_pairs(sentences, corrections)]
    if len(texts) < 2 * _FOLDS:
        return []
    stride = max(_FOLDS, len(texts) // _ENOUGH_LINES)
    folds = min(most, math.ceil(_ENOUGH_LINES * stride / len(texts)))
    held_out = [range(first, len(texts), stride) for first in range(folds)]
    aligned = [
        [Step(function, sentences, corrections, tools, each) for function in learning.FIRST_TABLES] for each in held_out
    ]
    runner.run("Aligning without each fold", [step for own in aligned for step in own], reports=False)
    further = [[Step(function, own[0].folder, tools) for function in learning.FURTHER_TABLES] for own in aligned]
    runner.run("Learning without each fold", [step for own in further for step in own])
    return [
        Fold(
            [texts[at] for at in lines],
            {
                key: path
                for step in (*first, *own)
                for key, name in FILES.items()
                if (path := step.folder / name).exists()
            },
        )
        for lines, first, own in zip(held_out, aligned, further, strict=True)
    ]
