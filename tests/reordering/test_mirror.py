from helpers import phrases, said

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.learning.classifier import Example, write_classifier
from presemt_tools.ssel.reordering.mirror import CROSSES, STAYS, Mirror


def test_the_words_that_cross_are_mirrored_and_an_adposition_stays_outside(tmp_path):
    groups = {"after:ADP -de": CROSSES, "after:PRON -im": CROSSES, "after:PART -ler": STAYS, "before:DET a": CROSSES}
    write_classifier([Example(group, (), outcome) for group, outcome in groups.items()] * 2, tmp_path / "mirror")
    mirror = Mirror(Classifier(tmp_path / "mirror"))
    assert said(mirror(phrases("PC big<ADJ> *ev<NOUN> -ler<PART> -im<PRON> -de<ADP>"))) == "-de -im big ev -ler"
    assert said(mirror(phrases("PC in<ADP> *ev<NOUN> -im<PRON>", "PC a<DET> *ev<NOUN>"))) == "in -im ev ev a"
