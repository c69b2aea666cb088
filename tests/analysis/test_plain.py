import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.stream.markup import wrapped_in
from presemt_tools.core.stream.reader import blank_text
from presemt_tools.pmg.analysis.plain import read_plain


@pytest.mark.parametrize(
    ("line", "text", "wrappings"),
    [
        ("un **rojo** ya", "un rojo ya", {("**", "**")}),
        ("la [lista](#a-b).", "la lista.", {("[", "](#a-b)")}),
        ("<b>_sí_</b>", "sí", {("<b>", "</b>"), ("_", "_")}),
        ("A&brir", "Abrir", {("&", "")}),
        ("AT&T y Smith&Wesson", "AT&T y Smith&Wesson", set()),
        ("`a *b* c` 2*3*4", "`a *b* c` 2*3*4", set()),
    ],
)
def test_signs_around_words_are_set_apart(line, text, wrappings):
    read = read_plain(line)
    assert (read.text, {wrapped_in(entry) for own in read.markup.values() for entry in own}) == (text, wrappings)


@given(st.lists(st.sampled_from([*"*_~[]()<>{}/\\&:` ", "uno", "Dos", "b", "\\n", ":a:"]), max_size=14).map("".join))
def test_no_character_is_lost(line):
    read = read_plain(line)
    signs = ["".join(wrapped_in(entry)) for own in read.markup.values() for entry in own]
    assert set(line) <= set("".join([read.text, *signs, *map(blank_text, read.superblanks.values())]))
