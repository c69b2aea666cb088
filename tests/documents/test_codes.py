"""Codes survive any translation, and sentences and lines are cut in the right places."""

import pytest
from helpers import ROOT
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from presemt_tools.core.documents.codes import CODE, carried, mended, peeled
from presemt_tools.core.documents.sentences import SentenceCutter
from presemt_tools.core.documents.wrapping import Wrap, wrapped
from presemt_tools.core.files.config import Config
from presemt_tools.core.writing.model import Writing

CUTTER = SentenceCutter(Writing(Config(ROOT / "data/languages/spa/language.cfg")))
SOURCE = "<1>Abre <2>la</2> puerta</1> de %s<3/> y <4>cierra</4> {1}."
PIECES = st.lists(st.sampled_from([*CODE.findall(SOURCE), "open", "門", " ", " ", ".", "\n", "<br9/>", "。"]))


@given(PIECES)
def test_any_translation_gets_each_code_once_and_well_nested(pieces):
    result = mended(SOURCE, "".join(pieces).replace("<br9/>", ""))
    assert sorted(CODE.findall(result)) == sorted(CODE.findall(SOURCE))
    etree.fromstring("<r>" + result.replace("</", "\0").replace("<", "<t").replace("\0", "</t") + "</r>")
    assert mended(SOURCE, result) == result


@pytest.mark.parametrize(
    ("translation", "right"),
    [
        ("<1>do</1> not <1>go</1> %s", "<1>do not go</1> %s"),
        ("</1>go<1> %s %s", "<1>go</1> %s"),
        ("do not go", "<1>do not</1> go %s"),
    ],
)
def test_mending(translation, right):
    assert mended("<1>no vayas</1> a %s", translation).strip() == right


def test_tags_are_carried_to_the_same_words():
    tags = {"<1>", "</1>", "<2/>"}
    assert carried("Buy a <1>red</1> car<2/>.", "Go and buy one red van.", tags) == "Go and buy one <1>red</1> van<2/>."


def test_a_tag_stays_with_its_partner():
    assert peeled("<3/> <1><2>Abre</2> ya.</1> ") == ("<3/> <1>", "<2>Abre</2> ya.", "</1> ")


@pytest.mark.parametrize(
    "cut",
    [
        "|Llegó el Sr. Paz.| |¿Y J. Ruiz?| |No… y no.|",
        "|Dijo: «Ven.»| |« Oui ! » dit-il.|",
        "|1. Abre 3.5 cajas.| |Fin|",
        "|雨だ。||「行こう！」||うん|",
        "|წვიმს.| |წავიდეთ.|",
        "|पानी है।| |चलो।|",
        "|هل أنت هنا؟| |نعم.|",
        "<1>|Uno.| |Dos.|</1><2/> |Tres|<br3/>|cuatro|",
    ],
)
def test_sentences(cut):
    assert CUTTER.parts(cut.replace("|", "")) == cut.split("|")


@given(PIECES)
def test_the_sentences_and_what_lies_between_are_the_text(pieces):
    assert "".join(CUTTER.parts("".join(pieces))) == "".join(pieces)


@pytest.mark.parametrize(
    ("text", "is_needed", "right"),
    [
        ("When it rains, we all stay at home", False, "When it rains,|we all stay at home"),
        ("one two - three", False, "one two -|three"),
        ("Yes", False, "Yes"),
        ("Yes", True, "Yes|…"),
        ("今天下雨", True, "今天|下雨"),
    ],
)
def test_wrapping(text, is_needed, right):
    assert "".join(wrapped(text, [Wrap(0.5, "|", is_needed)])) == right
