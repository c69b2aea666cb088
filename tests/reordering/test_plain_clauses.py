"""The source's helper verb and its verbs at the end of a clause, undone by the habits of its sentences."""

import pytest
from helpers import words

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar import verb_places
from presemt_tools.core.stream.model import Sentence, unit_of
from presemt_tools.learning.classifier import Example, write_classifier
from presemt_tools.ssel.reordering.plain_clauses import HELPER, PlainClauses

FINITE, SUBJECT = "<VerbForm=Fin>", "<PRON><Case=Nom>"
LAST = [Example(group, (), verb_places.YES, 20) for group in (verb_places.HELPED, verb_places.SUBORDINATE)]


def plain(tmp_path, habits, text):
    write_classifier(habits, tmp_path / "habits")
    units = tuple(unit_of(word.lemma, word) for word in words(text))
    return PlainClauses(Classifier(tmp_path / "habits")).traced(Sentence(units, ("", *" " * (len(units) - 1), "")))


@pytest.mark.parametrize(
    ("text", "order"),
    [
        (f"sie{SUBJECT} hat<AUX>{FINITE} Brot<NOUN> gekauft<VERB><VerbForm=Part>", [0, 1, 3, 2]),
        (f"dass<SCONJ> sie{SUBJECT} Brot<NOUN> gekauft<VERB><VerbForm=Part> hat<AUX>{FINITE}", [0, 1, 4, 3, 2]),
        (f"der<DET> Mann<NOUN> mit<ADP> Hut<NOUN> lacht<VERB>{FINITE}", [0, 1, 2, 3, 4]),
    ],
)
def test_verbs_gather_only_by_habit(tmp_path, text, order):
    sentence, found = plain(tmp_path, LAST, text)
    assert found == order
    assert sentence.words() == [words(text)[at] for at in order]
    assert len(sentence.blanks) == len(sentence.items) + 1
    assert plain(tmp_path, [], text)[1] == sorted(order)


def test_a_helper_hands_its_tense_on(tmp_path):
    text = f"do<AUX><Tense=Past>{FINITE} she{SUBJECT} read<VERB><VerbForm=Inf>"
    sentence, order = plain(tmp_path, [Example(HELPER, (), "do")], text)
    assert (order, sentence.units()[1].word) == ([1, 2], *words(f"read<VERB><Tense=Past>{FINITE}"))
