"""Training the joint model of core/lm/joint.py on the linked sentence pairs.

A word is told from others of its batch by noise-contrastive estimation, so its score is its mutual information with the
context. A jump is told from those to the other open words. Neither score needs normalising in the search.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.special import expit

from presemt_tools.core.files.tries import TrieTable, write_trie
from presemt_tools.core.lm import joint
from presemt_tools.core.lm.joint import HIDDEN, HISTORY, SIDES, WHOLE, WIDTH, spelling
from presemt_tools.core.lm.pieces import is_unfinished
from presemt_tools.core.lm.tokens import rare_class, surface_tokens
from presemt_tools.learning.alignment.grid import Floats, Numbers
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.learning.phrase_pairs.hidden import backward, forward
from presemt_tools.learning.phrase_pairs.links import POOR

WINDOW, JUMPS, JUMP_PRIOR = np.array(joint.WINDOW), np.array(joint.JUMPS), np.array(joint.JUMP_PRIOR)
# A large text gets fewer epochs, and a small one smaller batches.
_EPOCHS, _MOST_TOKENS = 6, 1_000_000
_BATCHES, _BATCH, _NOISE = 60, (24, 256), 160
# Adam's rates for the features and for the layers. A feature whose gradients are far below the floor hardly moves.
_RATES, _FLOOR = (0.01, 0.005), 0.12
# The shares of the context's features, and of whole histories, that are left out.
_DROPOUT, _BLANK = 0.2, 0.12
_LEAST_COUNT, _LINKED = 4, 0.25


class Batch(NamedTuple):
    """Target tokens, each with a choice for every source word that it might have come from."""

    words: Numbers  # the types in the window of each source place, in each token's history, and of each token
    places: int
    parts: Numbers  # the rows that each choice adds up: two for each place, one for each history, and the jumps'
    priors: Floats
    right: Numbers


def _implied(evidence: Evidence, classes: TrieTable) -> dict[str, list[str]]:
    """The features that each word has beyond its spelling. The search sees only that, so they are the word's usual."""
    source = evidence.source
    usual = Counter(source.types[at] for at in source.words[evidence.in_sentences[0]].tolist()).most_common()
    implied = {
        SIDES[0] + spelling(word.text)[0]: [f"tag {word.tag}", f"lemma {word.lemma}"]
        for word in [*source.types, *(word for word, _ in reversed(usual))]
    }
    for text, *_ in evidence.target.types:
        rows = classes.rows("".join(surface_tokens(text.lower())[:1])) or classes.rows(rare_class(text))
        own = [f"class {at} {each}" for row in rows for at, each in enumerate(row) if not is_unfinished(text)]
        implied[SIDES[1] + spelling(text)[0]] = own
    return implied


