"""Undoing two habits of the source language, where its side of the sentence pairs shows them.

did she read it  ->  she read<Tense=Past> it         a helper that only asks or negates hands its tense on
sie hat es gelesen  ->  sie [hat gelesen] es         verbs that stand last join their clause's verb group
"""

from itertools import pairwise

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar import verb_places
from presemt_tools.core.grammar.clauses import clauses
from presemt_tools.core.grammar.verb_groups import Gathering, gatherings
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.markup import inheriting
from presemt_tools.core.stream.model import Phrase, Sentence, Unit, units_of

HELPER = "helper"


class PlainClauses:
    def __init__(self, classifier: Classifier) -> None:
        self._helpers = classifier.counts.get(HELPER, {})
        self._habits = verb_places.habits_of(classifier.counts)

    def __call__(self, sentence: Sentence) -> Sentence:
        return self.traced(sentence)[0] if self._helpers or self._habits else sentence

    def traced(self, sentence: Sentence) -> tuple[Sentence, list[int]]:
        """Also the old position of each word."""
        changes = self._without_helpers(sentence.units()) if self._helpers else {}
        order = [at for at in range(len(sentence.units())) if changes.get(at, True)]
        sentence = with_units(sentence, changes) if changes else sentence
        for gathering in gatherings(sentence.words(), self._habits):
            sentence, order = _gathered(sentence, order, gathering)
        return sentence, order

    def _without_helpers(self, units: list[Unit]) -> dict[int, Unit | None]:
        changes: dict[int, Unit | None] = {}
        words = [unit.word for unit in units]
        for clause in clauses(words):
            verbs = [at for at in clause if words[at].is_verbal]
            for helper, verb in pairwise(verbs):
                is_helper = words[helper].lemma in self._helpers and words[helper].is_finite
                if is_helper and words[verb].has("VerbForm=Inf") and not verb_places.is_marked(words, verb):
                    tensed = units[verb].with_word(words[verb]._replace(features=words[helper].features))
                    changes[helper], changes[verb] = None, inheriting(_opening(tensed, units[helper]), [units[helper]])
        return changes


def _opening(verb: Unit, helper: Unit) -> Unit:
    """tgen takes the sentence's capital from the source words."""
    return verb.with_surface(verb.surface.capitalize()) if helper.surface.istitle() else verb


def _gathered(sentence: Sentence, order: list[int], gathering: Gathering) -> tuple[Sentence, list[int]]:
    """The verbs become one phrase. They stay if that would cut a phrase, or take them across formatting."""
    units, verbs, place = sentence.units(), gathering.verbs, gathering.place
    items = list(sentence.items)
    before = end = 0  # the items, and the words, before the verbs' new place
    while end < place:
        before, end = before + 1, end + items[before].size
    if gathering.is_helped and end == place and items[before - 1].size == 1:
        before, end, verbs = before - 1, end - 1, [place - 1, *verbs]
    if end > min(verbs) or sentence.blanks[before] not in ("", " "):
        return sentence, order
    group = [units[at] for at in verbs]
    rest = with_units(sentence, dict.fromkeys(verbs))
    if len([blank for blank in rest.blanks if blank != " "]) != len([each for each in sentence.blanks if each != " "]):
        return sentence, order
    items, blanks = list(rest.items), list(rest.blanks)
    items.insert(before, Phrase("VC", tuple(group), len(group) - 1))
    is_last = before + 1 == len(items) or units_of(items[before + 1])[0].word.tag == "PUNCT"
    blanks.insert(before + (not is_last or not before), " ")
    others = [old for at, old in enumerate(order) if at not in verbs]
    return Sentence(tuple(items), tuple(blanks)), [*others[:end], *[order[at] for at in verbs], *others[end:]]
