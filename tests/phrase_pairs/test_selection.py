"""What ssel makes of a source sentence: its words as written, and the jumps between them."""

import pytest
from helpers import sentence

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Word
from presemt_tools.ssel.phrase_pairs.jumps import likely_jumps
from presemt_tools.ssel.phrase_pairs.offers import Offer
from presemt_tools.ssel.phrase_pairs.selector import best_offers, read_source, readings_of
from presemt_tools.ssel.phrase_pairs.words import LITERAL, MARK, NAME, WORD


def source(line):
    return read_source(sentence(line))


@pytest.mark.parametrize(
    ("line", "texts"),
    [
        ("^del/de<ADP>$ ^del/el<DET>$ ^mar/mar<NOUN>$", "de el mar"),
        ("^evler/ev<NOUN>$ ^evler/-ler<PART>$ ^12-storey/*12-storey<X>$", "evler 12 storey"),
        ("^a pesar de/a pesar de<ADP>$ ^todo/todo<PRON>$", "a pesar de todo"),
        ("^muy/muy<ADV>$ ^muy/muy<ADV>$", "muy muy"),
        ("^!/!<PUNCT>$^!/!<PUNCT>$", "! !"),
    ],
)
def test_words_are_as_written_whatever_units_the_tagger_made(line, texts):
    assert [word.key for word in source(line).words] == texts.split()


def test_a_first_capital_makes_no_name():
    line = "^¿/¿<PUNCT>$^Casa/casa<NOUN>$ ^De/de<ADP>$ ^Sol/sol<NOUN>$ ^12/12<NUM>$ ^a.org/a.org<X>$"
    assert [word.kind for word in source(line).words] == [MARK, WORD, WORD, NAME, LITERAL, LITERAL]
    assert source("^Ana/Ana<PROPN>$").words[0].kind == NAME


def test_negation_is_kept_by_one_word_of_its_unit():
    line = "^ya no/ya no<ADV><Polarity=Neg>$ ^can't/can<AUX>$ ^can't/not<PART><Polarity=Neg>$"
    assert [word.negates for word in source(line).words] == [False, True, False, True]


def test_a_mark_records_which_neighbour_it_touches():
    read = source("^a/a<NOUN>$ ^(/(<PUNCT>$^b/b<NOUN>$^)/)<PUNCT>$\xa0^!/!<PUNCT>$")
    assert [word.feature("Join") or "" for word in read.analyses] == ["", "Right", "", "Left", "Left"]
    assert set(read.blanks[1:-1]) == {" "}


def test_no_phrase_pair_spans_formatting():
    read = source("^a/a<NOUN>$ ^b/b<NOUN>$[<br>]^c/c<NOUN>$ [[t:b:1]]^d/d<NOUN>$")
    assert [read.is_open(at, at + 2) for at in range(3)] == [True, False, False]


def test_the_best_offers_differ_in_more_than_capitals():
    offers = [Offer((Word(text, ""),), cost, {}) for text, cost in (("c", 3), ("A", 2), ("a", 1), ("b", 2.5), ("d", 9))]
    for most, wanted in ((9, [("a", 0), ("b", 1.5), ("c", 2)]), (2, [("a", 0), ("b", 1.5)])):
        readings = readings_of(best_offers(offers, most, margin=4))
        assert [(each.words[0].lemma, each.cost) for each in readings] == wanted


def jumps(size, odds, negator=None):
    """`odds` has those of some jumps, by the number of the last word and the jump from it. Going on has 1."""
    rows = [[odds.get((last, jump), 1.0 if jump == 1 else 1e-6) for jump in range(-3, 4)] for last in range(size + 1)]
    weights = Weights._make([0.0] * len(Weights._fields))._replace(jump=1.0)
    return likely_jumps(rows, [at == negator for at in range(size)], weights)


def test_a_likely_jump_is_offered_with_a_way_back():
    found = jumps(4, {(1, 1): 0.1, (1, 2): 9, (3, -1): 9, (4, -3): 9})
    assert {last: [word for word, _ in own] for last, own in found.items()} == {1: [1, 2], 3: [1, 3]}
    assert dict(found[1])[2] < dict(found[1])[1]


def test_only_a_sure_jump_passes_over_a_negator():
    assert jumps(3, {(1, 2): 0.05}, negator=1) == {} != jumps(3, {(1, 2): 0.05}, negator=0)
    assert 2 in dict(jumps(3, {(1, 2): 1}, negator=1)[1])


def test_words_that_keep_their_order_need_no_jumps():
    assert jumps(3, {}) == {}
