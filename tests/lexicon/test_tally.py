from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.lexicon.tally import Tally

# Python hashes the bytes of a text, and those of these two are the same.
TEXT = st.text("abé", max_size=3) | st.sampled_from(["no", "潮"])
WEIGHTS = st.lists(st.tuples(TEXT, st.integers(0, 4)), max_size=80)


def tally_of(weights):
    tally = Tally()
    for text, weight in weights:
        tally.add(text, weight)
    return tally


@given(WEIGHTS, WEIGHTS, st.integers(0, 50))
def test_it_adds_and_ranks_like_a_counter(own, others, most):
    tally, counter = tally_of(own), Counter()
    tally.add_all(tally_of(others), 2)
    for text, weight in own + others + others:
        counter[text] += weight
    assert tally.best(most) == counter.most_common()[:most]
