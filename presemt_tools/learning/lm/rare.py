"""How a model spells the corpus's tokens: in small letters, and as a class where they occur only once."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from presemt_tools.core.lm.tokens import rare_class
from presemt_tools.learning.lm.text import count_words


def with_rare_classes(texts: Sequence[Path]) -> Callable[[str], str]:
    folded: Counter[str] = Counter()
    for token, count in count_words(texts).items():
        folded[token.lower()] += count
    return lambda token: token.lower() if folded[token.lower()] > 1 else rare_class(token)
