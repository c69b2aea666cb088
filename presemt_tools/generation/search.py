"""The last choice: a beam search over orders, readings and forms, scored with the surface language model."""

import heapq
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, islice, product
from operator import itemgetter
from typing import Any, NamedTuple

from presemt_tools.generation.government import has_finite
from presemt_tools.generation.inflector import Form, Inflector
from presemt_tools.generation.lattice import CLOSES_FINITE, NO_GROUP, Lattice, Spelling
from presemt_tools.generation.models import START, TOKEN_BITS, SurfaceModels
from presemt_tools.generation.tokens import surface_tokens
from presemt_tools.settings.weights import Weights
from presemt_tools.stream.model import Reading, Sentence, Unit, Word

_BEAM = 6
_BEAM_WIDTH = 3.5
_LEAST_SURPRISE = 0.3
_MOST_SPELLINGS = 12
# Many paths say the same, so the search for different texts gives up after this many steps for each word of each.
_PATIENCE = 10


class Written(NamedTuple):
    word: Word
    form: Form
    source: Unit | None = None
    item: int = -1  # the number of the item that its source is in


class Candidate(NamedTuple):
    cost: float
    chosen: list[list[Written]]  # the words in each item's place
    constructions: frozenset[int]  # by their numbers in the sentence


# Cost; state of the models; agreement group and mask; the hypothesis before, and the edge and spelling that led here.
_Hypothesis = tuple[float, int, int, int, Any, int, Any]
_NO_CONSTRAINT = -1


