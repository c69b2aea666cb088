"""The form of a verb that is not finite, by the forms that the corpus has after the word that governs it.

avoid answer  ->  avoid answering        decide not go  ->  decide not to go
"""

from math import log

from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.edits import refilled
from presemt_tools.core.stream.model import NO_WORD, Cost, Reading, Sentence, Unit, Word, orders_of
from presemt_tools.core.stream.ranking import best_readings
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.core.stream.writer import format_words
from presemt_tools.tesel.disambiguation.company import shares_of
from presemt_tools.tesel.word_order.index import GOVERNED, PhraseIndex

GOVERNING = ("ADP", "VERB", "ADJ")
_MOST_SHAPES, _LEAST_SHARE = 3, 0.25
# No form is ruled out, since the corpus's tags are not perfect.
_FLOOR = 0.02


def is_governed(word: Word) -> bool:
    return word.is_verbal and word.feature("VerbForm") in ("Inf", "Ger")


def is_passed_over(word: Word) -> bool:
    """It may stand between a verb and the word that governs it."""
    return word.tag == "ADV" or (word.tag == "PART" and bool(word.feature("Polarity")))


def shape_of(markers: tuple[Word, ...], verb: Word) -> str:
    """As in `to<ADP>+_<VERB><VerbForm=Inf>`."""
    model = Word("_", "VERB", (f"VerbForm={verb.feature('VerbForm')}",))
    return format_words((*[Word(each.small, each.tag) for each in markers], model))


class FormAdviser:
    def __init__(self, index: PhraseIndex, weights: Weights, nbest: int) -> None:
        self._index, self._weights, self._nbest = index, weights, nbest
        counts = index.counts(GOVERNED)
        self._shapes: list[str] = sorted(counts, key=counts.__getitem__, reverse=True)[:_MOST_SHAPES]

    def __call__(self, sentence: Sentence) -> Sentence:
        units: list[Unit] = sentence.units()
        governor: Unit | None = None
        start = 0
        for item in sentence.items:
            for position in orders_of(item)[0].positions:
                unit = units[start + position]
                word = unit.word
                if is_governed(word) and governor is not None and governor.word.tag in GOVERNING:
                    units[start + position] = self._verb(unit, governor)
                governor = governor if word is NO_WORD or is_passed_over(word) else unit
            start += item.size
        return sentence.with_items(refilled(sentence, units))

    def _verb(self, unit: Unit, governor: Unit) -> Unit:
        shapes: dict[str, float] = {}
        for lemma, share in shares_of(governor).items():
            clue = GOVERNED + lemma.rpartition(" ")[2]
            for shape in self._shapes:
                shapes[shape] = shapes.get(shape, 0.0) + share * self._index.share(shape, (GOVERNED, clue))
        options: list[Reading] = []
        for reading in unit.readings if shapes else ():
            if not reading.words or not is_governed(verb := reading.words[-1]):
                options.append(Reading(reading.words, reading.cost + self._rarity(_LEAST_SHARE)))
                continue
            own = shape_of(reading.words[:-1], verb)
            options.append(Reading(reading.words, reading.cost + self._rarity(shapes.get(own, 0.0))))
            for shape, share in shapes.items():
                if share >= _LEAST_SHARE and shape != own and not verb.feature("Person"):
                    *markers, model = parse_words(shape)
                    cost = reading.cost + self._weights.corpus_form + self._rarity(share)
                    options.append(Reading((*markers, with_features(verb, *model.features)), cost))
        return unit.with_readings(best_readings(options, self._nbest)) if options else unit

    def _rarity(self, share: float) -> Cost:
        return -self._weights.corpus_governor * log(share + _FLOOR)
