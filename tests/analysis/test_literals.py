import pytest
from helpers import ROOT
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.files.config import Config
from presemt_tools.core.writing.model import Writing
from presemt_tools.pmg.analysis.messages import split_message
from presemt_tools.pmg.analysis.spans import SpanFinder

FINDER = SpanFinder(Writing(Config(*(ROOT / f"data/languages/{code}/language.cfg" for code in ("und", "spa")))))


def found(text, finder=FINDER):
    return [
        f"{each.words[0].lemma} {each.words[0].feature('NumType') or each.words[0].tag}" for each in finder.find(text)
    ]


@pytest.mark.parametrize(
    "literal",
    [
        *["a@b.example", "@luna@correo.example", "https://a.example/b_c?d=e", "casa.txt", "mi-casa.example/roja"],
        *["/usr/casa/roja", "./casa/roja", "~/casa/roja", "C:\\casa\\roja", "casa_roja", "--casa", "#casa", "$casa"],
        *["casa=roja", "casa::roja", "x^2", "C++", "XK-12.500-b", "{casa}", "%1$s", "<tt>la casa</tt>", "`la casa`"],
    ],
)
def test_literal_text_is_one_word(literal):
    assert found(f"Mira ({literal}), o {literal}.") == [f"{literal} X"] * 2


@pytest.mark.parametrize("text", ["pan y/o leche", "sí,no", "bien...pero", "Llueve.Luego", "físico-químico", "*casa*"])
def test_prose_is_not_literal(text):
    assert found(text) == []


def test_a_languages_own_letters_make_no_code():
    config = Config()
    config.read_string("[text]\nfirst letters = \\u0023\ninner letters = = +")
    assert found("ne=ma #oms sw+k a_b", SpanFinder(Writing(config))) == ["a_b X"]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("1.234,5 y 10 000 y 250 000 y 12 345", ["1_234.5 Card", "10_000 Card", "250_000 Card", "12_345 Card"]),
        ("1.000.000.000 y 123.456.789 y ५३", ["1_000_000_000 Card", "123_456_789 Card", "53 Card"]),
        ("+34 600 123 456 y 91 123 45 67", ["+34 600 123 456 NUM", "91 123 45 67 NUM"]),
        ("101 102 103 y 10.100.100.200", ["101 102 103 NUM", "10.100.100.200 NUM"]),
        ("(91) 12 345 y 4:30", ["91 Card", "12 345 NUM", "4:30 NUM"]),
        ("en 2018 30 000 y el 5 20", ["2018 Card", "30_000 Card", "5 Card", "20 Card"]),
        ("el 3.er piso, 2.ª", ["3 Ord", "2 Ord"]),
    ],
)
def test_digits_are_an_amount_only_beyond_doubt(text, numbers):
    assert found(text) == numbers


def test_a_messages_branches_are_its_texts():
    message = "Hoy {g, select, f {ella {n, plural, offset:1 =0 {nada} other {# de {x}}}} other {él}}."
    assert [text for text, _ in split_message(message) if text] == ["Hoy ", "ella ", "nada", "# de {x}", "él", "."]
    assert split_message(message[:-2]) == [(message[:-2], "")]


@given(st.lists(st.sampled_from(["{n, plural, one {", "} other {", *"{}} #a.1_/@<>", "000", " ", "Sr."])).map("".join))
def test_no_character_is_lost_or_found_twice(line):
    assert "".join(map("".join, split_message(line))) == line
    places = [at for token in FINDER.find(line) for at in range(token.start, token.end)]
    assert places == sorted(set(places))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Veo un coche \x1b[1;31mrojo\x1b[0m.", "a \x1b[1;31mred\x1b[0m car."),
        ("Veo un coche \\033[31mrojo\\033[0m.", "a \\033[31mred\\033[0m car."),
        ("\x1b[2K\x1b[32mEl perro come. El gato duerme.\x1b[m", "\x1b[2K\x1b[32mThe dog"),
        (
            "\x1b]8;;https://a.example\x1b\\El perro\x1b]8;;\x1b\\ come.",
            "\x1b]8;;https://a.example\x1b\\The dog\x1b]8;;\x1b\\",
        ),
    ],
)
def test_a_terminals_codes_stay_whole(shipped, text, expected):
    assert expected in shipped(text)
