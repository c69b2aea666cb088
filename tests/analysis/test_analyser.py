import shutil

import pytest
from helpers import ROOT, shell
from hypothesis import example, given
from hypothesis import strategies as st

from presemt_tools import PresemtError
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.reader import blank_text
from presemt_tools.core.writing.signs import clean
from presemt_tools.pmg.analysis.analyser import Analyser
from presemt_tools.pmg.analysis.apertium import ApertiumTagger
from presemt_tools.pmg.analysis.coprocess import Coprocess
from presemt_tools.pmg.analysis.tagmap import TagMap


@pytest.fixture(scope="module")
def analyse(pair):
    return Analyser(pair / "tagger")


def lemmas(sentences):
    return [" ".join(unit.word.lemma for unit in sentence.units()) for sentence in sentences]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Llueve. ¿Vienes?", ["llover .", "¿ venir ?"]),
        ("«Llueve.» Nadie vino", ["« llover . »", "nadie venir"]),
        ("El Sr. Pérez llegó a EE. UU. ayer", ["el Sr. Pérez llegar a EE.UU. ayer"]),
        ("Quiere dárselo al Gobierno", ["querer dar se lo a el Gobierno"]),
        ("En 2018 30 000", ["en 2018 30_000"]),
        ("Son 1.234,5 o 10 000 o 4:30", ["ser 1_234.5 o 10_000 o 4:30"]),
        ("Vio a O'Neill y B2B", ["ver a O'Neill y B2B"]),
    ],
)
def test_sentences_and_lemmas(analyse, text, expected):
    assert lemmas(analyse(text)) == expected


def test_formatting_between_two_numbers_does_not_join_them(analyse):
    assert [unit.surface for each in analyse(r"Pagó 5\n100 euros") for unit in each.units()][1:3] == ["5", "100"]


def test_tags_are_universal(analyse):
    (verb,) = analyse("comieron")[0].units()
    assert verb.word == Word("comer", "VERB", ("Mood=Ind", "Number=Plur", "Person=3", "Tense=Past", "VerbForm=Fin"))


@given(st.text(st.characters(exclude_characters="\n\xad\ufeff", codec="utf-8")) | st.text("casa y.^$[]\\/<> \0'-1"))
@example("{\\an8}")
def test_every_visible_character_is_kept(analyse, text):
    pieces = []
    for sentence in analyse(text):
        for blank, unit in zip(sentence.blanks, sentence.units(), strict=False):
            pieces += [blank_text(blank), unit.surface]
        pieces.append(blank_text(sentence.blanks[-1]))
    assert "".join(pieces).split() == clean(text).split()


def test_an_elided_word_stands_apart_from_the_next(analyse):
    (sentence,) = analyse.read_tagged("^l'/el<det><def><sg>$^aigua/aigua<n><f><sg>$^./.<sent>$")
    assert [unit.surface for unit in sentence.units()] == ["l'", "aigua", "."]
    assert sentence.blanks == ("", " ", "", "")


def test_a_request_longer_than_a_pipe_is_answered():
    assert Coprocess(["cat"]).ask("x" * 1_000_000) == "x" * 1_000_000


def test_a_dead_coprocess_is_an_error():
    with pytest.raises(PresemtError, match="has died"):
        Coprocess(["true"]).ask("hola")


def test_later_lines_of_a_tag_map_win(tmp_path):
    (tmp_path / "map").write_text("<prn> PRON Case=Nom\n<p1> Person=1\nprpers<prn><p1> lemma=I Case=\n")
    tag_map = TagMap(tmp_path / "map")
    assert tag_map.word("prpers<prn><p1>") == Word("I", "PRON", ("Person=1",))
    assert tag_map.word("one<prn># self") == Word("one self", "PRON", ("Case=Nom",))
    (tmp_path / "map").write_text("\n<n> NAME\n")
    with pytest.raises(PresemtError, match="line 2"):
        TagMap(tmp_path / "map")


def test_a_constraint_grammar_rules_readings_out_before_the_tagger(pair, tmp_path):
    folder = shutil.copytree(pair / "tagger", tmp_path / "tagger")
    (tmp_path / "rules").write_text('DELIMITERS = "<.>" ;\nLIST V = vblex ;\nSECTION\nSELECT V ;\n')
    shell(f"cg-comp {tmp_path}/rules {folder}/grammar.bin")
    analyse = Analyser(folder)
    assert [lemmas(analyse(text)) for text in ("la casa", "la cuenta")] == [["la casar"], ["la contar"]]


def test_a_words_analyses_are_the_same_whether_or_not_it_was_just_seen(pair):
    seeing, asking = (ApertiumTagger(pair / "tagger") for _ in range(2))
    for line in (ROOT / "data/sentences/spa.txt").read_text().splitlines()[::3]:
        surfaces = [line[token.start : token.end] for token in seeing.tag_all([line])[0]]
        assert list(map(seeing.analyses, surfaces)) == list(map(asking.analyses, surfaces))
