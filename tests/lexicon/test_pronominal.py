from collections import Counter

import pytest
from helpers import tagged, words

from presemt_tools.core.lexicon.dictionary import OVERRIDING, Dictionary
from presemt_tools.core.lexicon.mending import Mender, read_endings, write_endings
from presemt_tools.core.stream.model import Word, unit_of
from presemt_tools.learning.dictionaries.entry import Entry
from presemt_tools.learning.dictionaries.glosses import Gloss, pair_glosses
from presemt_tools.learning.lexicon.compile import Listing, compile_dictionary

SICH = "sich<PRON><Person=3><Reflex=Yes>"
MICH = "mich<PRON><Case=Acc><Number=Sing><Person=1><Reflex=Yes>"
FIRST, THIRD = (f"<VERB><Number=Sing><Person={person}><VerbForm=Fin>" for person in (1, 3))
OTHERS = [f"verb{letter}" for letter in "abcdefghijkl"]


def mender(folder, citation, glossary=()):
    listed = {"fragen": "ask", citation.format("fragen"): "wonder", "kaufen": "buy", citation.format("kaufen"): "buy"}
    listed |= {citation.format(each): "do" for each in OTHERS}
    entries = [
        entry
        for source, target in listed.items()
        for entry in pair_glosses(Gloss(source, "v"), [Gloss(target)], 1.0, Counter())
    ]
    compile_dictionary([Listing(entries, 30), Listing(glossary, OVERRIDING)], {}, folder / "dictionary")
    dictionary = Dictionary(folder / "dictionary")
    seen = [unit_of("sich", *words(SICH)), *(unit_of(each, Word(each, "VERB")) for each in OTHERS)]
    write_endings(seen, dictionary, folder / "endings")
    return Mender(dictionary, read_endings(folder / "endings"))


def verbs(mend, text):
    return [unit.word.lemma for unit in mend(tagged(text)).units() if unit.word.tag == "VERB"]


@pytest.mark.parametrize("citation", ["sich {}", "{}sich"])
def test_how_the_dictionary_cites_a_reflexive_verb_is_learned(tmp_path, citation):
    mend, cited = mender(tmp_path, citation), citation.format("fragen")
    assert verbs(mend, f"fragen{THIRD} {SICH}") == verbs(mend, f"fragen{FIRST} {MICH}") == [cited]
    assert verbs(mend, f"wollen{THIRD} {SICH} fragen<VERB><VerbForm=Inf>") == ["wollen", cited]


@pytest.mark.parametrize(
    "text",
    [
        f"fragen{THIRD} {MICH}",
        f"fragen{THIRD} bei<ADP> {SICH}",
        f"fragen{THIRD} ,<PUNCT> {SICH}",
        f"kaufen{THIRD} {SICH}",
    ],
    ids=["another person", "after an adposition", "in another clause", "the same sense"],
)
def test_other_pronouns_leave_the_verb_alone(tmp_path, text):
    assert verbs(mender(tmp_path, "sich {}"), text) == [text.partition("<")[0]]


def test_the_glossary_holds_for_a_reflexive_verb_too(tmp_path):
    mend = mender(tmp_path, "sich {}", [Entry(Word("fragen", "VERB"), Word("query", "VERB"))])
    assert verbs(mend, f"fragen{THIRD} {SICH}") == ["fragen"]