class Examples:
    """Types are numbered over both sides. Each side's last is its edge, and the very last has no features."""

    def __init__(self, evidence: Evidence) -> None:
        source, links, ends = evidence.source, evidence.links, np.cumsum(evidence.target.lengths)
        texts = [[*(word.text for word in side.types), joint.EDGE] for side in evidence.sides]
        self.spellings = [[SIDES[side] + each for each in spelling(text)] for side in (0, 1) for text in texts[side]]
        places = np.arange(len(source.words)) + (source.pair_of + 1) * len(WINDOW)
        self._source = np.full(len(places) + len(ends) * len(WINDOW) + len(JUMPS), len(source.types))
        self._source[places] = source.words
        order = np.argsort(evidence.strength, kind="stable")[(evidence.strength <= _LINKED).sum() :]
        linked = np.full(len(evidence.target.words), -1)
        linked[links.target[order]] = places[links.source[order]]
        # The edge that ends each sentence is a token too. It shows that words which were passed over may stay unsaid.
        self._words = np.insert(len(texts[0]) + evidence.target.words, ends, len(self.spellings) - 1)
        self._linked, self._pairs = (
            np.insert(linked, ends, -1),
            np.repeat(range(len(ends)), evidence.target.lengths + 1),
        )
        self._starts = source.starts[self._pairs] + (self._pairs + 1) * len(WINDOW)
        self._ends, self._is_edge = self._starts + source.lengths[self._pairs], self._words == len(self.spellings) - 1
        earlier = np.arange(len(self._words))[:, None] - np.arange(1, HISTORY + 1)
        self._history = self._words[
            np.where(self._pairs.take(earlier, mode="wrap") == self._pairs[:, None], earlier, -1)
        ]
        sound = [evidence.in_sentences[side] & (evidence.weights[side] >= POOR) for side in (0, 1)]
        self.tokens = np.flatnonzero(sound[1][evidence.target.starts][self._pairs])
        self.counts = np.bincount([*source.words[sound[0]], *self._words[self.tokens]], minlength=len(self.spellings))
        self.counts[len(source.types)] = _LEAST_COUNT
        self.size = int(np.ceil(len(self.tokens) / np.clip(len(self.tokens) / _BATCHES, *_BATCH)))

    def _origins(self, random: np.random.Generator) -> Numbers:
        """The source place of each token. A run of unlinked ones goes with the word before or with the one after."""
        tokens, is_linked = np.arange(len(self._linked)), self._linked >= 0
        before = np.maximum.accumulate(np.where(is_linked, tokens, 0))
        after = np.minimum.accumulate(np.where(is_linked, tokens, tokens[-1])[::-1])[::-1]
        goes_back = (random.random(len(tokens)) < 0.5)[before] | (self._pairs[after] != self._pairs)
        chosen = np.where(goes_back & (self._pairs[before] == self._pairs), before, after)
        return np.where(self._is_edge, self._ends, self._linked[chosen].clip(self._starts, self._ends - 1))

    def batches(self, random: np.random.Generator) -> Iterator[Batch]:
        """One epoch's. Each has whole sentences, whose tokens share the work on their source."""
        origins, numbers = self._origins(random), np.arange(len(self._words))
        is_first = np.roll(self._is_edge, 1)
        lasts = np.where(is_first, self._starts - 1, np.roll(origins, 1))
        furthest, moves = np.maximum.accumulate(lasts), np.diff(lasts, prepend=0) * ~is_first
        moves = moves[np.maximum.accumulate(numbers * (is_first | (moves != 0)))]
        said = np.full(len(self._source), len(origins))
        np.minimum.at(said, origins, numbers)
        order = np.argsort(random.random(self._pairs[-1] + 1)[self._pairs[self.tokens]], kind="stable")
        for tokens in np.array_split(self.tokens[order], self.size) if self.size else ():
            near = np.hstack([origins[tokens, None], lasts[tokens, None] + JUMPS])
            is_open = (self._starts[tokens, None] <= near) & (near < self._ends[tokens, None]) & (near != near[:, :1])
            is_open &= (said[near] >= tokens[:, None]) | (near == lasts[tokens, None])
            is_open[:, 0] = True
            (row, column), is_blank = np.nonzero(is_open), random.random(len(tokens)) < _BLANK
            here, token = near[is_open], tokens[row]
            places, ends = np.unique(np.concatenate([here, lasts[token]]), return_inverse=True)
            jumps = np.array([here - lasts[token], here - furthest[token], moves[token] * ~is_blank[row]])
            jumps = jumps.clip(JUMPS[0], JUMPS[-1]) - JUMPS[0] + len(JUMPS) * np.arange(3)[:, None]
            first = 2 * len(places) + len(tokens)
            rows = np.vstack([2 * ends.reshape(2, -1) + [[0], [1]], 2 * len(places) + row, first + jumps])
            history = np.where(is_blank[:, None], len(self.spellings), self._history[tokens])
            words = np.concatenate([self._source[places[:, None] + WINDOW], history, self._words[tokens]], axis=None)
            yield Batch(words, len(places), rows.T.copy(), JUMP_PRIOR[jumps[0]], np.flatnonzero(column == 0))


def gradients(layers: list[Floats], features: csr_matrix, batch: Batch, noise: Numbers) -> list[Floats]:
    """Of the logistic losses. `features` has a row for each of the batch's words, and `noise` some of its tokens."""
    table, of_source, of_history, of_word, of_jumps, jump_score = layers
    size = len(batch.right)
    source, history, words = np.split(features @ table, [batch.places * len(WINDOW), -size])
    source, history = source.reshape(batch.places, -1), history.reshape(size, -1)
    parts = np.concatenate([(source @ of_source).reshape(-1, HIDDEN), history @ of_history, of_jumps])
    hidden = forward(parts, batch.parts[batch.right])
    contexts, offset = hidden @ of_word.T, np.log(len(noise))
    by_right = expit((contexts * words).sum(axis=1, keepdims=True) - offset) - 1
    by_noise = 0.5 + 0.5 * np.tanh((contexts @ words[noise].T - offset) / 2)  # as expit, but faster
    by_context, by_word = by_right * words + by_noise @ words[noise], by_right * contexts
    by_word[noise] += by_noise.T @ contexts
    by_parts, by_score = backward(parts, batch.parts, batch.priors, jump_score[0], batch.right, by_context @ of_word)
    by_source, by_history, by_jumps = np.split(by_parts, [2 * batch.places, -len(of_jumps)])
    by_source = by_source.reshape(batch.places, -1)
    by_vector = np.concatenate([by_source @ of_source.T, by_history @ of_history.T, by_word], axis=None)
    of_layers = source.T @ by_source, history.T @ by_history, by_context.T @ hidden, by_jumps
    return [features.T @ by_vector.reshape(-1, WIDTH), *of_layers, by_score]


