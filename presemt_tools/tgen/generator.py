"""tgen: agree, inflect, make the last choice and write the text."""

from collections.abc import Callable, Iterable

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.candidates import format_candidates
from presemt_tools.core.stream.model import Construction, Phrase, Sentence, Unit
from presemt_tools.core.stream.narrowing import narrowed
from presemt_tools.core.stream.ranking import NBEST, refilled, spoken, with_best_orders
from presemt_tools.tgen.clause_forms import ClauseForms
from presemt_tools.tgen.finishing import finish
from presemt_tools.tgen.government import Governor
from presemt_tools.tgen.inflector import Inflector
from presemt_tools.tgen.layout import Token, apertium_text, plain_text
from presemt_tools.tgen.models import SurfaceModels
from presemt_tools.tgen.search import Candidate, Search
from presemt_tools.tgen.variety import SPARE, varied
from presemt_tools.tgen.word_places import ClauseShaper


class Generator:
    """With `for_apertium`, the text is escaped and keeps its superblanks and markup, for a reformatter."""

    def __init__(
        self,
        inflector: Inflector,
        models: SurfaceModels,
        contractions: Classifier | None,
        forms: ClauseForms | None,
        weights: Weights,
        nbest: int,
        marks: bool,
        for_apertium: bool = False,
    ) -> None:
        self.inflector, self._contractions, self._nbest, self._marks = inflector, contractions, nbest, marks
        self._write = apertium_text if for_apertium else plain_text
        self._forms, self._shape = forms, ClauseShaper(forms, inflector, contractions) if forms else None
        self._govern = Governor(inflector.frames, inflector.language, weights)
        self.shapes_clauses = bool(forms)
        self.search = Search(inflector, models, weights)

    def __call__(self, sentence: Sentence) -> str:
        return self.written(*self.tokens(sentence))

    def search_all(self, sentence: Sentence, most: int, samples: int = 0) -> tuple[Sentence, list[Candidate]]:
        """The sentence as the search got it, and the paths that it found, best first."""
        sentence = self.governed(sentence)
        best, *others = self.search.candidates(sentence, most, samples)
        if _says_nothing(best):  # Function words may vanish, but not all that a sentence has.
            sentence = _with_units(sentence, spoken)
            best, *others = self.search.candidates(sentence, most, samples)
        return sentence, [best, *(each for each in others if not _says_nothing(each))]

    def candidates(self, sentence: Sentence, most: int) -> list[tuple[float, str]]:
        """The best translations with their costs, best first. No two are written alike."""
        sentence, found = self.search_all(sentence, most)
        costs: dict[str, float] = {}
        for each in found:
            costs.setdefault(self.text(sentence, each), each.cost)
        return [(cost, text) for text, cost in costs.items()]

    def text(self, sentence: Sentence, candidate: Candidate) -> str:
        return self.written(*self.finished(sentence, candidate))

    def listed(self, sentences: Iterable[Sentence], most: int) -> str:
        """What `tgen --candidates` writes for a line."""
        return format_candidates(varied(self.candidates(each, SPARE * most), most) for each in sentences)

    def written(self, tokens: list[Token], last_blank: str) -> str:
        for token in tokens if self._marks else ():
            token.text = token.mark + token.text
        return self._write(tokens, last_blank)

    def governed(self, sentence: Sentence) -> Sentence:
        sentence = self._govern(_shortened(sentence, self._nbest) if self._nbest < NBEST else sentence)
        is_negated = any(word.has(tags.NEGATED) for unit in sentence.units() for word in unit.readings[0].words)
        return _with_units(sentence, self._forms.negate) if self._forms and is_negated else sentence

    def tokens(self, sentence: Sentence) -> tuple[list[Token], str]:
        sentence, (best,) = self.search_all(sentence, 1)
        return self.finished(sentence, best)

    def finished(self, sentence: Sentence, candidate: Candidate) -> tuple[list[Token], str]:
        return finish(sentence, candidate.chosen, self.inflector, self._contractions, self._shape)


def _says_nothing(candidate: Candidate) -> bool:
    return all(each.word.tag == "PUNCT" for choice in candidate.choices for each in choice.written)


def _with_units(sentence: Sentence, change: Callable[[Unit], Unit]) -> Sentence:
    constructions = [
        Construction(
            each.start,
            each.end,
            tuple([change(part) if isinstance(part, Unit) else part for part in each.parts]),
            each.cost,
        )
        for each in sentence.constructions
    ]
    return Sentence(
        refilled(sentence, [change(unit) for unit in sentence.units()]),
        sentence.blanks,
        tuple(constructions),
        sentence.jumps,
    )


def _shortened(sentence: Sentence, nbest: int) -> Sentence:
    def short(unit: Unit) -> Unit:
        return unit.with_readings(tuple(sorted(unit.readings, key=lambda reading: reading.cost)[:nbest]))

    sentence = _with_units(narrowed(sentence, nbest), short)
    counted = bool(sentence.constructions)
    items = (
        with_best_orders(item, list(item.orders), nbest, counted) if isinstance(item, Phrase) and item.orders else item
        for item in sentence.items
    )
    return sentence.with_items(tuple(items))
