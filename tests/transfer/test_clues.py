from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.classifier.clues import Clues
from presemt_tools.core.classifier.model import Chooser
from presemt_tools.learning.classifier import Example, write_chooser

PARTS = st.lists(st.text(max_size=4) | st.booleans() | st.integers(0, 9), max_size=4)


@given(st.lists(st.tuples(st.text(max_size=4), PARTS), max_size=60))
def test_clues_spell_their_parts_with_spaces_between(parts):
    clues, both = Clues(), Clues(["any"])
    for first, others in parts:
        clues.add(first, *others)
    both.extend(clues)
    assert list(both) == ["any", *(" ".join(map(str, [first, *others])) for first, others in parts)]


def test_a_clue_votes_the_same_however_it_is_cut_into_parts(tmp_path):
    text = "after 🙂 γάτα True"
    examples = [Example("group", [text], "yes")] * 9 + [Example("group", ["other"], "no")] * 9
    write_chooser(examples, tmp_path / "table")
    chooser, clues = Chooser(tmp_path / "table"), Clues()
    clues.add("after", "🙂", "γάτα", True)
    assert chooser.probabilities("group", clues) == chooser.probabilities("group", [text])
    assert chooser.probabilities("group", clues)["yes"] > 0.7 > chooser.probabilities("group", ["after"])["yes"]