class Search:
    def __init__(self, inflector: Inflector, models: SurfaceModels, weights: Weights) -> None:
        self._inflector, self._models, self._weights = inflector, models, weights
        self._no_finite_verb = 1 << inflector.agreement.width  # a verb group has no use for this bit of the mask
        self._compounds = bool(inflector.language.compound_links)
        self._spell_words = lru_cache(maxsize=1 << 15)(self._spellings_of_words)

    def best(self, sentence: Sentence) -> Candidate:
        return next(self.candidates(sentence, 1))

    def candidates(self, sentence: Sentence, most: int) -> Iterator[Candidate]:
        """The best ways to say the sentence in different words, best first."""
        lattice = Lattice(sentence, self._spell, self._compounds)
        rivals: dict[tuple[int, int, int, int], list[_Hypothesis]] = {}
        models = self._models
        models.start_sentence()
        # Backwards from the end, best first. A hypothesis that was merged into another is another way to reach it.
        ties = count()
        queue: list[tuple[float, int, _Hypothesis, str, Any]] = []
        for each in self._forward(lattice, rivals if most > 1 else None):
            ending = models.move(each[1] << TOKEN_BITS | models.end)[0]
            for way in rivals.get((lattice.end, each[1], each[2], each[3]), [each]):
                heapq.heappush(queue, (way[0] + ending, next(ties), way, "", None))
        met: set[tuple[object, str]] = set()
        for _ in range(_PATIENCE * most * lattice.nodes):
            if not (queue and most):
                break
            cost, _, (_, _, _, _, before, edge, spelling), text, after = heapq.heappop(queue)
            if before is None:
                most -= 1
                yield _candidate(cost, after, lattice, len(sentence.items))
                continue
            text = (
                text if most == 1 and not rivals else "".join([f" {form.text}" for _, form in spelling.written]) + text
            )
            place = (lattice.sources[edge], before[1], before[2], before[3])
            if (place, text) not in met:
                met.add((place, text))
                for way in rivals.get(place, [before]):
                    heapq.heappush(
                        queue, (cost + (way[0] - before[0]), -next(ties), way, text, (edge, spelling, after))
                    )

    def _forward(
        self, lattice: Lattice, rivals: dict[tuple[int, int, int, int], list[_Hypothesis]] | None
    ) -> list[_Hypothesis]:
        """The hypotheses that reach the end. Those with one node, state, group and mask are merged."""
        known_move, new_move = self._models.moves.get, self._models.move
        clash, no_finite_verb = self._weights.agreement, self._no_finite_verb
        anything = no_finite_verb - 1
        reached: list[dict[tuple[int, int, int], _Hypothesis]] = [{} for _ in range(lattice.nodes)]
        limits = [math.inf] * lattice.nodes
        beams: list[list[_Hypothesis] | None] = [None] * lattice.nodes
        beams[lattice.start] = [(0.0, START, NO_GROUP, _NO_CONSTRAINT, None, -1, None)]
        columns = lattice.sources, lattice.targets, lattice.costs, lattice.groups, lattice.closings, lattice.spellings
        for edge, (source, target, edge_cost, own_group, closing, spellings) in enumerate(zip(*columns, strict=True)):
            if (beam := beams[source]) is None:
                beam = beams[source] = _pruned(list(reached[source].values()))
            merged, limit = reached[target], limits[target]
            for spelling in spellings:
                own_cost, tokens, own_mask, finite, _ = spelling
                own_cost += edge_cost
                least_surprise = _LEAST_SURPRISE * len(tokens)
                for before in beam:
                    cost, state, group, mask, _, _, _ = before
                    if (cost := cost + own_cost) + least_surprise > limit:
                        break  # The beam is sorted, and the models will add to the cost.
                    for token in tokens:
                        key = state << TOKEN_BITS | token
                        surprise, state = known_move(key) or new_move(key)
                        cost += surprise
                    if cost > limit:
                        continue
                    if own_group != NO_GROUP:
                        if own_group != group:
                            group, mask = own_group, _NO_CONSTRAINT
                        if mask & own_mask & anything:
                            mask &= own_mask | no_finite_verb
                        else:
                            cost += clash
                        if finite:
                            cost = cost if mask & no_finite_verb else cost + clash
                            mask &= ~no_finite_verb
                    if closing:
                        if closing == CLOSES_FINITE and mask & no_finite_verb:
                            cost += clash
                        group, mask = NO_GROUP, _NO_CONSTRAINT
                    hypothesis = (cost, state, group, mask, before, edge, spelling)
                    if cost < merged.setdefault((state, group, mask), hypothesis)[0]:
                        merged[state, group, mask] = hypothesis
                    if rivals is not None:
                        rivals.setdefault((target, state, group, mask), []).append(hypothesis)
                    if cost + _BEAM_WIDTH < limit:
                        limit = float(cost) + _BEAM_WIDTH
            limits[target] = limit
        return beams[lattice.end] or list(reached[lattice.end].values())

    def _spell(self, readings: Sequence[Reading]) -> Sequence[Spelling]:
        if len(readings) == 1 and not readings[0].cost:
            return self._spell_words(readings[0].words)
        return [Spelling(own[0] + cost, *own[1:]) for words, cost in readings for own in self._spell_words(words)]

    def _spellings_of_words(self, words: tuple[Word, ...]) -> list[Spelling]:
        weights, agreement = self._weights, self._inflector.agreement
        spellings = []
        for forms in islice(product(*map(self._inflector.forms, words)), _MOST_SPELLINGS):
            tokens = tuple([self._models.token(piece) for form in forms for piece in surface_tokens(form.text)])
            cost = weights.form * sum([form.cost for form in forms]) - weights.word_bonus * len(tokens)
            mask = agreement.anything
            for word, form in zip(words, forms, strict=True):
                own = form.mask & agreement.mask(word.features) if word.tag == "PRON" else form.mask
                cost += 0.0 if mask & own else weights.agreement
                mask = mask & own or mask
            spellings.append(Spelling(cost, tokens, mask, has_finite(words), tuple(zip(words, forms, strict=True))))
        return spellings


def _pruned(hypotheses: list[_Hypothesis]) -> list[_Hypothesis]:
    if len(hypotheses) < 2:
        return hypotheses
    hypotheses.sort(key=itemgetter(0))
    limit = hypotheses[0][0] + _BEAM_WIDTH
    del hypotheses[_BEAM:]
    while hypotheses[-1][0] > limit:
        hypotheses.pop()
    return hypotheses


def _candidate(cost: float, path: Any, lattice: Lattice, items: int) -> Candidate:
    chosen: list[list[Written]] = [[] for _ in range(items)]
    used: set[int] = set()
    while path:
        edge, spelling, path = path
        placed, slot, constructions = lattice.origins[edge]
        chosen[slot] += [Written(word, form, placed.unit, placed.item) for word, form in spelling.written]
        used.update(constructions)
    return Candidate(cost, chosen, frozenset(used))
