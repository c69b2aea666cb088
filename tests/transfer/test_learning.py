import pytest
from helpers import sentence

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.learning.classifier import Example, write_classifier
from presemt_tools.learning.ssel.templates import TemplateSettings, learn_realignments
from presemt_tools.ssel.reordering.blocks import form_blocks
from presemt_tools.ssel.reordering.swaps import sort_blocks
from presemt_tools.ssel.reordering.templates import Realigner, Realignment

SWAPPED, STRAIGHT = (["A", "B"], [1, 0]), (["A", "B"], [0, 1])


@pytest.mark.parametrize(
    ("swapped", "straight", "kept"),
    [(3, 3, True), (3, 4, False), (2, 0, False), (1, 0, True), (1, 1, False)],
    ids=["half", "constraint 1", "constraint 2", "constraint 3", "not a hapax"],
)
def test_the_three_constraints(swapped, straight, kept):
    assert bool(learn_realignments([SWAPPED] * swapped + [STRAIGHT] * straight, TemplateSettings())) == kept


def test_the_score_prefers_length_to_frequency():
    templates = learn_realignments([SWAPPED] * 50 + [(["C", "D", "E", "F"], [1, 2, 0, 3])], TemplateSettings())
    assert [(each.pattern, each.order, each.score) for each in templates] == [
        (("C", "D", "E"), (2, 0, 1), 301),
        (("A", "B"), (1, 0), 250),
    ]


def blocks_of(*tags):
    return form_blocks(sentence(" ".join(f"^PC{{^{at}/x<{tag}>$}}$" for at, tag in enumerate(tags))), ())


def test_no_phrase_is_moved_by_two_templates():
    realign = Realigner(
        [Realignment(("PC:NOUN", "PC:PRON"), (1, 0), 3, 3, 203), Realignment(("PC:PRON", "PC:NUM"), (1, 0), 9, 9, 209)]
    )
    assert [block.start for block in realign(*blocks_of("NOUN", "PRON", "NUM"))] == [0, 2, 1]


def test_swaps_carry_a_phrase_any_distance():
    def judge(left, right, group, features):
        return right.main.word.tag == "NUM" and left.main.word.tag == "NOUN"

    ordered = sort_blocks(*blocks_of("PRON", "NOUN", "NOUN", "NOUN", "NUM"), judge)
    assert [block.start for block in ordered] == [0, 4, 1, 2, 3]


def test_a_classifier_backs_off_from_a_word_to_its_class(tmp_path):
    examples = [Example("ADP a", ["day"], "on")] * 9 + [Example("ADP a", ["city"], "in")] * 9
    examples += [Example("ADP b", ["other"], outcome) for outcome in ("on", "in")]
    write_classifier(examples, tmp_path / "choices")
    classifier = Classifier(tmp_path / "choices")
    assert classifier.probabilities("ADP a", ["day"])["on"] > classifier.probabilities("ADP b", ["day"])["on"] > 0.6
    assert classifier.probabilities("ADP c", ["day"]) == {}
