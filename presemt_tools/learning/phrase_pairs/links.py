"""Linking the source's words to the pieces of the target's, by several alignments and their vote.

With few sentence pairs each alignment errs in its own way. One is of words, one of their first letters, and one of
lemmas and subword pieces.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from presemt_tools.core.lexicon.respelling import fold
from presemt_tools.core.lm.pieces import GOES_ON
from presemt_tools.core.writing.names import NameForms
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.alignment.grid import Floats, Grid, Numbers, Text
from presemt_tools.learning.alignment.hmm import Posteriors, align
from presemt_tools.learning.phrase_pairs.affix_links import Affixes
from presemt_tools.learning.phrase_pairs.bitext import Bitext
from presemt_tools.ssel.phrase_pairs.table import trigrams

_FILE = "links.npz"
_FIRST_LETTERS = 4
_LEAST_SIMILARITY = 0.4
_FAINTEST, _LINKED = 0.02, 0.4
# The shares of a text that part rare words, common ones and function words.
_BANDS = 1e-4, 2e-3
# A word that makes up this share of the text is as much a function word as a content word.
_FUNCTION_SHARE = 0.002
# Beside a good pair, unrelated sentences have less than the first share of their words linked, and most true
# translations more than the second. A short pair is judged as if it had so many more words of the usual kind.
_UNRELATED, _SOUND, _SHORT = 0.38, 0.68, 2
# A good pair is better than this share of all, since in a slipped file most may be unrelated.
_GOOD = 0.85
_LEAST_QUALITY = 0.02
# A pair of less quality is likely a free or a wrong translation.
POOR = 0.5


class Links(NamedTuple):
    """Source tokens, the target tokens that they may be linked to, and each alignment's strength for that link."""

    source: Numbers
    target: Numbers
    strengths: Floats  # a row for each alignment


class Aligned(NamedTuple):
    to_words: Links
    to_pieces: Links
    quality: Floats  # of each pair, up to 1

    def store(self, folder: Path) -> None:
        np.savez(folder / _FILE, *self.to_words, *self.to_pieces, self.quality)

    @classmethod
    def load(cls, folder: Path) -> "Aligned":
        with np.load(folder / _FILE) as stored:
            arrays = list(stored.values())
        return cls(Links(*arrays[:3]), Links(*arrays[3:6]), arrays[6])


def numbered(values: Iterable[Hashable]) -> Numbers:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(each, len(numbers)) for each in values], np.intp)


def _kinds(texts: Sequence[str]) -> Numbers:
    """In place of tags: marks, numbers and words."""
    return np.array([1 if text[:1].isdecimal() else 2 * (not any(map(str.isalnum, text))) for text in texts])


def _tags(text: Text[str]) -> Numbers:
    """Words are told apart by their frequency too, since rare ones translate rare ones."""
    kinds, shares = _kinds(text.types), np.bincount(text.words) / len(text.words)
    return np.where(kinds, kinds, 3 + np.searchsorted(_BANDS, shares))


def _likeness(grid: Grid) -> Floats:
    """For each cell, a prior from how alike its words are spelled."""
    folded = [[_comparable(text) for text in side.types] for side in grid.sides]
    numbers: dict[str, int] = {}
    cells = [
        np.array(
            [(at, numbers.setdefault(gram, len(numbers))) for at, text in enumerate(side) for gram in trigrams(text)]
        )
        for side in folded
    ]
    source, target = (
        csr_matrix((np.ones(len(own), np.float32), own.T), (len(side), len(numbers)))
        for own, side in zip(cells, folded, strict=True)
    )
    shared = (source @ target.T).tocoo()
    sizes = [np.diff(each.indptr) for each in (source, target)]
    dice = 2 * shared.data / (sizes[0][shared.row] + sizes[1][shared.col])
    # Short words are alike by chance.
    is_telling = (sizes[0][shared.row] > 3) | (_kinds(folded[0])[shared.row] > 0)
    alike = (dice >= _LEAST_SIMILARITY) & is_telling
    keys = shared.row[alike].astype(np.intp) * len(folded[1]) + shared.col[alike]
    kinds = grid.kinds[0] * len(folded[1]) + grid.kinds[1]
    places = np.minimum(np.searchsorted(kinds, keys), len(kinds) - 1)
    priors = np.zeros(len(kinds), np.float32)
    priors[places[kinds[places] == keys]] = dice[alike][kinds[places] == keys] ** 2
    return priors[grid.kind_of]


