from helpers import sentence

from presemt_tools.tgen.lattice import NO_GROUP, Lattice

LINE = "^VC{^hace/make<VERB>$}$ ^PC<O:1,2><O:2,1><W:1>{^dos/two<NUM>$ ^años/year<NOUN>$}$"


def paths(lattice, node=0):
    if node == lattice.words:
        yield (), 0.0
    for edge in lattice.edges:
        if edge.source == node:
            for rest, cost in paths(lattice, edge.target):
                yield (edge.placed.unit.word.lemma, *rest), edge.cost + cost


def test_a_variable_may_be_said_in_each_of_its_orders():
    lattice = Lattice(sentence(LINE + "[^1-3<W:-2>{2-3 ^hace/ago<ADV>$}$]"), False)
    assert {" ".join(words): cost for words, cost in paths(lattice)} == {
        "make two year": 0,
        "make year two": 1,
        "two year ago": -2,
        "year two ago": -1,
    }


def test_a_noun_agrees_with_its_dependants_but_not_across_an_adposition():
    line = "^PC<H:2>{^a/a<DET>$ ^b/cup<NOUN>$ ^c/of<ADP>$ ^d/very<ADV>$ ^e/hot<ADJ>$ ^f/tea<NOUN>$}$"
    article, cup, of, very, hot, tea = (edge.group for edge in Lattice(sentence(line), False).edges)
    assert article == cup != of == hot == tea != NO_GROUP == very
