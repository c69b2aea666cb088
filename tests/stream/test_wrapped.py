import pytest
from helpers import shell
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.stream.filter import split_lines
from presemt_tools.core.stream.wrapped import blocks, translate_blocks


def through(text, translate=str):
    """The output, and what was handed over for translation."""
    asked, out = [], ""

    def translated(lines):
        asked.extend(lines)
        return map(translate, lines)

    for batch in blocks(split_lines(text, False, "", 10**6)):
        texts = translate_blocks(translated, [each for each, _ in batch])
        out += "".join(each + end for each, (_, end) in zip(texts, batch, strict=True))
    return out, asked


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("one two\nthree\n\n\nfour", ["one two three", "four"]),
        ("  one two\r\n  three\r\n\r\n", ["one two three"]),
        (
            "# one\ntwo and\nthree:\n- four and\n  five\n- six\n1. seven\n",
            ["one", "two and three:", "four and five", "six", "seven"],
        ),
        ("> one two\n> three\n>\nfour\n", ["one two three", "four"]),
        ("one\n===\n```\ncode here\n```\n", ["one"]),
        ("it was in\n1999\n", ["it was in 1999"]),
    ],
)
def test_blocks_keep_their_shape(text, sentences):
    assert through(text) == (text, sentences)


def test_a_typesetters_hyphen_is_undone():
    assert through("trans\u2010\nlate well-\nknown\n")[1] == ["translate well-known"]


@given(st.text("ab1. -*#\n\t`|"))
def test_no_sign_and_no_empty_line_is_lost(text):
    out, _ = through(text)
    assert "".join(out.split()) == "".join(text.split())
    assert [line for line in out.split("\n") if not line.strip()] == [
        line for line in text.split("\n") if not line.strip()
    ]


def test_a_sentence_over_two_lines_is_translated_whole(pair, translate):
    out = shell("presemt translate --wrapped", "- Tenemos un sistema\n  político.\n\nHola.\n").stdout
    assert " ".join(out.split()) == f"- {translate('Tenemos un sistema político.')} {translate('Hola.')}"
    assert "\n  " in out and "\n\n" in out
