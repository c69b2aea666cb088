from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.classifier.features import FeatureSet
from presemt_tools.core.classifier.model import Classifier
from presemt_tools.learning.classifier import Example, write_classifier

PARTS = st.lists(st.text(max_size=4) | st.booleans() | st.integers(0, 9), max_size=4)


@given(st.lists(st.tuples(st.text(max_size=4), PARTS), max_size=60))
def test_features_spell_their_parts_with_spaces_between(parts):
    features, both = FeatureSet(), FeatureSet(["any"])
    for first, others in parts:
        features.add(first, *others)
    both.extend(features)
    assert list(both) == ["any", *(" ".join(map(str, [first, *others])) for first, others in parts)]


def test_a_feature_votes_the_same_however_it_is_cut_into_parts(tmp_path):
    text = "after 🙂 γάτα True"
    examples = [Example("group", [text], "yes")] * 9 + [Example("group", ["other"], "no")] * 9
    write_classifier(examples, tmp_path / "table")
    classifier, features = Classifier(tmp_path / "table"), FeatureSet()
    features.add("after", "🙂", "γάτα", True)
    assert classifier.probabilities("group", features) == classifier.probabilities("group", [text])
    assert (
        classifier.probabilities("group", features)["yes"] > 0.7 > classifier.probabilities("group", ["after"])["yes"]
    )
