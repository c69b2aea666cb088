import pytest
from helpers import sentence

from presemt_tools.pair.built import BuiltPair, Options

PRESENT, PAST = "<Tense=Pres><VerbForm=Fin>", "<Tense=Past><VerbForm=Fin>"
THIRD = "<Number=Sing><Person=3>"


@pytest.fixture(scope="module")
def tgen(pair):
    """A breach of agreement is only a cost, which the language model could outweigh."""
    built = BuiltPair(str(pair))
    return built.tgen(Options(weights=built.weights(Options())._replace(agreement=20.0)))


def phrase(kind, *readings):
    return sentence(f"^{kind}{{{' '.join(f'^x/{reading}$' for reading in readings)}}}$")


@pytest.mark.parametrize(
    ("kind", "readings", "expected"),
    [
        ("VC", [f"take<VERB>{PAST}"], "took"),
        ("VC", [f"be<AUX>{PAST}{THIRD}"], "was"),
        ("VC", [f"be<AUX>{PAST}<Number=Plur><Person=3>"], "were"),
        ("VC", [f"be<AUX>{PAST}<Number=Sing><Person=1>"], "was"),
        ("VC", [f"give up<VERB>{PRESENT}{THIRD}"], "gives up"),
        ("VC", [f"zorbify<VERB>{PAST}"], "zorbified"),
        ("PC", ["blorch<NOUN><Number=Plur>"], "blorches"),
        ("VC", [f"do<AUX>{PRESENT}+not<PART>", f"know<VERB><VerbForm=Inf>{THIRD}"], "doesn't know"),
        ("PC", ["this<DET>", "blorch<NOUN><Number=Plur>"], "these blorches"),
        ("PC", ["a<DET>", "*orbalette<NOUN>"], "an orbalette"),
        ("PC", ["a<DET>", "university<NOUN><Number=Sing>"], "a university"),
        ("PC", ["a<DET>", "hour<NOUN><Number=Sing>"], "an hour"),
        ("VC", [f"can<AUX>{PRESENT}", "not<PART>"], "cannot"),
        ("ADJC", ["more<ADV>", "strong<ADJ>"], "stronger"),
        ("ADJC", ["more<ADV>", "important<ADJ>"], "more important"),
        ("PC", ["worker<NOUN><Number=Plur>", "'s<PART>", "right<NOUN><Number=Plur>"], "workers' rights"),
        ("PC", ["1_234.5<NUM><NumForm=Digit><NumType=Card>"], "1,234.5"),
        ("PC", ["united<ADJ>", "chair<NOUN><Number=Plur>/state<NOUN><Number=Plur><W:0.5>"], "united states"),
    ],
)
def test_forms_agreement_and_spelling(tgen, kind, readings, expected):
    assert tgen(phrase(kind, *readings)).lower() == expected


def test_marks_show_only_on_request(pair, tgen):
    line = phrase("PC", "*foo<NOUN>", "@bar<NOUN>")
    assert tgen(line) == "foo bar"
    assert BuiltPair(str(pair)).tgen(Options(marks=True))(line) == "*foo @bar"


@pytest.mark.parametrize(
    "line",
    [
        "^¿/¿<PUNCT>$ ^Tienes/have$ ^pan/bread$[^1-2<W:-50>{^¿ Tienes/have+you$}$]",
        "^¿/¿<PUNCT>$ ^Tienes/have$ ^tú/you$ ^pan/bread$[^0>2<W:-50>$][^2>1$]",
    ],
    ids=["a phrase pair", "a jump"],
)
def test_a_word_in_the_place_of_an_opening_mark_gets_the_capital(tgen, line):
    assert tgen(sentence(line)) == "Have you bread"