def _without_empty_columns(matrix: csr_matrix) -> tuple[Numbers, csr_matrix]:
    """The numbers of the others, and the matrix of those. A batch has few of all features."""
    is_used = np.bincount(matrix.indices) > 0
    cells = matrix.data, (is_used.cumsum(dtype=np.int32) - 1)[matrix.indices], matrix.indptr
    return np.flatnonzero(is_used), csr_matrix(cells, (matrix.shape[0], is_used.sum()))


def _trained(examples: Examples, features: csr_matrix) -> list[Floats]:
    """By Adam, at a rate that falls to 0. In 32 bits, each processor's rounding would grow into another model."""
    random, shapes = np.random.default_rng(0), [(features.shape[1], WIDTH), *joint.LAYERS.values()]
    layers: list[Floats] = [0.05 * random.standard_normal(shape) for shape in shapes]
    means, squares = [0 * each for each in layers], [0 * each[:, 0] for each in layers]
    epochs = min(_EPOCHS, _MOST_TOKENS // (len(examples.tokens) + 1) + 1)
    for step, batch in enumerate(batch for _ in range(epochs) for batch in examples.batches(random)):
        own, size, left = features[batch.words], len(batch.right), 1 - step / (epochs * examples.size)
        context = own.data[: own.indptr[-size - 1]]
        context *= (random.random(len(context)) >= _DROPOUT) / (1 - _DROPOUT)
        used, own = _without_empty_columns(own)
        found = gradients([layers[0][used], *layers[1:]], own, batch, random.permutation(size)[:_NOISE])
        for at, gradient in enumerate(found):
            rows, square = slice(None) if at else used, np.zeros(len(squares[at]))
            square[rows] = np.einsum("ij,ij->i", gradient, gradient) / gradient.shape[1]
            squares[at] += (square - squares[at]) / min(step + 1, 200)
            means[at] = 0.9 * means[at] + 0.1 * gradient if at else gradient
            layers[at][rows] -= means[at] * (_RATES[at > 0] * left / (np.sqrt(squares[at][rows]) + _FLOOR))[:, None]
    return layers


def write_joint_model(evidence: Evidence, classes: Path, path: Path) -> None:
    examples, implied = Examples(evidence), _implied(evidence, TrieTable(classes))
    cells = [(at, name) for at, own in enumerate(examples.spellings) for name in own + implied.get(own[0], [])]
    names, columns = np.unique([name for _, name in cells], return_inverse=True)
    shape = len(examples.spellings) + 1, len(names)
    features = csr_matrix((np.ones(len(cells)), ([at for at, _ in cells], columns)), shape)
    is_common = features[:-1].T @ examples.counts >= _LEAST_COUNT
    table, *layers = _trained(examples, features[:, is_common])
    vectors = dict(zip(names[is_common].tolist(), table[:, None], strict=True))
    groups = {name: vector for name, vector in vectors.items() if name.startswith(SIDES)}
    for word, own in implied.items():
        groups[word] = sum((vectors.get(name, 0) for name in (word, *own)), np.zeros((1, WIDTH)))
    groups |= zip(joint.LAYERS, layers, strict=True)
    rounded = {name: rows.round(3).tolist() for name, rows in groups.items()}
    write_trie(path, joint.KIND, rounded | {joint.NEGATIONS: evidence.negating_neighbours(joint.EDGE)})


def copy_joint_model(model: Path, words: Sequence[Sequence[str]], path: Path) -> None:
    """It keeps only these words of each side, so that a sentence which the user has removed leaves none behind."""
    table, starts = TrieTable(model, joint.KIND), tuple(side + WHOLE for side in SIDES)
    known = {side + spelling(text)[0] for side, own in zip(SIDES, words, strict=True) for text in (*own, joint.EDGE)}
    kept = (name for name in table.keys("") if name.startswith((*SIDES, "(")))
    rows = ((name, [[table.text(name)]]) for name in kept if name in known or not name.startswith(starts))
    write_trie(path, joint.KIND, rows)
