"""Finding the target's function words: those that often have no source word to account for them."""

from pathlib import Path

import numpy as np

from presemt_tools.core.files.tables import write_table
from presemt_tools.core.stream.writer import format_words
from presemt_tools.learning.phrase_pairs.evidence import Evidence, of_tokens
from presemt_tools.learning.phrase_pairs.extraction import ngram_numbers
from presemt_tools.tesel.word_order.function_words import KIND

# So many single words are kept, and so many runs of two.
_MOST = 24, 12
_LEAST_COUNT, _LEAST_SHARE = 4, 0.15


def write_function_words(evidence: Evidence, path: Path) -> None:
    """None may negate."""
    target, weights = evidence.target, evidence.weights[1] * evidence.in_sentences[1]
    is_word = of_tokens(target, lambda word: word.text.islower() and not word.is_mark) & (evidence.negativity == 0)
    free = (1 - evidence.linked(1)) * is_word
    ngrams, rows = ngram_numbers(evidence.keys[1], len(_MOST)), []
    for size, most in enumerate(_MOST, 1):
        unlinked = np.min([np.roll(free, -at) for at in range(size)], axis=0)
        unlinked *= target.places + size <= target.lengths[target.pair_of]
        counts, totals = (np.bincount(ngrams[size], weights * each) for each in (unlinked, 1))
        for number in np.argsort(-counts, kind="stable")[:most].tolist():
            if counts[number] >= max(_LEAST_COUNT, _LEAST_SHARE * totals[number]):
                start = np.argmax(unlinked * (ngrams[size] == number))
                words = tuple(target.types[each].word for each in target.words[start : start + size])
                rows.append((format_words(words), f"{counts[number] / totals[number]:.2f}"))
    write_table(path, KIND, "words, the share of their occurrences that translate no source word", rows)
