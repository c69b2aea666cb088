"""tgen: agree, inflect, make the last choice and write the text."""

import kenlm

from presemt_tools.generation.finishing import finish
from presemt_tools.generation.inflector import Inflector
from presemt_tools.generation.search import Search
from presemt_tools.stream.model import Sentence
from presemt_tools.weights import Weights


class Generator:
    def __init__(self, inflector: Inflector, model: kenlm.Model, weights: Weights, nbest: int, marks: bool) -> None:
        self._inflector, self._marks = inflector, marks
        self._search = Search(inflector, model, weights, nbest)

    def __call__(self, sentence: Sentence) -> str:
        return finish(sentence, self._search(sentence), self._inflector, self._marks)
