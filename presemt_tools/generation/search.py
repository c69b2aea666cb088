"""The last choice: a beam search over orders, readings and forms, scored with the surface language model."""

import math
from functools import lru_cache
from itertools import islice, product
from operator import itemgetter
from typing import Any, NamedTuple

import kenlm

from presemt_tools.generation.agreement import agreement_groups
from presemt_tools.generation.government import is_finite
from presemt_tools.generation.inflector import Form, Inflector
from presemt_tools.generation.tokens import RARE_NAME, RARE_WORD, rare_class, surface_tokens
from presemt_tools.settings.weights import Weights
from presemt_tools.stream.model import Item, Phrase, Sentence, Unit, Word, orders_of, units_of

_BEAM = 6
_BEAM_WIDTH = 3.5
_LEAST_SURPRISE = 0.5
_MOST_SPELLINGS = 12


class Written(NamedTuple):
    word: Word
    form: Form
    source: Unit | None = None


class _Spelling(NamedTuple):
    """One way to write a reading."""

    tokens: tuple[str, ...]
    cost: float
    mask: int
    is_finite: bool
    written: tuple[tuple[Word, Form], ...]


# Cost, model state, agreement mask, and the choices so far as a linked list: (earlier, item number, unit, words).
_Hypothesis = tuple[float, kenlm.State, int, Any]
_NO_CONSTRAINT = -1


class Search:
    def __init__(self, inflector: Inflector, model: kenlm.Model, weights: Weights) -> None:
        self._inflector, self._model, self._weights = inflector, model, weights
        self._no_finite_verb = 1 << inflector.agreement.width  # a verb group has no use for this bit of the mask
        self._compounds = bool(inflector.language.compound_links)
        self._start = kenlm.State()
        model.BeginSentenceWrite(self._start)
        self._spellings = lru_cache(maxsize=1 << 15)(self._spell)

    def best(self, sentence: Sentence) -> tuple[float, list[list[Written]]]:
        """The cost of the best translation, and its words for each item."""
        beam: list[_Hypothesis] = [(0.0, self._start, _NO_CONSTRAINT, None)]
        for number, item in enumerate(sentence.items):
            beam = self._cross_item(beam, number, item)
        end = kenlm.State()
        ended = [(cost - self._model.BaseScore(state, "</s>", end), trail) for cost, state, _, trail in beam]
        cost, trail = min(ended, key=itemgetter(0))
        chosen: list[list[Written]] = [[] for _ in sentence.items]
        while trail:
            trail, number, unit, written = trail
            chosen[number][:0] = [Written(word, form, unit) for word, form in written]
        return cost, chosen

    def _cross_item(self, beam: list[_Hypothesis], number: int, item: Item) -> list[_Hypothesis]:
        units = units_of(item)
        if not isinstance(item, Phrase) or (len(units) == 1 and not item.orders):
            return self._cross_unit(beam, number, units[0], None)
        groups = agreement_groups(item, self._compounds) if len(units) > 1 else [None]
        reached: dict[tuple[int, ...], list[_Hypothesis]] = {(): beam}  # Orders that start alike share the work.
        # Auxiliaries and their verb are chosen apart, but a finite verb group has just one finite word.
        needs_finite_verb = len(units) > 1 and any(
            group is not None and is_finite(unit.readings[0].words) for unit, group in zip(units, groups, strict=True)
        )
        merged: dict[kenlm.State, _Hypothesis] = {}
        for positions, order_cost in orders_of(item):
            for length, at in enumerate(positions, 1):
                if (prefix := positions[:length]) not in reached:
                    reached[prefix] = self._cross_unit(reached[prefix[:-1]], number, units[at], groups[at])
            for cost, state, mask, trail in reached[positions]:
                if needs_finite_verb and mask & self._no_finite_verb:
                    cost += self._weights.agreement
                known = merged.get(state)
                if known is None or cost + order_cost < known[0]:
                    merged[state] = (cost + order_cost, state, _NO_CONSTRAINT, trail)
        return _pruned(list(merged.values()))

    def _cross_unit(self, beam: list[_Hypothesis], number: int, unit: Unit, group: int | None) -> list[_Hypothesis]:
        score, new_state = self._model.BaseScore, kenlm.State
        agreement = self._inflector.agreement
        shift = (group or 0) * agreement.width
        field = agreement.anything << shift
        merged: dict[tuple[kenlm.State, int], _Hypothesis] = {}
        limit = math.inf
        for words, reading_cost in unit.readings:
            for tokens, own_cost, own_mask, finite, written in self._spellings(words):
                own_mask = own_mask << shift | ~field if group is not None else _NO_CONSTRAINT
                own_cost += reading_cost
                least_surprise = _LEAST_SURPRISE * len(tokens)
                for cost, state, mask, trail in beam:
                    if (cost := cost + own_cost) + least_surprise > limit:
                        break  # The beam is sorted, and the model will add to the cost.
                    for token in tokens:
                        following = new_state()
                        cost -= score(state, token, following)
                        state = following
                    if cost > limit:
                        continue
                    if mask & own_mask & field:
                        mask &= own_mask
                    else:
                        cost += self._weights.agreement
                    if finite and group is not None:
                        cost += 0.0 if mask & self._no_finite_verb else self._weights.agreement
                        mask &= ~self._no_finite_verb
                    reached = (cost, state, mask, (trail, number, unit, written))
                    if cost < merged.setdefault((state, mask), reached)[0]:
                        merged[state, mask] = reached
                    if cost + _BEAM_WIDTH < limit:
                        limit = cost + _BEAM_WIDTH
        return _pruned(list(merged.values()))

    def _spell(self, words: tuple[Word, ...]) -> list[_Spelling]:
        weights = self._weights
        spellings = []
        for forms in islice(product(*map(self._inflector.forms, words)), _MOST_SPELLINGS):
            pieces = [piece for form in forms for piece in surface_tokens(form.text)]
            tokens = tuple([piece.lower() if piece.lower() in self._model else rare_class(piece) for piece in pieces])
            cost = weights.form * sum([form.cost for form in forms]) - weights.word_bonus * len(tokens)
            cost += weights.unseen_word * tokens.count(RARE_WORD) + weights.unseen_name * tokens.count(RARE_NAME)
            mask = self._inflector.agreement.anything
            for form in forms:
                cost += 0.0 if mask & form.mask else weights.agreement
                mask = mask & form.mask or mask
            spellings.append(_Spelling(tokens, cost, mask, is_finite(words), tuple(zip(words, forms, strict=True))))
        return spellings


def _pruned(hypotheses: list[_Hypothesis]) -> list[_Hypothesis]:
    if len(hypotheses) == 1:
        return hypotheses
    hypotheses.sort(key=itemgetter(0))
    limit = hypotheses[0][0] + _BEAM_WIDTH
    del hypotheses[_BEAM:]
    while hypotheses[-1][0] > limit:
        hypotheses.pop()
    return hypotheses
