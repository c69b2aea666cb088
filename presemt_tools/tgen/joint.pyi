from collections.abc import Sequence

from presemt_tools.core.lm.joint import JointModel
from presemt_tools.core.settings.weights import Weights

class JointScorer:
    def __init__(self, model: JointModel, weights: Weights) -> None: ...
    def read(self, words: Sequence[str], is_negated: bool) -> None: ...
