"""What a dictionary shows besides its translations: which are usual, which headwords are forms, and compounds."""

from collections import Counter

import pytest
from helpers import words

from presemt_tools.core.lexicon.compounds import translate_compound
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.definitions import entries_of, gist
from presemt_tools.learning.dictionaries.entry import Entry
from presemt_tools.learning.lexicon.compile import Listing, compile_dictionary

ENTRIES = words(
    """Kellner<NOUN> server<NOUN> Kellner<NOUN> waiter<NOUN> Küche<NOUN> kitchen<NOUN> Küchen<NOUN> kitchens<NOUN>
    Tür<NOUN> door<NOUN> greifen<VERB> grab<VERB> griff<VERB> grabbed<VERB> packen<VERB> grab<VERB>"""
)
ANALYSES = {"kitchens": words("kitchen<NOUN><Number=Plur>"), "grabbed": words("grab<VERB><Tense=Past><VerbForm=Fin>")}


def compiled(path, examples=()):
    counts = {"server": 900, "waiter": 20, "kitchen": 300, "door": 300, "grab": 300}
    vocabulary = {lemma: Counter({"VERB" if lemma == "grab" else "NOUN": count}) for lemma, count in counts.items()}
    listing = Listing(list(map(Entry, ENTRIES[::2], ENTRIES[1::2])), 1, examples)
    compile_dictionary([listing], vocabulary, path, analyses=ANALYSES)
    return Dictionary(path)


def test_examples_outweigh_the_corpus(tmp_path):
    plain, shown = compiled(tmp_path / "a"), compiled(tmp_path / "b", [("den Kellnern winken", "wave to the waiters")])
    assert [each.senses("Kellner", "NOUN")[0].word.lemma for each in (plain, shown)] == ["server", "waiter"]


def test_a_headword_with_an_inflected_translation_is_a_form(tmp_path):
    dictionary = compiled(tmp_path / "a")
    assert dictionary.lemmas_of("griff") == list(words("greifen<VERB><Tense=Past><VerbForm=Fin>"))
    assert dictionary.lemmas_of("Küchen") == list(words("Küche<NOUN><Number=Plur>"))
    assert not dictionary.has("Küchen")


def test_a_compound_is_cut_at_its_lemmas(tmp_path):
    dictionary = compiled(tmp_path / "a")
    assert translate_compound(["küchentür"], "NOUN", dictionary)[0][0] == "kitchen door"
    assert not translate_compound(["gartenzaun"], "NOUN", dictionary)


@pytest.mark.parametrize(
    ("sense", "wanted"),
    [
        ("car, automobile, a vehicle that is steered by a driver.", ["car", "automobile"]),
        ("paper: a thin sheet that is used for writing", ["paper"]),
        ("a kind of lizard", ["lizard"]),
        ("a structure that spans a river, ravine, or valley", []),
    ],
)
def test_the_translations_in_a_definition(sense, wanted):
    assert [each.target.lemma for each in entries_of(Word("x", "NOUN"), [sense], Counter())] == wanted


def test_the_gist_of_a_long_definition():
    assert [gist(text, "NOUN") for text in ("handle of a short tool", "cup of tea")] == ["handle", ""]
