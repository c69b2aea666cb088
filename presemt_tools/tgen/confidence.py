"""How likely a word is to be in a person's translation, and what chrF a line may expect: two logistic models.

Their features are the search's samples and what the memory's sentence pairs say. No weight of the search is among them.
The small constants in the features only smooth counts.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import exp, log
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from presemt_tools.core.files.config import SHIPPED_DATA
from presemt_tools.core.files.tables import read_table, write_table
from presemt_tools.ssel.memory.examples import SOURCE, TARGET, Example
from presemt_tools.ssel.memory.store import Memory

KIND = "confidence"
WORD, LINE = "word", "line"
Features = dict[str, float]


class Said(NamedTuple):
    """A word of a translation, and what the search knows of it."""

    text: str
    key: str
    sources: Sequence[str]  # the keys of the words that its edge translates
    share: float  # of the sampled translations that have it
    is_kept: bool  # from a similar sentence pair
    is_marked: bool  # as unknown


def default_table(has_lemmas: bool) -> Path:
    """The general weights, for a pair whose build held no sentence pairs out."""
    return SHIPPED_DATA / f"languages/und/confidence-{'lemmas' if has_lemmas else 'pairs'}.tsv"


def write_confidence(weights: Mapping[str, Features], path: Path) -> None:
    rows = ((level, *each) for level, own in weights.items() for each in own.items())
    write_table(path, KIND, "word or line, feature, weight", rows)


class Confidence:
    def __init__(self, path: Path) -> None:
        self.weights: dict[str, Features] = {WORD: {}, LINE: {}}
        for level, name, weight in read_table(path, KIND, lambda level, name, text: (level, name, float(text))):
            self.weights.setdefault(level, {})[name] = weight

    def __call__(self, level: str, features: Mapping[str, float]) -> float:
        total = sum(self.weights[level].get(name, 0.0) * value for name, value in features.items())
        return 1 / (1 + exp(-max(total, -30)))


def weighted_mean(values: Sequence[float], weights: Sequence[int]) -> float:
    return sum(value * weight for value, weight in zip(values, weights, strict=True)) / sum(weights)


def _odds(probability: float, least: float = 0.02) -> float:
    return log((probability + least) / (1 - probability + least))


def word_features(
    words: Sequence[Said], source: Sequence[str], nearest: Sequence[tuple[float, Example]], memory: Memory
) -> list[Features]:
    """The features of each word of one sentence. `source` has the keys of its source words."""
    having = {
        each: memory.having(SOURCE + each) for each in (*source, *(own for word in words for own in word.sources))
    }
    counts = {each: own.bit_count() for each, own in having.items()}
    targets = [memory.having(TARGET + word.key) for word in words]
    repeats, found = Counter(word.key for word in words), []
    for at, (word, target) in enumerate(zip(words, targets, strict=True)):
        count = target.bit_count()
        usual = count / (len(memory) + 1)
        links = {each: memory.links(SOURCE + each)[word.key] for each in having}
        together = {each: (own & target).bit_count() for each, own in having.items()}
        own = max(word.sources, key=lambda each: (links[each] + 0.1) / (counts[each] + 1), default="")
        own_count, own_links = counts.get(own, 0), links.get(own, 0)
        neighbours = [targets[each] for each in (at - 1, at + 1) if 0 <= each < len(words)]
        is_copy = word.key in having
        features = {
            "bias": 1.0,
            "samples": word.share,
            "samples odds": _odds(word.share),
            "usual": _odds(usual, 0.001),
            "usual in such a length": 1 - (1 - usual) ** (len(words) / 15),
            "unseen": not count,
            "count": log(count + 1),
            "linked": own_links / (own_count + 1),
            "linked back": own_links / (count + 1),
            "linked often": log(own_links + 1),
            "linked once": own_links == 1,
            "linked to any": 1 - exp(-sum(links[each] / (counts[each] + 1) for each in having)),
            "together": _odds((together.get(own, 0) + usual) / (own_count + 1)),
            "together with any": max(((together[each] + 2 * usual) / (counts[each] + 2) for each in having), default=0),
            "together with all": _odds(_weighted(together, counts, usual)),
            "source count": log(own_count + 1),
            "source unseen": bool(own) and not own_count,
            "source words": log(len(word.sources) + 1),
            "with neighbours": fmean(
                [(each & target).bit_count() / (each.bit_count() + 1) for each in neighbours] or [0]
            ),
            "in nearest": sum(score**2 * (word.key in each.token_keys) for score, each in nearest),
            "not in nearest": sum(score**2 * (word.key not in each.token_keys) for score, each in nearest),
            "copied word": is_copy and word.text.islower(),
            "copied name": is_copy and not word.text.islower(),
            "digits": word.text[0].isdecimal(),
            "letters": log(len(word.key) + 1),
            "repeated": log(repeats[word.key]),
            "first": not at,
            "kept": word.is_kept,
            "marked": word.is_marked,
            "sentence words": log(len(words)),
            "sentence known": fmean([count / (count + 1) for count in counts.values()] or [0]),
        }
        found.append(features)
    for at, features in enumerate(found):
        for name in ("samples", "linked"):
            features[f"{name} beside"] = fmean(each[name] for each in found[max(at - 1, 0) : at + 2])
    return found


def _weighted(together: Mapping[str, int], counts: Mapping[str, int], usual: float) -> float:
    """The share of the examples that have the target word, where each counts by the rare source words that it has."""
    shares = sum(together[each] / (count + 1) ** 1.5 for each, count in counts.items())
    return (shares + 0.2 * usual) / (sum(count / (count + 1) ** 1.5 for count in counts.values()) + 0.2)


def line_features(
    words: Sequence[Said], confidences: Sequence[float], source: Sequence[str], similarity: float, memory: Memory
) -> Features:
    sizes = [len(word.key) for word in words]
    counts = [memory.count(SOURCE + each) for each in source] or [0]
    return {
        "bias": 1.0,
        "words": _odds(fmean(confidences)),
        "words by letters": _odds(weighted_mean(confidences, sizes)),
        "sure letters": weighted_mean([each**2 for each in confidences], sizes),
        "samples": weighted_mean([word.share for word in words], sizes),
        "copied": weighted_mean([word.key in source for word in words], sizes),
        "source known": fmean(count > 0 for count in counts),
        "source count": fmean(log(count + 1) for count in counts),
        "similarity": similarity**2,
        "length": log(len(words)),
        "shortness": 1 / len(words),
        "word length": log(fmean(sizes) + 1),
        "growth": log(sum(sizes) / (sum(map(len, source)) + 1) + 0.1),
    }
