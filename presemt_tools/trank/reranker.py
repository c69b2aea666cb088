"""From a line of candidates to the one that tgen's costs and a pretrained language model like best together."""

from presemt_tools.core.stream.candidates import Candidates, parse_candidates
from presemt_tools.errors import PresemtError

CANDIDATES = 20
WEIGHT = 1.5
# A candidate that costs this much more than the best says something else, however fluently, and is not considered.
_MOST_COST = 3.0
# A language model likes the shorter text. Each word gets back this much of its surprise, in log10.
_WORD_CREDIT = 0.5


class Reranker:
    def __init__(self, model: str, weight: float = WEIGHT) -> None:
        try:
            from presemt_tools.trank.model import PretrainedModel
        except ImportError as error:
            raise PresemtError(
                f"reranking needs {error.name}; install it with: pip install 'presemt-tools[rerank]'"
            ) from None
        self._model, self._weight = PretrainedModel(model), weight

    def __call__(self, line: str) -> str:
        return "".join(map(self._best, parse_candidates(line)))

    def _best(self, candidates: Candidates) -> str:
        least = min(cost for cost, _ in candidates)
        rivals = [(cost, text) for cost, text in candidates if cost - least < _MOST_COST]
        if len(rivals) == 1:
            return rivals[0][1]
        surprises = self._model.surprises([" ".join(text.split()) for _, text in rivals])
        totals = [
            cost + self._weight * (surprise - _WORD_CREDIT * len(text.split()))
            for (cost, text), surprise in zip(rivals, surprises, strict=True)
        ]
        return rivals[totals.index(min(totals))][1]
