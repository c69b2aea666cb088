import pytest
from helpers import said, sentence

from presemt_tools.core.stream.narrowing import committed, narrowed

WORDS = "^VC{^hace/make<VERB>$}$ ^PC{^dos/two<NUM>$ ^años/year<NOUN>$}$ ^./.<PUNCT>$"


@pytest.mark.parametrize(
    ("constructions", "expected"),
    [
        ("[^1-3<W:-1>{2-3 ^hace/ago<ADV>$}$]", "two year ago ."),
        ("[^1-3<W:1>{2-3 ^hace/ago<ADV>$}$]", "make two year ."),
        ("[^1-3<W:-1>{2-3 ^hace/ago<ADV>$}$][^3<W:-1>{^años/summer<NOUN>$}$]", "two summer ago ."),
        ("[^1-2<W:-1>{^hace/pair<VERB>$}$]", "pair year ."),
        ("[^1-3<W:-1>{2-3 ^edited/ago<ADV>$}$]", "make two year ."),
        ("[^3-9<W:-1>{^años/ago<ADV>$}$]", "make two year ."),
    ],
    ids=["variable", "too dear", "nested", "half a phrase", "its word is gone", "beyond the end"],
)
def test_committing_takes_the_cheapest_way(constructions, expected):
    result = committed(sentence(WORDS + constructions))
    assert (said(result), result.constructions) == (expected, ())


def test_narrowing_keeps_the_best_for_each_stretch():
    offers = "".join(f"[^1<W:{cost}>{{^hace/w<VERB>$}}$]" for cost in (3, 1, 2))
    assert [each.cost for each in narrowed(sentence(WORDS + offers), 2).constructions] == [1, 2]
