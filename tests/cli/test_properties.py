"""What holds for any text."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.stream.deformatted import balance_lines
from presemt_tools.core.stream.filter import run_filter, split_lines
from presemt_tools.core.stream.reader import blank_text, parse_line
from presemt_tools.core.stream.writer import format_line
from presemt_tools.core.writing.signs import clean
from presemt_tools.pair.built import BuiltPair, Options

PIECES = [
    "el",
    "de",
    "del",
    "a",
    "casa",
    "blanca",
    "no",
    "comió",
    "CASA",
    "3,5",
    *' .,"[]{}^$/\\@<>*#\t\r\xa0␤',
    " ",
    " ",
]
TEXT = st.lists(st.sampled_from(PIECES) | st.characters(exclude_categories=["Cs"]), max_size=30).map("".join)
LINE = TEXT.map(lambda text: text.replace("\n", ""))


@pytest.fixture(scope="module")
def built(pair):
    return BuiltPair(str(pair))


@pytest.fixture(scope="module")
def stages(built):
    return [make(Options()) for make in (built.pmg, built.ssel, built.tesel, built.tgen)]


@given(LINE)
def test_pmg_loses_no_character(built, line):
    written = ""
    for sentence in parse_line(format_line(built.analyser()(line))):
        written += "".join(map(blank_text, sentence.blanks))
        written += "".join(unit.surface + "".join(unit.markup) for unit in sentence.units())
    assert set(clean(line)) <= set(written)


@given(LINE)
def test_the_stream_carries_any_text_between_the_stages(stages, translate, line):
    pmg, ssel, tesel, tgen = stages
    sentences = pmg(line)
    for stage in (ssel, tesel):
        assert parse_line(format_line(sentences)) == sentences
        sentences = list(map(stage, sentences))
    assert "".join(map(tgen, parse_line(format_line(sentences)))) == translate(line)


@given(st.lists(LINE, max_size=4))
def test_each_line_is_translated_alone(translate, lines):
    assert translate("\n".join(lines)).split("\n") == ([translate(line) for line in reversed(lines)][::-1] or [""])


@pytest.fixture(scope="module")
def between_formatters(built, stages):
    tgen, phraser = built.tgen(Options(for_apertium=True)), built.phraser(Options())

    def convert(line):
        stream = format_line(map(phraser, built.analyser().read_deformatted(line)))
        return "".join(tgen(stages[2](stages[1](sentence))) for sentence in parse_line(stream))

    def run(text):
        out = io.BytesIO()
        run_filter(lambda lines: map(convert, lines), balance_lines(split_lines([text], True, "", 999), True), "", out)
        return out.getvalue().decode()

    return run


SHAPES = ["{0} ", "[[t:n{1}>]]{0}[[/]] ", "{0}[<n{1}>]", "{0}[<\nn{1}>]", "{0}.[][<n{1}>]"]


@given(st.lists(st.tuples(st.sampled_from(PIECES[:10]), st.sampled_from(SHAPES)), max_size=12))
def test_no_formatting_is_lost(between_formatters, words):
    text = "".join(shape.format(word, number) for number, (word, shape) in enumerate(words)) + "casa"
    result = between_formatters(text)
    assert all(f"n{number}>" in result for number in range(len(words)) if f"n{number}>" in text)
    assert (result.count(".[]"), result.count("\n")) == (text.count(".[]"), text.count("\n"))
    assert result.count("[[t:") == result.count("[[/]]")
