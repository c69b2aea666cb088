from collections import Counter

import pytest
from helpers import tagged, words

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.lexicon.mending import Mender, read_endings, write_endings
from presemt_tools.core.lexicon.respelling import Respeller
from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream.model import Word, unit_of
from presemt_tools.learning.dictionaries.entry import Entry
from presemt_tools.learning.lexicon.compile import Listing, compile_dictionary
from presemt_tools.learning.lexicon.respelling import write_respelling

ENTRIES = """Regierung<NOUN> government<NOUN> Plan<NOUN> plan<NOUN> Haus<NOUN> house<NOUN> Buch<NOUN> book<NOUN>
gehen<VERB> go<VERB> vorbeigehen<VERB> pass<VERB> anrufen<VERB> call<VERB>"""


@pytest.fixture
def lexicon(tmp_path):
    listed = words(ENTRIES)
    vocabulary = {word.lemma: Counter({word.tag: 500}) for word in listed[1::2]}
    own = [Entry(Word("Plan", ""), Word("scheme", ""))]
    dictionaries = [Listing(own, 30), Listing(list(map(Entry, listed[::2], listed[1::2])), 1)]
    pairs = compile_dictionary(dictionaries, vocabulary, tmp_path / "dictionary")
    write_respelling(pairs, dict.fromkeys(vocabulary, 500), tmp_path / "respelling")
    return Lexicon(Dictionary(tmp_path / "dictionary"), Respeller(tmp_path / "respelling"))


def test_the_users_entry_outranks_the_others(lexicon):
    assert [sense.word.lemma for sense in lexicon.listed(Word("Plan", "NOUN"), "Plan")] == ["scheme", "plan"]


def test_a_compound_is_split_at_its_link(lexicon):
    assert lexicon.guesses(Word("Regierungshaus", "NOUN"))[0].word == Word("government house", "NOUN")
    assert lexicon.guesses(Word("Zzzzhaus", "NOUN")) == ()


@pytest.mark.parametrize(("translation", "splits"), [("house plan", True), ("scheme", False)])
def test_only_a_language_whose_listed_nouns_are_compounds_has_them(tmp_path, translation, splits):
    stems = [f"haus{first}{second}" for first in "bcdfgh" for second in "klmnpr"]
    listed = {"plan": "plan"} | dict.fromkeys(stems, "house") | {f"{stem}plan": translation for stem in stems}
    entries = [Entry(Word(source, "NOUN"), Word(target, "NOUN")) for source, target in listed.items()]
    vocabulary = {each: Counter({"NOUN": 500}) for each in ("house", "plan", "scheme")}
    compile_dictionary([Listing(entries, 30)], vocabulary, tmp_path / "dictionary")
    dictionary = Dictionary(tmp_path / "dictionary")
    write_endings([unit_of(each, Word(each, "NOUN")) for each in listed], dictionary, tmp_path / "endings")
    assert Mender(dictionary, read_endings(tmp_path / "endings")).has_compounds == splits


def test_a_wrong_lemma_is_mended_by_a_learned_ending(lexicon, tmp_path):
    write_endings([unit_of("Bücher", Word("Buch", "NOUN"))], lexicon.dictionary, tmp_path / "endings")
    mend = Mender(lexicon.dictionary, read_endings(tmp_path / "endings"))
    assert mend(tagged("Häuser<NOUN>")).items[0].word.lemma == "Haus"


@pytest.mark.parametrize(("examples", "lemma"), [(25, "anrufen"), (5, "anzurufen")])
def test_an_infix_of_many_verbs_leads_to_the_lemma_of_another(lexicon, tmp_path, examples, lemma):
    forms = [unit_of(f"vorbeizugehen{'n' * each}", Word("vorbeigehen", "VERB")) for each in range(examples)]
    write_endings([*forms, unit_of("gehen", Word("gehen", "VERB"))], lexicon.dictionary, tmp_path / "endings")
    mend = Mender(lexicon.dictionary, read_endings(tmp_path / "endings"))
    assert mend(tagged("anzurufen<VERB>")).items[0].word.lemma == lemma


@pytest.mark.parametrize("tag", ["PROPN", "AUX"])
def test_an_unknown_verb_is_not_left_a_name_or_an_auxiliary(lexicon, tmp_path, tag):
    write_endings([unit_of("gehet", Word("gehen", "VERB"))], lexicon.dictionary, tmp_path / "endings")
    mend = Mender(lexicon.dictionary, read_endings(tmp_path / "endings"))
    assert mend(tagged(f"anrufet<{tag}>")).items[0].word == Word("anrufen", "VERB")


def test_geht_vorbei_is_one_word_of_the_dictionary(lexicon):
    """The deliverable's example of a discontinuous multiword: Das Kind geht an der Kirche vorbei."""
    text = "der<DET> Kind<NOUN> gehen<VERB> an<ADP> der<DET> Kirche<NOUN> vorbei<ADV> .<PUNCT>"
    mended = [unit.word for unit in Mender(lexicon.dictionary, ())(tagged(text)).units()]
    assert " ".join(word.lemma for word in mended) == "der Kind vorbeigehen an der Kirche ."
    assert [sense.word.lemma for sense in lexicon.listed(mended[2], "geht")] == ["pass"]
