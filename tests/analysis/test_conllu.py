from contextlib import suppress

import pytest
from helpers import ROOT, shell
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools import PresemtError
from presemt_tools.learning.corpus.trees import tree_phrases
from presemt_tools.pmg.analysis.conllu import nodes_of, read_trees, text_of
from presemt_tools.pmg.analysis.tagmap import TagMap

CONLLU = """\
# text = El perro del vecino duerme.
1	El	el	DET	_	Definite=Def|PronType=Art	2	det	_	_
2	perro	perro	NOUN	_	Gender=Masc|Number=Sing|Typo=Yes	6	nsubj	_	_
3-4	del	_	_	_	_	_	_	_	_
3	de	de	ADP	_	_	5	case	_	_
4	el	el	DET	_	Definite=Def|PronType=Art	5	det	_	_
5	vecino	vecino	NOUN	_	Gender=Masc|Number=Sing	2	nmod	_	_
5.1	_	_	_	_	_	_	_	_	_
6	duerme	dormir	VERB	_	Mood=Ind|Number=Sing|Person=3|Tense=Pres	0	root	_	SpaceAfter=No
7	.	.	PUNCT	_	_	6	punct	_	_
"""


def read(text):
    return list(read_trees(text.splitlines(), "file", TagMap(ROOT / "data/languages/und/ud-tags.txt")))


def test_contractions_spacing_and_features():
    (tree,) = read(CONLLU)
    assert text_of(tree) == "El perro del vecino duerme."
    assert [node.word.lemma for node in tree[2].nodes] == ["de", "el"]
    assert nodes_of(tree)[1].word.features == ("Gender=Masc", "Number=Sing")
    assert "VerbForm=Fin" in nodes_of(tree)[5].word.features


def test_phrases_are_read_off_the_tree():
    assert tree_phrases(nodes_of(read(CONLLU)[0])) == [(0, 2, "PC", 1), (2, 5, "PC", 4), (5, 6, "VC", 5)]


@given(st.lists(st.lists(st.sampled_from(["1", "2", "1-2", "2-1", "_", "", "NOUN", "det"]), min_size=9, max_size=10)))
def test_any_columns_are_read_or_refused(rows):
    with suppress(PresemtError):
        for tree in read("\n".join(map("\t".join, rows))):
            assert all(span.start <= span.head < span.end for span in tree_phrases(nodes_of(tree)))


@pytest.mark.usefixtures("pair")
def test_pmg_takes_another_taggers_analysis():
    lines = shell("pmg --input conllu | ssel | tesel | tgen", CONLLU + "\n" + CONLLU).stdout.splitlines()
    assert len(lines) == 2
    assert all("dog" in line and line.endswith(" sleeps.") for line in lines)
    assert "line 2: not CoNLL-U" in shell("pmg --input conllu", "\nplain text\n", status=1).stderr
