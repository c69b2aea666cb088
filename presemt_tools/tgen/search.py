"""The last choice: the cheapest paths through a sentence's edges and word forms, with the language models' say."""

from functools import cached_property, lru_cache
from itertools import islice, product
from typing import NamedTuple

from presemt_tools.core.lm.pieces import is_unfinished
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Cost, Reading, Sentence, Unit, Word
from presemt_tools.core.stream.tags import NEGATION
from presemt_tools.tgen.beam import Beam, Masks, Spelling
from presemt_tools.tgen.inflector import Form, Inflector
from presemt_tools.tgen.lattice import Edge, Lattice, has_finite
from presemt_tools.tgen.models import SurfaceModels

_MOST_SPELLINGS = 12
# Hypotheses in a stack, where the words keep their order and where they need not.
_STACK, _STACK_WITH_JUMPS = 8, 24
# A stack keeps hypotheses within this of its best.
_MARGIN = 5.0
# What a word will cost once its last piece is known, roughly.
_UNFINISHED = 3.0
_TEMPERATURE = 0.7


class Written(NamedTuple):
    word: Word
    form: Form
    source: Unit | None = None
    item: int = -1  # the number of the item that its source is in


class Choice:
    """One edge, said in one way."""

    def __init__(self, edge: Edge, reading: Reading, spelling: Spelling) -> None:
        self.edge, self.reading = edge, reading
        self.cost: Cost = edge.cost + reading.cost + spelling.cost  # without the language models
        self.written = [Written(word, form, edge.placed.unit, edge.placed.item) for word, form in spelling.written]


class Candidate:
    """A path through the lattice."""

    def __init__(self, cost: float, path: list[int], beam: Beam, lattice: Lattice) -> None:
        self.cost, self.choices = cost, beam.choices(path, Choice)
        self._path, self._beam, self._lattice = path, beam, lattice

    @cached_property
    def chosen(self) -> list[list[Written]]:
        """The words in each item's place, with pieces joined. What is said Nth takes the place of the Nth word."""
        items, words = self._lattice.items, self._lattice.words
        chosen: list[list[Written]] = [[] for _ in range(items[-1] + 1 if items else 0)]
        covered = start = 0
        unfinished: list[Written] | None = None  # the words whose last waits for another piece
        for choice in self.choices:
            start = choice.edge.source if choice.edge.source <= words else start
            for each in choice.written:
                own = unfinished or chosen[items[covered]]
                own.append(_continued(own.pop(), each) if unfinished else each)
                unfinished = own if is_unfinished(each.form.text) else None
            covered += choice.edge.target - start if choice.edge.target <= words else 0
        if unfinished:
            unfinished.append(_continued(unfinished.pop(), Written(Word("", ""), Form("", 0.0, 0))))
        return chosen

    @property
    def constructions(self) -> set[int]:
        """By their numbers in the sentence."""
        return {number for choice in self.choices for number in choice.edge.constructions}

    def features(self) -> tuple[list[Cost], int, tuple[float, ...]]:
        """Beside its choices: the costs of its jumps, its breaches of agreement, and the models' FEATURES."""
        return self._beam.features(self._path)


def _continued(first: Written, piece: Written) -> Written:
    text = first.form.text[:-1] + piece.form.text
    return Written(Word(text, ""), Form(text, 0.0, piece.form.mask, piece.form.mark), first.source, first.item)


def _may_negate(unit: Unit) -> bool:
    return any(word.has(NEGATION) for reading in unit.readings for word in reading.words)


class Search:
    def __init__(self, inflector: Inflector, models: SurfaceModels, weights: Weights) -> None:
        self._inflector, self._models, self._weights, self._masks = inflector, models, weights, Masks()
        self._compounds = bool(inflector.language.compound_links)
        self._spell = lru_cache(1 << 15)(self._spellings)

    def best(self, sentence: Sentence) -> Candidate:
        return self.candidates(sentence, 1)[0]

    def candidates(self, sentence: Sentence, most: int, samples: int = 0) -> list[Candidate]:
        """The best paths that differ in their words, best first; then some drawn at random, which may repeat."""
        lattice = Lattice(sentence, self._compounds)
        if self._models.joint:
            units = sentence.units()
            self._models.joint.read([unit.surface for unit in units], any(map(_may_negate, units)))
        limits = _STACK_WITH_JUMPS if sentence.jumps else _STACK, _MARGIN, _UNFINISHED
        beam = Beam(
            lattice, self._models, self._masks, self._spell, self._weights.agreement, limits, most + samples > 1
        )
        paths = beam.cheapest(most) + beam.sampled(samples, _TEMPERATURE)
        if not paths:  # Every hypothesis that was kept had jumped where it could not come back from.
            return self.candidates(Sentence(sentence.items, sentence.blanks, sentence.constructions), most, samples)
        return [Candidate(cost, path, beam, lattice) for cost, path in paths]

    def _spellings(self, words: tuple[Word, ...]) -> list[Spelling]:
        weights, agreement = self._weights, self._inflector.agreement
        if not any(word.tag for word in words):  # They stand as they are written.
            text = self._models.text([word.lemma for word in words])
            written = tuple([(word, Form(word.lemma, 0.0, agreement.anything, word.mark)) for word in words])
            cost = weights.cost({"word_bonus": -len(text)})
            return [Spelling(written, cost, text, agreement.anything, False, self._masks)]
        spellings = []
        for forms in islice(product(*map(self._inflector.forms, words)), _MOST_SPELLINGS):
            text = self._models.text(form.text for form in forms)
            cost = weights.form * sum(form.cost for form in forms) - weights.word_bonus * len(text)
            mask = agreement.anything
            for word, form in zip(words, forms, strict=True):
                own = form.mask & agreement.mask(word.features) if word.tag == "PRON" else form.mask
                cost += 0.0 if mask & own else weights.agreement
                mask = mask & own or mask
            written = tuple(zip(words, forms, strict=True))
            spellings.append(Spelling(written, cost, text, mask, has_finite(words), self._masks))
        return spellings
