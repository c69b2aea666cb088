from contextlib import suppress

import pytest
from helpers import sentence
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.stream.model import Construction, Order, Phrase, Reading, Sentence, Unit, Word
from presemt_tools.core.stream.ranking import best_readings, rounded, with_best_orders
from presemt_tools.core.stream.reader import StreamError, blank_text, parse_line
from presemt_tools.core.stream.writer import escape, format_line

texts = st.text(
    st.one_of(st.sampled_from("[]{}^$/\\@<>#+* W:1"), st.characters(exclude_characters="\n", codec="utf-8"))
)
words = st.builds(
    Word,
    texts,
    st.sampled_from(["NOUN", "X"]),
    st.lists(st.sampled_from(["Number=Sing", "A=b/c", "x>"]), max_size=2).map(tuple),
    st.sampled_from(["", "*", "@"]),
)
costs = st.integers(-300, 300).map(lambda hundredths: hundredths / 100)
readings = st.builds(Reading, st.lists(words, max_size=2).map(tuple), costs)
markup = st.lists(st.sampled_from(["t:b:1", "␤ ", "\xa0", "a\\]\\;"]), max_size=2).map(tuple)
units = st.builds(Unit, texts, st.lists(readings, min_size=1, max_size=2).map(tuple), markup)


@st.composite
def phrases(draw):
    members = tuple(draw(st.lists(units, min_size=1, max_size=3)))
    orders = st.builds(Order, st.permutations(range(len(members))).map(tuple), costs)
    return Phrase("PC", members, draw(st.integers(0, len(members) - 1)), tuple(draw(st.lists(orders, max_size=2))))


@st.composite
def sentences(draw):
    items = tuple(draw(st.lists(st.one_of(units, phrases()), max_size=3)))
    blanks = tuple(draw(texts.map(escape)) for _ in range(len(items) + 1))
    parts = st.lists(units.map(lambda unit: unit.with_markup(())) | st.just(range(1, 3)), max_size=3).map(tuple)
    constructions = st.lists(st.builds(Construction, st.integers(0, 1), st.integers(3, 9), parts, costs), max_size=2)
    targets = st.lists(st.tuples(st.integers(0, 40), costs), min_size=1, max_size=3).map(tuple)
    jumps = st.dictionaries(st.integers(0, 40), targets, max_size=2)
    return Sentence(items, blanks, tuple(draw(constructions)), draw(jumps)) if items else Sentence(items, blanks)


@given(st.lists(sentences(), min_size=1, max_size=2))
def test_any_text_survives_writing_and_reading(line):
    assert parse_line(format_line(line)) == line


@given(
    st.lists(
        st.sampled_from(
            [*"^$/\\<>{}[]+ a", "PC", "<H:2>", "<O:1>", "<W:1>", "^a/b<X>$", "}$", "^<sent>$", "[[b]]", "[^1-2{", "}$]"]
            + ["[^1>2", "$]", "0", "[^0>1/3<W:2>$]"]
        )
    )
)
def test_a_line_is_either_refused_or_stable(pieces):
    with suppress(StreamError):
        read = parse_line("".join(pieces))
        assert parse_line(format_line(read)) == read


@given(texts)
def test_a_blank_gives_its_text_back(text):
    assert blank_text(escape(text)) == text


@pytest.mark.parametrize(
    ("line", "column", "cause"),
    [
        ("^a/b<X>$ ^c/d<X>", 10, "unit is not closed"),
        ("^a/b<X>$ $", 10, "stray `$`"),
        (" ^PC{^a/b<X>$", 2, "phrase is not closed"),
        ("^a$", 1, "no reading"),
        ("^a/b<X><W:much>$", 1, "not a number"),
        ("^a/b<X><W:nan>$", 1, "not a number"),
        ("^a/b<X$", 1, "cannot read `b<X`"),
        ("^PC<H:2>{^a/b<X>$}$", 1, "outside 1 to 1"),
        ("^PC<O:1>{^a/b<X>$ ^c/d<X>$}$", 1, "in none of its orders"),
        ("^PC<O:1,1>{^a/b<X>$}$", 1, "twice"),
        ("^PC{}$", 1, "empty"),
        ("a\\", 2, "stray"),
        ("^a/b<X>$[^1-2{3}$]", 19, "names words outside its own"),
        ("^a/b<X>$[^1{b}$]", 17, "cannot read the construction"),
        ("^a/b<X>$[^1>0$]", 16, "cannot read the jumps"),
        ("^a/b<X>$[^1>2/$]", 17, "cannot read the jumps"),
        ("^a/b<X>$[^1>2<W:nan>$]", 23, "not a number"),
    ],
)
def test_a_fault_is_placed_and_named(line, column, cause):
    with pytest.raises(StreamError) as caught:
        parse_line(line)
    assert caught.value.column == column
    assert cause in str(caught.value)


def test_apertium_multiword_tails_and_superblanks_are_read():
    read = sentence("[<b>]^PC{^x/give# up<VERB>$[<i>] ^y/z<X>$}$")
    assert read.items[0].units[0].word.lemma == "give up"
    assert blank_text(read.blanks[0]) == "<b><i>"


def test_jumps_count_words_from_one_and_leave_no_blank():
    read = sentence("^a/a<X>$ ^b/b<X>$[^0>1/2<W:1.5>$][^2>1$]")
    assert read.jumps == {0: ((0, 0.0), (1, 1.5)), 2: ((0, 0.0),)}
    assert read.blanks == ("", " ", "")


def test_ranking_starts_at_zero_and_prunes():
    a, b, c = ((Word(lemma, "X"),) for lemma in "abc")
    options = [Reading(a, 2.0), Reading(b, 1.004), Reading(a, 2.5), Reading(c, 99.0)]
    assert best_readings(options, 5) == (Reading(b, 0.0), Reading(a, 1.0))
    assert best_readings(options, 1) == (Reading(b, 0.0),)


def test_a_lone_order_is_carried_out():
    (phrase,) = sentence("^PC<H:1>{^a/a<X>$ ^b/b<X>$ ^c/c<X>$}$").items
    committed = with_best_orders(phrase, [Order((0, 1, 2), 1.0), Order((2, 0), 0.0)], 1)
    assert ([unit.surface for unit in committed.units], committed.head, committed.orders) == (["c", "a"], 1, ())


@given(st.floats(-9000, 9000))
def test_a_rounded_cost_survives_the_stream(cost):
    line = [Sentence((Unit("a", (Reading((), rounded(cost)),)),), ("", ""))]
    assert parse_line(format_line(line)) == line
    assert abs(rounded(cost) - cost) < 0.0051


def test_an_escaped_space_in_a_phrase_stays_escaped():
    assert format_line(parse_line(r"^PC{^a/a<X>$\ ^b/b<X>$}$")) == r"\ ^PC<H:2>{^a/a<X>$ ^b/b<X>$}$"
