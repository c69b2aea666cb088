from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.learning.tuning.overlap import Overlap

texts = st.text("ab\0\U0001f600", max_size=12)


def ngrams(text, size):
    return Counter(text[at : at + size] for at in range(len(text) - size + 1))


@given(texts, texts, texts)
def test_matches_are_clipped_to_the_reference_that_has_most(text, first, second):
    overlap = Overlap([list(map(ord, each)) for each in (first, second)], 4)
    wanted = [(ngrams(text, size) & (ngrams(first, size) | ngrams(second, size))).total() for size in range(1, 5)]
    assert overlap.matches(text) == overlap.matches(list(map(ord, text))) == wanted
