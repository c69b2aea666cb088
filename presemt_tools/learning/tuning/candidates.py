"""The best few translations of each line of a tune set, with their features and their counts for BLEU and chrF."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from presemt_tools.core.files.words import WORD
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Sentence
from presemt_tools.learning.tuning.fitness import TuneSet
from presemt_tools.learning.tuning.overlap import Overlap
from presemt_tools.learning.tuning.traced import features_of, traced
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tgen.generator import Generator
from presemt_tools.tgen.models import FEATURES
from presemt_tools.tgen.search import Candidate

Floats = NDArray[np.float64]
WORD_ORDER, LETTER_ORDER = 4, 6
# The cheapest paths hardly differ in a long sentence, so more are drawn at random.
_CHEAPEST, _SAMPLES = 8, 24
_TOKEN = re.compile(rf"{WORD}(?:['’-]{WORD})*|\S")
# A word by the sides on which it joins its neighbours.
_SPACED = defaultdict(lambda: " %s", Left="%s", Right=" %s\0", Both="%s\0")
_PLACES = {name: at for at, name in enumerate(Weights._fields)}
_OF_MODELS = [_PLACES[name] for name in (*FEATURES, "agreement")]


class Candidates(NamedTuple):
    """Of one line, a row for each. The first is its translation."""

    texts: list[str]
    fixed_costs: Floats  # the part that no weight scales
    features: Floats
    counts: Floats  # as `Reference.counts` gives them


class Reference:
    """Scores ignore capitals here, on which no weight has a say."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._numbers: dict[str, int] = {}
        words = [self._numbered(text) for text in texts]
        letters = ["".join(text.lower().split()) for text in texts]
        self._overlaps = Overlap(words, WORD_ORDER), Overlap([list(map(ord, each)) for each in letters], LETTER_ORDER)
        self._lengths = [sum(map(len, each)) / len(texts) for each in (words, letters)]

    def _numbered(self, text: str) -> list[int]:
        numbers = self._numbers
        return [numbers.setdefault(token, len(numbers)) for word in text.split() for token in _tokens(word)]

    def counts(self, texts: Sequence[str]) -> Floats:
        """For words and then letters: the n-grams that match, those of the text, and those of the reference."""
        sides: list[Sequence[str | list[int]]] = [
            [self._numbered(text) for text in texts],
            ["".join(text.lower().split()) for text in texts],
        ]
        columns = []
        for own, overlap, wanted, order in zip(
            sides, self._overlaps, self._lengths, (WORD_ORDER, LETTER_ORDER), strict=True
        ):
            lengths = np.array(list(map(len, own)))[:, None]
            columns.append(np.array([overlap.matches(each) for each in own]))
            columns += [np.maximum(each - np.arange(order), 0) for each in (lengths, np.full(lengths.shape, wanted))]
        return np.hstack(columns)


@lru_cache(1 << 16)
def _tokens(word: str) -> list[str]:
    return _TOKEN.findall(word.lower())


class Lister:
    def __init__(self, lines: TuneSet) -> None:
        self._lines, self._pair = lines, BuiltPair(str(lines.pair), lines.files)

    def __call__(self, weights: Weights, names: Sequence[str], numbers: range) -> list[Candidates]:
        """With the features of the weights in `names`. Without any, each line has only its translation."""
        free, sizes = [_PLACES[name] for name in names], (_CHEAPEST, _SAMPLES) if names else (1, 0)
        options = Options(weights=traced(weights) if names else weights)
        ssel, tesel, tgen = self._pair.ssel(options), self._pair.tesel(options), self._pair.tgen(options)
        lists = []
        for number in numbers:
            sentences = [_listed(tgen, tesel(ssel(each)), *sizes) for each in self._lines.phrased[number]]
            # In a line of several sentences, the Nth candidates of all go together.
            rows = range(max(len(texts) for texts, _, _ in sentences))
            texts = [" ".join(own[row % len(own)] for own, _, _ in sentences) for row in rows]
            costs = np.sum([own[np.array(rows) % len(own)] for _, own, _ in sentences], axis=0)
            features = np.sum([own[np.array(rows) % len(own)] for _, _, own in sentences], axis=0)
            counts = Reference([each[number] for each in self._lines.references]).counts(texts)
            lists.append(
                Candidates(texts, costs - features[:, free] @ np.array(weights)[free], features[:, free], counts)
            )
        return lists


def _listed(tgen: Generator, sentence: Sentence, most: int, samples: int) -> tuple[list[str], Floats, Floats]:
    """Each distinct text, with the cost and the features of its cheapest path."""
    sentence, paths = tgen.search_all(sentence, most, samples)
    found: dict[str, Candidate] = {}
    said: dict[str, Candidate] = {}
    for path in sorted(paths, key=lambda each: each.cost):
        said.setdefault(_words(path), path)
    for words, path in said.items():  # Spelling and spacing hardly change a score, and take long.
        found.setdefault(tgen.text(sentence, path) if tgen.shapes_clauses else words, path)
    return list(found), np.array([path.cost for path in found.values()]), _features(list(found.values()))


def _words(path: Candidate) -> str:
    parts = [_SPACED[each.word.feature("Join")] % each.form.text for written in path.chosen for each in written]
    return "".join(parts).replace("\0 ", "").replace("\0", "").strip()


def _features(paths: Sequence[Candidate]) -> Floats:
    """The paths share most of their edges, so the features of each are looked up once."""
    places: dict[int, int] = {}
    costs: list[float] = []
    columns, ends, of_models = [], [0], []
    for path in paths:
        jumps, clashes, values = path.features()
        for cost in (*[choice.cost for choice in path.choices], *jumps):
            if id(cost) not in places:
                places[id(cost)] = len(costs)
                costs.append(cost)
            columns.append(places[id(cost)])
        ends.append(len(columns))
        of_models.append((*values, clashes))
    uses = csr_matrix((np.ones(len(columns)), columns, ends), (len(paths), len(costs) + 1))
    table = np.zeros((len(costs) + 1, len(_PLACES)))
    for row, own in zip(table, map(features_of, costs), strict=False):
        row[[_PLACES[name] for name in own]] = list(own.values())
    features: Floats = uses @ table
    features[:, _OF_MODELS] += of_models
    return features
