"""Words that a treebank lacks are analysed by the dictionary and by the forms that it has."""

import pytest
from helpers import words

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.lexicon.mending import Ending, Mender
from presemt_tools.core.stream.model import unit_of
from presemt_tools.learning.dictionaries.entry import Entry
from presemt_tools.learning.lexicon.compile import Listing, compile_dictionary
from presemt_tools.learning.pmg.retagger import write_forms
from presemt_tools.pmg.retagging.forms import SeenForms
from presemt_tools.pmg.retagging.guesses import Guesser


@pytest.fixture
def guess(tmp_path):
    pairs = zip(words("sprechen<VERB> wahr<ADJ> tür<NOUN>"), words("speak<VERB> true<ADJ> door<NOUN>"), strict=True)
    compile_dictionary([Listing([Entry(*pair) for pair in pairs], 30)], {}, tmp_path / "dictionary")
    write_forms([unit_of("spricht", *words("sprechen<VERB><Person=3><Tense=Pres><VerbForm=Fin>"))], tmp_path / "forms")
    mender = Mender(Dictionary(tmp_path / "dictionary"), [Ending("en", "", "NOUN", ("Number=Plur",))])
    return Guesser(SeenForms(tmp_path / "forms"), mender, None)


@pytest.mark.parametrize(
    ("surface", "wanted"),
    [
        ("sprichst", "sprechen<VERB><Tense=Pres><VerbForm=Fin>"),
        ("Sprich", "sprechen<VERB><Mood=Imp><Person=2><VerbForm=Fin>"),
        ("Türen", "tür<NOUN><Number=Plur>"),
        ("wahr", "wahr<ADJ>"),
    ],
)
def test_an_unseen_form(guess, surface, wanted):
    assert words(wanted)[0] in guess(surface)


def test_a_listed_lemma_beats_the_taggers_inventions(guess):
    listed, invented, closed = words("sprechen<VERB> sprichsen<VERB> sprichst<SCONJ>")
    first, second, third = (guess.log_odds("sprichst", word) for word in (listed, invented, closed))
    assert first > second > third
    assert guess("xylofon") == []
