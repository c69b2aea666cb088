from collections.abc import Iterable

import kenlm

from presemt_tools.core.lm.classes import WordClasses
from presemt_tools.core.lm.pieces import PieceModel
from presemt_tools.core.settings.weights import Weights
from presemt_tools.tgen.joint import JointScorer

FEATURES: tuple[str, ...]

class Text:
    def __len__(self) -> int: ...

class SurfaceModels:
    joint: JointScorer | None
    def __init__(
        self,
        corpus: kenlm.Model,
        sentences: kenlm.Model | None,
        classes: WordClasses | None,
        pieces: PieceModel | None,
        weights: Weights,
        joint: JointScorer | None = None,
    ) -> None: ...
    def text(self, words: Iterable[str]) -> Text: ...
