import kenlm

from presemt_tools.core.settings.weights import Weights

class SurfaceModels:
    def __init__(self, corpus: kenlm.Model, sentences: kenlm.Model | None, weights: Weights) -> None: ...
