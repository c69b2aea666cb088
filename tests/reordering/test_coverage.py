from itertools import permutations

from helpers import phrases
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.coverage import Step, cheapest, longest_match
from presemt_tools.ssel.reordering.templates import Realigner, Realignment

# The paper's example.
COSTS = {"abc": 2, "ab": 1, "cde": 1, "de": 1}


def steps(at, _):
    return [Step(at + len(rule), rule, None, cost) for rule, cost in COSTS.items() if "abcde".startswith(rule, at)]


def test_greedy_and_optimal_cover_abcde_differently():
    assert [step.rule for step in longest_match(5, None, steps)] == ["abc", "de"]
    assert [step.rule for step in cheapest(5, None, steps, 1)[0].steps()] == ["ab", "cde"]


@given(st.lists(st.integers(0, 9), min_size=36, max_size=36))
def test_the_cheapest_covering_minds_the_state(costs):
    def moves(at, state):
        return [
            Step(end, None, (state + end) % 3, costs[at * 6 + state * 2 + end % 2])
            for end in (at + 1, at + 2)
            if end <= 6
        ]

    def least(at, state):
        return min((step.cost + least(step.end, step.state) for step in moves(at, state)), default=0)

    assert cheapest(6, 0, lambda at, so_far: moves(at, so_far.state), 3)[0].cost == least(0, 0)


def test_ssel_chooses_among_overlapping_templates_in_three_ways():
    items = phrases("a<X>", "b<X>", "c<X>", "d<X>", "e<X>")
    blocks = [Block((item,), at) for at, item in enumerate(items.items)]
    scores = {"abc": 3, "ab": 2, "cde": 4, "de": 2, "bcd": 5}
    templates = [Realignment(tuple(text), max(permutations(range(len(text)))), 1, 1, n) for text, n in scores.items()]
    orders = {
        coverage: "".join(block.main.word.lemma for block in Realigner(templates, "nc", coverage)(blocks, items.blanks))
        for coverage in ("rank", "lrlm", "optimal")
    }
    assert orders == {"rank": "adcbe", "lrlm": "cbaed", "optimal": "baedc"}
