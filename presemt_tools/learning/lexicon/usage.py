"""Which of a word's translations are usual, by the phrases and examples of the dictionary that lists them.

    Kellner: waiter, server      "einen Kellner rufen - to call a waiter"  ->  one use of `Kellner` as `waiter`

The phrases are not analysed: a word stands for a lemma if the two differ only in a short ending.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from presemt_tools.core.files.words import WORD

# The letters that a form may add to its stem, and that its lemma may.
_FORM_ENDING, _LEMMA_ENDING = 3, 2
_SHORTEST_STEM = 3


def count_uses(translations: Iterable[tuple[str, str]], phrases: Iterable[tuple[str, str]]) -> Counter[tuple[str, str]]:
    """For each lemma and translation, in small letters: the phrases with both. Rivals in one phrase share it."""
    targets: dict[str, set[str]] = defaultdict(set)
    for source, target in translations:
        if " " not in source:
            targets[source.lower()].add(target.lower())
    by_stem: dict[str, list[str]] = defaultdict(list)
    for lemma in targets:
        for size in range(max(len(lemma) - _LEMMA_ENDING, min(_SHORTEST_STEM + 1, len(lemma))), len(lemma) + 1):
            by_stem[lemma[:size]].append(lemma)
    uses: dict[tuple[str, str], float] = defaultdict(float)
    for source, target in sorted(set(phrases)):
        said = {stem for word in re.findall(WORD, target.lower()) for stem in _stems(word)}
        for word in dict.fromkeys(re.findall(WORD, source.lower())):
            guesses = (lemma for stem in _stems(word) for lemma in by_stem.get(stem, ()))
            for lemma in [word] if word in targets else dict.fromkeys(guesses):
                found = [each for each in targets[lemma] if _is_said(each, said)]
                for each in found:
                    uses[lemma, each] += 1 / len(found)
    return Counter(uses)


def _stems(word: str) -> list[str]:
    return [word[:size] for size in range(max(len(word) - _FORM_ENDING, _SHORTEST_STEM), len(word))] + [word]


def _is_said(translation: str, stems: set[str]) -> bool:
    return all(word in stems or (len(word) > _SHORTEST_STEM and word[:-1] in stems) for word in translation.split())
