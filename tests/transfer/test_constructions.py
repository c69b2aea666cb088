from helpers import phrases

from presemt_tools.core.files.mapped import KeyFilter, filter_of
from presemt_tools.ssel.constructions.symbols import matches, slots_of
from presemt_tools.ssel.reordering.blocks import form_blocks

AGO = "VC hacer<VERB><Tense=Pres><VerbForm=Fin>", "PC dos<NUM> año<NOUN>"


def fitting(sides, sentence, terms=()):
    keys = KeyFilter(memoryview(filter_of(sides)))
    found = matches(keys, slots_of(*form_blocks(sentence, []), terms))
    return {each.key: each.borders for each in found if each.key in sides}


def test_a_side_matches_by_lemma_by_tense_and_by_variable():
    sides = ["hacer <NP>", "hacer.Fin.Pres dos", "<NUM> año", "hacer.Fin.Past dos", "hacer año"]
    assert fitting(sides, phrases(*AGO)) == {
        "hacer <NP>": (0, 1, 3),
        "hacer.Fin.Pres dos": (0, 1, 2),
        "<NUM> año": (1, 2, 3),
    }


def test_a_term_of_the_glossary_is_matched_only_by_a_variable():
    assert set(fitting(["hacer <NP>", "dos año"], phrases(*AGO), terms={2})) == {"hacer <NP>"}


def test_no_side_matches_across_formatting():
    sentence = phrases(*AGO)
    parted = type(sentence)(sentence.items, ("", "[<br>]", ""))
    assert set(fitting(["hacer <NP>", "dos año"], parted)) == {"dos año"}
