import pytest
from helpers import phrases

from presemt_tools.ssel.clauses import roles

SHE_SINGS = "VC cantar<VERB><Number=Sing><Person=3><VerbForm=Fin>"
I_SING = "VC cantar<VERB><Number=Sing><Person=1><VerbForm=Fin>"
GIRL, BOYS = "PC niña<NOUN><Gender=Fem><Number=Sing>", "PC niño<NOUN><Gender=Masc><Number=Plur>"


def of_verbs(*texts):
    items = list(phrases(*texts).items)
    return [role for item, role in zip(items, roles(items), strict=True) if item.type == "VC"]


@pytest.mark.parametrize(
    ("texts", "subjects"),
    [
        ([GIRL, SHE_SINGS], ["named"]),
        ([BOYS, SHE_SINGS], ["unnamed"]),
        ([GIRL, I_SING], ["unnamed"]),
        ([SHE_SINGS, GIRL], ["maybe later"]),
        ([SHE_SINGS, GIRL + "<Case=Nom>"], ["later"]),
        (["PC con<ADP> niña<NOUN><Number=Sing>", SHE_SINGS], ["unnamed"]),
        ([GIRL, SHE_SINGS, "y<CCONJ>", SHE_SINGS], ["named", "shared"]),
        ([GIRL, "PC que<PRON><PronType=Rel>", SHE_SINGS, SHE_SINGS], ["relative", "named"]),
        (["VC cantar<VERB><Mood=Imp><Person=2><VerbForm=Fin>"], ["command"]),
    ],
)
def test_a_verbs_subject_is_a_bare_phrase_that_agrees(texts, subjects):
    assert [role.subject for role in of_verbs(*texts)] == subjects


def test_an_unnamed_subject_is_the_last_one_if_its_verb_allows():
    _, same, other = of_verbs(GIRL, SHE_SINGS, "que<SCONJ>", SHE_SINGS, "si<SCONJ>", I_SING)
    assert "Fem" in same.antecedent.gender and not same.is_new_person
    assert other.antecedent.person == "1" and other.is_new_person


def test_negation_ends_with_its_clause():
    found = of_verbs(I_SING + "<Negator=no>", "pero<CCONJ>", SHE_SINGS)
    assert [role.negated for role in found] == [True, False]
