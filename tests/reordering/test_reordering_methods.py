"""Examples and the four contexts of templates, with the worked example of the realignment paper."""

import numpy as np
import pytest
from helpers import phrases
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from presemt_tools.core.settings.weights import Weights
from presemt_tools.learning.ssel.templates import (
    TemplateSettings,
    learn_realignments,
    write_examples,
    write_realignments,
)
from presemt_tools.ssel.reordering.blocks import form_blocks
from presemt_tools.ssel.reordering.examples import ExampleFollower, _local_alignments, read_examples
from presemt_tools.ssel.reordering.templates import Realigner, describe, read_realignments

FATHER, HER, ME = "PC father<NOUN><Case=Nom>", "PC her<PRON><Case=Acc>", "PC me<PRON><Case=Acc>"
TRIES, DISSUADE, SEES = (f"VC {verb}<VERB><VerbForm=Fin>" for verb in ("tries", "dissuade", "sees"))
IN_VAIN, TO, WE = "ADVC in_vain<ADV>", "to<PART>", "PC we<PRON><Case=Nom>"
# Greek order, with each phrase's place in English.
CORPUS = [
    ([FATHER, ME, SEES], [0, 2, 1]),
    ([WE, IN_VAIN, HER, SEES], [0, 1, 3, 2]),
    ([WE, HER, SEES], [0, 2, 1]),
    ([FATHER, TRIES, IN_VAIN, TO, SEES], [0, 1, 2, 3, 4]),
]


def keys(texts):
    return [describe(item) for item in phrases(*texts).items]


def ordered(reorder, *texts):
    return " ".join(block.main.word.lemma for block in reorder(*form_blocks(phrases(*texts), ())))


def templates(context, path):
    write_realignments(learn_realignments([(keys(a), b) for a, b in CORPUS], TemplateSettings(), context), path)
    return Realigner(read_realignments(path), context)


@pytest.fixture
def examples(tmp_path):
    write_examples([(1, keys(texts), places) for texts, places in CORPUS], tmp_path / "examples")
    return read_examples(tmp_path / "examples")


def test_tries_in_vain_to_dissuade_her(examples, tmp_path):
    """Figure 2: no whole example has the clitic, but a template from other sentences moves it."""
    source = FATHER, TRIES, IN_VAIN, TO, HER, DISSUADE
    assert ordered(ExampleFollower(examples, Weights()), *source) == "father tries in vain to her dissuade"
    assert ordered(templates("nc", tmp_path / "table"), *source) == "father tries in vain to dissuade her"


def test_a_close_example_is_followed_and_a_poor_one_is_not(examples):
    follow = ExampleFollower(examples, Weights())
    assert ordered(follow, "PC Ann<PROPN><Case=Nom>", HER, SEES) == "Ann sees her"
    distant = IN_VAIN, IN_VAIN, IN_VAIN, WE, HER, SEES
    assert ordered(follow, *distant).endswith("we her sees")
    assert ordered(ExampleFollower(examples, Weights(example_threshold=0.4)), *distant).endswith("we sees her")


@pytest.mark.parametrize(
    ("source", "moved_under"),
    [
        ([FATHER, HER, SEES], "nc c0 c1 c2"),
        (["PC Ann<PROPN><Case=Nom>", HER, SEES], "nc c1 c2"),
        ([FATHER, FATHER, SEES], "c2"),
        ([TO, HER, SEES], "nc"),
    ],
)
def test_each_context_matches_what_it_should(tmp_path, source, moved_under):
    sentences = [(keys([FATHER, ME, SEES]), [0, 2, 1])] * 3
    realigners = {
        context: Realigner(learn_realignments(sentences, TemplateSettings(), context), context)
        for context in ("nc", "c0", "c1", "c2")
    }
    assert [
        name for name, each in realigners.items() if not ordered(each, *source).endswith("sees")
    ] == moved_under.split()


@given(
    arrays(float, st.tuples(st.just(2), st.integers(1, 5), st.integers(1, 5)), elements=st.sampled_from([-0.5, 0.4, 1]))
)
def test_the_tables_are_smith_watermans(gains):
    for own, table in zip(gains, _local_alignments(gains), strict=True):
        expected = np.zeros_like(table)
        for (row, column), gain in np.ndenumerate(own):
            gaps = expected[row, column + 1] - 0.5, expected[row + 1, column] - 0.5
            expected[row + 1, column + 1] = max(0, expected[row, column] + gain, *gaps)
        assert table == pytest.approx(expected)
