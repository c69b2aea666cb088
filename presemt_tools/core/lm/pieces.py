"""Subword pieces: cutting a word into its likeliest ones, and their language model.

abasomesa  ->  aba‿ som‿ esa
"""

import math
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.lm.query import load_model

KIND = "pieces"
# It ends a piece that the next one continues.
GOES_ON = "‿"
NAME, NUMBER = "<name>", "<number>"
_LONGEST_PIECE = 16
_UNKNOWN_LETTER = 20.0


def is_unfinished(text: str) -> bool:
    return len(text) > 1 and text[-1] == GOES_ON


def cut(word: str, costs: Mapping[str, float]) -> list[str]:
    """`costs` has minus the log probability of each piece, in small letters. The pieces keep the word's capitals."""
    small = word.lower() if len(word.lower()) == len(word) else word
    best = [(0.0, 0)]
    for end in range(1, len(word) + 1):
        mark = GOES_ON * (end < len(word))
        starts = range(max(end - _LONGEST_PIECE, 0), end)
        options = ((best[at][0] + costs.get(small[at:end] + mark, math.inf), at) for at in starts)
        best.append(min(*options, (best[-1][0] + _UNKNOWN_LETTER, end - 1)))
    pieces, end = [], len(word)
    while end:
        pieces.append(word[best[end][1] : end] + GOES_ON * (end < len(word)))
        end = best[end][1]
    return pieces[::-1]


def model_tokens(text: str, costs: Mapping[str, float]) -> list[str]:
    """A piece or a whole word, as the model has it. Names and numbers are not spelled out."""
    if any(map(str.isdecimal, text)) and not is_unfinished(text):
        return [NUMBER]
    if is_unfinished(text) or text.lower() in costs:
        return [text.lower()]
    return [NAME] if text[:1].isupper() else cut(text.lower(), costs)


def read_pieces(path: Path) -> dict[str, float]:
    return dict(read_table(path, KIND, lambda piece, cost: (piece, float(cost))))


class PieceModel:
    def __init__(self, pieces: Path, model: Path) -> None:
        costs, self.model = read_pieces(pieces), load_model(model)
        self.cut = lru_cache(1 << 15)(lambda text: model_tokens(text, costs))
