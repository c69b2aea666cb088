"""The last choice: the cheapest ways through a sentence's orders, readings and forms, with the surface models' say."""

from dataclasses import dataclass
from functools import lru_cache
from heapq import heappop, heappush
from itertools import islice, product
from typing import Any

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Cost, Sentence, Unit, Word
from presemt_tools.tgen.beam import Beam, Masks, Spelling
from presemt_tools.tgen.government import has_finite
from presemt_tools.tgen.inflector import Form, Inflector
from presemt_tools.tgen.lattice import Edge, Lattice
from presemt_tools.tgen.models import SurfaceModels
from presemt_tools.tgen.tokens import surface_tokens

_MOST_SPELLINGS = 12
# Many paths say the same, so the search for different texts gives up after this many steps for each word of each.
_PATIENCE = 10


@dataclass
class Written:
    word: Word
    form: Form
    source: Unit | None = None
    item: int = -1  # the number of the item that its source is in


@dataclass
class Candidate:
    cost: Cost
    chosen: list[list[Written]]  # the words in each item's place
    constructions: set[int]  # by their numbers in the sentence


class Search:
    def __init__(self, inflector: Inflector, models: SurfaceModels, weights: Weights) -> None:
        self._inflector, self._models, self._weights, self._masks = inflector, models, weights, Masks()
        self._is_traced: bool = type(weights.agreement) not in (float, int)
        self._compounds: bool = bool(inflector.language.compound_links)
        self._spell = lru_cache(1 << 15)(self._spellings)

    def best(self, sentence: Sentence) -> Candidate:
        return self.candidates(sentence, 1)[0]

    def candidates(self, sentence: Sentence, most: int) -> list[Candidate]:
        """The best ways to say the sentence in different words, best first."""
        lattice = Lattice(sentence, self._compounds)
        beam = Beam(lattice, self._models, self._masks, self._spell, self._weights.agreement, most > 1)
        # Backwards from the end, best first. Each entry has a way, the text after it, and the ways that say that.
        queue: list[tuple[float, int, int, str, Any]] = []
        for state, ending in beam.endings():
            for way, _ in beam.rivals(state):
                heappush(queue, (beam.cost(way) + ending, len(queue), way, "", None))
        found: list[Candidate] = []
        met: set[tuple[int, str]] = set()
        ties = 0
        for _ in range(_PATIENCE * most * lattice.nodes):
            if not queue or len(found) == most:
                break
            cost, _, way, text, after = heappop(queue)
            before = beam.before(way)
            if before < 0:
                found.append(self._candidate(beam, cost, after, len(sentence.items)))
                continue
            if most > 1:
                text = "".join([f" {form.text}" for _, form in beam.spelling(way).written]) + text
            if (before, text) not in met:
                met.add((before, text))
                for rival, extra in beam.rivals(before):
                    ties -= 1
                    heappush(queue, (cost + extra, ties, rival, text, (way, after)))
        return found

    def _candidate(self, beam: Beam, cost: float, path: Any, items: int) -> Candidate:
        candidate = Candidate(cost, [[] for _ in range(items)], set())
        ways = []
        while path:
            way, path = path
            edge: Edge = beam.edge(way)
            for word, form in beam.spelling(way).written:
                candidate.chosen[edge.slot].append(Written(word, form, edge.placed.unit, edge.placed.item))
            if edge.constructions:
                candidate.constructions.update(edge.constructions)
            ways.append(way)
        if self._is_traced:
            candidate.cost += beam.slope(ways)
        return candidate

    def _spellings(self, words: tuple[Word, ...]) -> list[Spelling]:
        weights, agreement = self._weights, self._inflector.agreement
        spellings = []
        forms: tuple[Form, ...]
        for forms in islice(product(*[self._inflector.forms(word) for word in words]), _MOST_SPELLINGS):
            tokens = [piece for form in forms for piece in surface_tokens(form.text)]
            cost = weights.form * sum([form.cost for form in forms]) - weights.word_bonus * len(tokens)
            mask = agreement.anything
            for at in range(len(words)):
                own = forms[at].mask & agreement.mask(words[at].features) if words[at].tag == "PRON" else forms[at].mask
                cost += 0.0 if mask & own else weights.agreement
                mask = mask & own or mask
            written = tuple([(words[at], forms[at]) for at in range(len(words))])
            spellings.append(Spelling(written, cost, tokens, mask, has_finite(words), self._models, self._masks))
        return spellings
