"""The score of a translation, in log10: its probability under a language model, times that of its length."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from statistics import fmean, pstdev

import kenlm

from presemt_tools.core.files.textfile import read_parallel
from presemt_tools.core.lm.automaton import Automaton
from presemt_tools.core.lm.tokens import rare_class, surface_tokens
from presemt_tools.errors import PresemtError
from presemt_tools.xfer.words import Input

_LEAST_DEVIATION = 0.01
# Above 1, since the neighbours of a dropped word also predict each other a little.
CREDIT = 1.25


@dataclass(frozen=True)
class LengthRatio:
    """The normal distribution of source length over target length, in words and punctuation marks."""

    mean: float
    deviation: float

    @classmethod
    def estimate(cls, source: Path, target: Path) -> "LengthRatio":
        lengths = [[len(surface_tokens(line)) for line in lines] for lines in read_parallel(source, target)]
        ratios = [first / second for first, second in zip(*lengths, strict=True) if first and second]
        if len(ratios) < 2:
            raise PresemtError(f"{source}: fewer than two sentence pairs; give more, or --mean and --deviation")
        return cls(fmean(ratios), max(pstdev(ratios), _LEAST_DEVIATION))

    def log_density(self, source: float, target: float) -> float:
        distance = (source / max(target, 0.5) - self.mean) / self.deviation
        return -math.log10(self.deviation * math.sqrt(2 * math.pi)) - distance**2 / 2 * math.log10(math.e)


def source_length(words: Iterable[Input]) -> int:
    return sum(_length(each.word[0]) for each in words)


@lru_cache(maxsize=1 << 16)
def _length(form: str) -> int:
    return len(surface_tokens(form.partition("<")[0].lstrip("*").replace("#", "").replace("\\", "")))


class Scorer:
    """With a `credit` of 1, each word gets back its own improbability, so that leaving it out gains nothing."""

    def __init__(self, model: kenlm.Model, ratio: LengthRatio | None, credit: float = 0.0) -> None:
        self._model, self._ratio, self._credit = model, ratio, credit
        self._index = Automaton(model).index  # It refuses a damaged model, in which KenLM would crash.
        self._index("</s>")
        self.start, self._no_context = kenlm.State(), kenlm.State()
        model.BeginSentenceWrite(self.start)
        model.NullContextWrite(self._no_context)
        self.tokens = lru_cache(maxsize=1 << 16)(self._tokens)
        self.extend = lru_cache(maxsize=1 << 16)(self._extend)

    def _tokens(self, text: str) -> tuple[str, ...]:
        """In small letters, as our own models have them, unless the model has only the other spelling."""
        spellings = ((token.lower(), token, rare_class(token)) for token in surface_tokens(text))
        return tuple(next(filter(self._index, options), options[0]) for options in spellings)

    def _extend(self, state: kenlm.State, tokens: Sequence[str]) -> tuple[float, kenlm.State]:
        score = 0.0
        for token in tokens:
            following = kenlm.State()
            if self._credit:
                score -= self._credit * self._model.BaseScore(self._no_context, token, following)
            score += self._model.BaseScore(state, token, following)
            state = following
        return score, state

    def of_length(self, source: float, target: float) -> float:
        return self._ratio.log_density(source, target) if self._ratio else 0.0

    def of_end(self, state: kenlm.State) -> float:
        return float(self._model.BaseScore(state, "</s>", kenlm.State()))

    def __call__(self, text: str, source: int) -> float:
        tokens = self._tokens(text)
        score, state = self._extend(self.start, tokens)
        return score + self.of_end(state) + self.of_length(source, len(tokens))
