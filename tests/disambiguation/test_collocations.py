import pytest
from helpers import phrases, said, words

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.spans import Span
from presemt_tools.learning.tesel.relations import count_relations, write_relations
from presemt_tools.tesel.disambiguation.collocations import CollocationRanker
from presemt_tools.tesel.disambiguation.relations import RelationTable


@pytest.fixture(scope="module")
def rank(tmp_path_factory):
    spans = [Span(0, 1, "PC", 0), Span(1, 2, "VC", 1)]
    corpus = [(words(text), spans) for text in ("rain<NOUN> fall<VERB>", "price<NOUN> drop<VERB>")] * 30
    write_relations(count_relations(corpus), path := tmp_path_factory.mktemp("relations") / "trie", 1)
    return CollocationRanker(RelationTable(path), Weights(), 6)


@pytest.mark.parametrize(("noun", "verb"), [("rain", "fall"), ("price", "drop"), ("unheard", "drop")])
def test_a_noun_chooses_its_verb_across_other_phrases(rank, noun, verb):
    sentence = phrases(f"PC {noun}<NOUN>", "PC at<ADP> night<NOUN>", "VC drop<VERB>/fall<VERB><W:0.2>")
    assert said(rank(sentence)) == f"{noun} at night {verb}"