def _comparable(text: str) -> str:
    return digits(text) or fold(text.rstrip(GOES_ON)) or text


def digits(text: str) -> str:
    """Of a number, without the marks in which languages differ."""
    return "".join(filter(str.isdecimal, text)).lstrip("0") or "0" if text[:1].isdecimal() else ""


def _aligned(source: Text[str], target: Text[str], sentences: int) -> tuple[Grid, Posteriors]:
    grid = Grid(source, target)
    priors = _likeness(grid)
    # An entry of the dictionary vouches for its own links.
    entries = source.pair_of[grid.tokens[0]] >= sentences
    priors[entries] = np.maximum(priors[entries], 0.5 / source.lengths[source.pair_of[grid.tokens[0][entries]]])
    return grid, align(grid, (_tags(source), _tags(target)), priors)


def _strong(grid: Grid, found: Posteriors) -> csr_matrix:
    strength = (found.forward + found.backward) / 2
    kept = strength > _FAINTEST
    return csr_matrix(
        (strength[kept], (grid.tokens[0][kept], grid.tokens[1][kept])), [len(each.words) for each in grid.sides]
    )


def content_of(words: Numbers, weights: Floats | None = None) -> Floats:
    """For each token, from 0 for a function word to 1 for a rare one."""
    counts = np.bincount(words, weights)
    content: Floats = 1 / (1 + counts[words] / counts.sum() / _FUNCTION_SHARE)
    return content


def _quality(sides: Sequence[Text[str]], links: Links, sentences: int) -> Floats:
    """By the share of a pair's content words that are linked, beside a good pair's."""
    linked, content = np.zeros((2, len(sides[0].lengths)))
    for side, tokens in zip(sides, links[:2], strict=True):
        strongest, own = np.zeros(len(side.words)), content_of(side.words)
        np.maximum.at(strongest, tokens, links.strengths.mean(axis=0))
        linked += np.bincount(side.pair_of, own * strongest)
        content += np.bincount(side.pair_of, own)
    usual = max(float(np.quantile((linked / content)[:sentences], _GOOD)), 1e-3)
    quality: Floats = np.interp(
        (linked / usual + _SHORT * _GOOD) / (content + _SHORT), (_UNRELATED, _SOUND), (_LEAST_QUALITY, 1)
    )
    quality[sentences:] = 1
    return quality


def link(bitext: Bitext, forms: NameForms) -> Aligned:
    sentences = len(bitext.lines)
    affixes = Affixes(bitext, forms)
    source = bitext.source.viewed(lambda word: affixes.stem(0, word.text) or word.key)
    target = bitext.target.viewed(lambda word: affixes.stem(1, word.text) or key(word.text))
    views = [
        (source, target),
        tuple(side.viewed(lambda text: digits(text) or text[:_FIRST_LETTERS]) for side in (source, target)),
        (bitext.source.viewed(lambda word: word.lemma), bitext.in_pieces.viewed(lambda word: key(word.text))),
    ]
    strengths = [_strong(*_aligned(own, other, sentences)) for own, other in views]
    sizes = np.array(list(map(len, bitext.cuts)))[bitext.target.words]
    word_of = np.repeat(np.arange(len(sizes)), sizes)
    spread = csr_matrix((np.ones(len(word_of), np.float32), (word_of, np.arange(len(word_of)))))
    to_words = [*strengths[:2], (strengths[2] @ spread.T).minimum(1)]
    particles = affixes.links(strengths[0])
    to_words = [each.maximum(particles) for each in to_words]
    to_pieces = [strengths[0] @ spread, strengths[1] @ spread, strengths[2]]
    links = _pooled(to_words)
    return Aligned(links, _pooled(to_pieces), _quality((source, target), links, sentences))


def _pooled(matrices: Sequence[csr_matrix]) -> Links:
    cells = sum(matrices).tocoo()  # type: ignore[union-attr]
    strengths = np.array([np.asarray(each[cells.row, cells.col]).ravel() for each in matrices], np.float32)
    return Links(cells.row.astype(np.intp), cells.col.astype(np.intp), strengths)


def alignments(links: Links) -> Iterator[NDArray[np.bool_]]:
    """Which of the links each alignment has; last, which their vote has."""
    for strength in (*links.strengths, links.strengths.mean(axis=0)):
        yield strength > _LINKED
