"""tord for words as written: the corpus proposes the function words that stand before and after a translation.

^table/tafole$  ->  ^table/tafole/tafole+ya<W:0.9>/mo+tafole<W:1.4>$
"""

from collections.abc import Sequence
from functools import lru_cache
from heapq import nsmallest
from itertools import islice
from math import log
from operator import itemgetter
from pathlib import Path

import kenlm

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.lm.automaton import Automaton
from presemt_tools.core.lm.pieces import GOES_ON, is_unfinished
from presemt_tools.core.lm.tokens import rare_class, surface_tokens
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word
from presemt_tools.core.stream.ranking import refilled, rounded
from presemt_tools.core.stream.reader import parse_words

KIND = "function words"
FunctionWords = Sequence[tuple[tuple[Word, ...], float]]
# So many readings of a unit get proposals, so many on each side, and the unit keeps so many.
_READINGS, _EACH_SIDE, _MOST = 2, 2, 2
# In log10: a neighbour that is less likely than this is not proposed.
_UNLIKELIEST = -1.8


def read_function_words(path: Path) -> FunctionWords:
    return list(read_table(path, KIND, lambda text, share: (parse_words(text), -log(float(share)))))


class FunctionWordProposer:
    def __init__(self, table: FunctionWords, model: kenlm.Model, weights: Weights) -> None:
        self._model, self._weights = Automaton(model), weights
        self._known = {token.lower() for words, _ in table for token in _tokens(words)}
        self._table = [
            (words, [self._model.index(token.lower()) for token in _tokens(words)], linked) for words, linked in table
        ]
        self._beside = lru_cache(1 << 14)(self._find_beside)
        self._proposals = lru_cache(1 << 14)(self._find_proposals)

    def __call__(self, sentence: Sentence) -> Sentence:
        return sentence.with_items(refilled(sentence, [self._with_proposals(unit) for unit in sentence.units()]))

    def _with_proposals(self, unit: Unit) -> Unit:
        proposals = [
            (reading.plain + float(cost), words, reading.cost, cost)
            for reading in unit.readings[:_READINGS]
            for words, cost in self._proposals(reading.words)
        ]
        proposals.sort(key=itemgetter(0))
        known = [reading.words for reading in unit.readings]
        new = (Reading(words, rounded(own + cost)) for _, words, own, cost in proposals if words not in known)
        best = list(islice(new, _MOST))
        return unit.with_readings((*unit.readings, *best)) if best else unit

    def _find_proposals(self, words: tuple[Word, ...]) -> FunctionWords:
        if not words or is_unfinished(words[-1].lemma) or not (tokens := _tokens(words)):
            return []
        before, after = (
            [] if words[at].tag == "PUNCT" or words[at].features else self._beside(tokens[at], not at) for at in (0, -1)
        )
        return [(own + words, cost) for own, cost in before] + [(words + own, cost) for own, cost in after]

    def _find_beside(self, token: str, is_before: bool) -> FunctionWords:
        """The likeliest neighbours of a word, with their costs. A function word itself gets none."""
        if token.lower() in self._known:
            return []
        self._model.forget()
        word = self._model.index(token.lower()) or self._model.index(rare_class(token))
        alone, found = self._model.alone(word), []
        for words, numbers, linked in self._table:
            likelihood = self._model.sequence([*numbers, word] if is_before else [word, *numbers]) - alone
            if likelihood > _UNLIKELIEST:
                found.append((linked - likelihood * log(10), words, {"proposal": 1.0, "proposal_linked": linked}))
        return [(words, self._weights.cost(features)) for _, words, features in nsmallest(_EACH_SIDE, found)]


def _tokens(words: Sequence[Word]) -> list[str]:
    """As the model has them, with pieces joined."""
    text = " ".join([word.lemma for word in words]).replace(GOES_ON + " ", "")
    return [each for word in text.split() for each in surface_tokens(word)]
