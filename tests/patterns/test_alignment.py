"""The examples of Imamura's Figure 1, and the choice among parses."""

from itertools import combinations, islice, pairwise

from helpers import tagged, words
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.stream.spans import Span, group_phrases
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.patterns.alignment import Equivalent, align, best_sequences
from presemt_tools.learning.patterns.table import Lesson, learn_patterns
from presemt_tools.learning.patterns.trees import Constituent, from_dependencies, heads_of
from presemt_tools.pmg.analysis.conllu import read_trees
from presemt_tools.pmg.analysis.tagmap import TagMap
from presemt_tools.ssel.patterns.table import row_of
from presemt_tools.ssel.reordering.blocks import Block


def parse(text):
    """The words and constituents of `[S [NP I ] ... ]`."""
    tokens, open_nodes, found = [], [], []
    for part in text.split():
        if part == "]":
            start, category = open_nodes.pop()
            found.append(Constituent(start, len(tokens), category, start))
        elif part[0] == "[":
            open_nodes.append((len(tokens), part[1:]))
        else:
            tokens.append(part)
    return tokens, found


def aligned(sources, target, links):
    (source, _), (translation, nodes) = parse(sources[0]), parse(target)
    candidates = [node for each in sources for node in parse(each)[1]]
    trees = align(candidates, nodes, [(source.index(a), translation.index(b)) for a, b in links.items()])
    pairs = [
        (source[slice(*each.source[:2])], translation[slice(*each.target[:2])])
        for tree in trees
        for each in tree.walk()
    ]
    return len(trees), [f"{' '.join(a)} = {' '.join(b)}" for a, b in pairs]


ARRIVED = "[S [AUXVP [VP [VMP [NP NewYork ] ni ] [VP tsui ] ] ta bakari desu ] ]"


def test_the_nested_pairs_of_i_have_just_arrived_in_new_york():
    english = "[S [NP I ] [AUXVP have just [VP [VP arrived ] [VMP in [NP New-York ] ] ] ] ]"
    assert aligned([english], ARRIVED, {"arrived": "tsui", "New-York": "NewYork"}) == (
        1,
        [
            "arrived = tsui",
            "New-York = NewYork",
            "in New-York = NewYork ni",
            "arrived in New-York = NewYork ni tsui",
            "have just arrived in New-York = NewYork ni tsui ta bakari desu",
            "I have just arrived in New-York = NewYork ni tsui ta bakari desu",
        ],
    )


def test_fully_and_booked_have_no_pair_of_their_own():
    english = "[S [NP business-class ] [VP is [VP [ADVP fully ] [VP booked ] ] ] ]"
    japanese = "[S [NP bijinesu-kurasu ] ha [VP [VMP [NP yoyaku ] de ] [VP [NP ippai ] desu ] ] ]"
    _, pairs = aligned([english], japanese, {"business-class": "bijinesu-kurasu", "fully": "ippai", "booked": "yoyaku"})
    assert "fully booked = yoyaku de ippai desu" in pairs
    assert not any(pair.startswith(("fully =", "booked =")) for pair in pairs)


def test_the_phrase_score_chooses_the_parse_that_resembles_the_other_language():
    low = "[VP [VP see ] [NP [NP man ] [PP at [NP desk ] ] ] ]"
    high = "[VP [VP [VP see ] [NP man ] ] [PP at [NP desk ] ] ]"
    links = {"see": "miru", "man": "hito", "desk": "tsukue"}
    _, pairs = aligned([low, high], "[VP [NP [PP [NP tsukue ] no ] [NP hito ] ] wo [VP miru ] ]", links)
    assert "man at desk = tsukue no hito" in pairs
    _, pairs = aligned([low, high], "[VP [PP [NP tsukue ] de ] [VP [NP hito ] wo [VP miru ] ] ]", links)
    assert "see man = hito wo miru" in pairs


def test_partial_trees_are_combined_where_parsing_fails():
    count, pairs = aligned(
        ["I have just [VP arrived ] [VMP in [NP NY ] ]"], ARRIVED, {"arrived": "tsui", "NY": "NewYork"}
    )
    assert (count, pairs) == (2, ["arrived = tsui", "NY = NewYork", "in NY = NewYork ni"])


@given(st.sets(st.tuples(st.integers(0, 5), st.integers(1, 3), st.integers(1, 9)), max_size=6))
def test_backward_a_star_lists_the_sequences_best_first(spans):
    trees = [
        Equivalent(node := Constituent(at, at + size, "X", at), node, (), score) for at, size, score in sorted(spans)
    ]
    subsets = (each for size in range(len(trees) + 1) for each in combinations(trees, size))
    possible = [each for each in subsets if all(a.source.end <= b.source.start for a, b in pairwise(each))]
    totals = [sum(tree.score for tree in each) for each in islice(best_sequences(trees), 100)]
    assert totals == sorted((sum(tree.score for tree in each) for each in possible), reverse=True)


def test_heads_come_from_conllu_even_where_its_tokens_differ():
    rows = [("arrived", 0), ("in", 4), ("New", 4), ("York", 1)]
    lines = [f"{n}\t{form}\t_\tX\t_\t_\t{head}\t_\t_\t_" for n, (form, head) in enumerate(rows, 1)]
    (tree,) = read_trees(lines, "", TagMap())
    units = [
        unit.with_surface(unit.surface.replace("-", " "))
        for unit in tagged("arrived<VERB> in<ADP> New-York<PROPN>").items
    ]
    assert heads_of(tree, units) == [-1, 2, 0]
    found = from_dependencies(words("arrive<VERB> in<ADP> NY<PROPN>"), [-1, 2, 0])
    assert {each[:3] for each in found} == {(0, 1, "VP"), (0, 3, "VP"), (1, 2, "NP"), (1, 3, "PP"), (2, 3, "NP")}


def test_a_pattern_is_learned_with_or_without_trees():
    source = tagged("stay<VERB> at<ADP> hotel<NOUN>")
    target = tagged("hoteru<NOUN> ni<ADP> tomaru<VERB>")
    target_phrases = [Span(0, 1, "PC", 0), Span(2, 3, "VC", 2)]
    pair = SentencePair(1, source, target.items, target_phrases, {0: range(2, 3), 1: range(1, 2), 2: range(1)})
    items = group_phrases(source, [Span(0, 1, "VC", 0), Span(1, 3, "PC", 2)]).items
    blocks = [Block((item,), at) for at, item in enumerate(items)]
    for heads in ((None, None), ([-1, 2, 0], [2, 0, -1])):
        assert list(map(row_of, learn_patterns([Lesson(pair, blocks, *heads)]))) == [
            ("VP.Inf", "X:VP.Inf at Y:NP", "X", "Y at>ni X", 1, "stay=tomaru hotel=hoteru")
        ]
