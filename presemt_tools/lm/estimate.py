"""From tokenised sentences to a smoothed n-gram model."""

from collections.abc import Iterable, Sequence

from presemt_tools.errors import PresemtError
from presemt_tools.lm.counting import count_ngrams
from presemt_tools.lm.model import RESERVED_WORDS, NgramModel
from presemt_tools.lm.smoothing import smooth

# What the kenlm module can load, as it is compiled by default.
MIN_ORDER, MAX_ORDER = 2, 6


def estimate(sentences: Iterable[Sequence[str]], order: int) -> NgramModel:
    """An unpruned, interpolated modified Kneser-Ney model. `sentences` is read once."""
    if not MIN_ORDER <= order <= MAX_ORDER:
        raise PresemtError(f"a language model cannot have order {order}; choose {MIN_ORDER} to {MAX_ORDER}")
    counts = count_ngrams(sentences, order)
    if len(counts.words) == len(RESERVED_WORDS):
        raise PresemtError("the corpus for the language model has no words; give it at least one sentence")
    return smooth(counts)
