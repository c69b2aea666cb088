import pytest
from helpers import ROOT, sentence, words
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.equivalents.disambiguator import Disambiguator
from presemt_tools.equivalents.gale_shapley import gale_shapley
from presemt_tools.equivalents.index import PhraseIndex
from presemt_tools.equivalents.learn_index import write_index
from presemt_tools.equivalents.matching import Matcher
from presemt_tools.equivalents.orderer import Orderer
from presemt_tools.equivalents.viterbi import ContextScorer
from presemt_tools.lm.binary import write_binary
from presemt_tools.lm.estimate import estimate
from presemt_tools.lm.query import load_model
from presemt_tools.phrasing.chunker import GrammarChunker
from presemt_tools.weights import Weights

THE = "the<DET><PronType=Art>"


def said(result):
    return " ".join(word.lemma for unit in result.units() for word in unit.readings[0].words)


@given(st.integers(1, 5).flatmap(lambda n: st.lists(st.lists(st.integers(0, 4), min_size=n, max_size=n), max_size=5)))
def test_the_matching_is_stable(similarity):
    partner = gale_shapley(similarity)
    assert len(set(partner.values())) == len(partner)
    held = {to: similarity[at][to] for at, to in partner.items()}
    for at, row in enumerate(similarity):
        own = row[partner[at]] if at in partner else 0
        assert not any(value > own and value > held.get(to, 0) for to, value in enumerate(row))


@pytest.fixture
def tord(tmp_path):
    corpus = ["eight<NUM> electrode<NOUN>", "wireless<ADJ> electrode<NOUN>"]
    corpus += [f"{THE} sun<NOUN>", "peace<NOUN>"] * 40
    chunker = GrammarChunker(ROOT / "data/languages/eng/chunks.txt")
    write_index([(words(text), chunker(words(text))) for text in corpus], tmp_path / "index")
    weights = Weights(corpus_order=1, corpus_function_word=2)
    return Orderer(Matcher(PhraseIndex(tmp_path / "index")), weights, nbest=1)


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        ("^PC<H:1>{^a/electrode<NOUN>$ ^b/new<ADJ>$}$", "new electrode"),
        ("^PC<H:1>{^a/unseen<NOUN>$ ^b/new<ADJ>$}$", "new unseen"),
        ("^PC{^a/sun<NOUN>$}$", "the sun"),
        ("^PC{^a/the<DET>$ ^b/peace<NOUN>$}$", "peace"),
    ],
    ids=["order", "pooled back-off", "article added", "article dropped"],
)
def test_the_corpus_orders_words_and_settles_articles(tord, phrase, expected):
    assert said(tord(sentence(phrase))) == expected


@pytest.mark.parametrize(("noun", "expected"), [("election", "win election"), ("money", "earn money")])
def test_heads_choose_each_other(tmp_path, noun, expected):
    write_binary(estimate([["win", "election"], ["earn", "money"]] * 9, 3), tmp_path / "model")
    scorer = ContextScorer(load_model(tmp_path / "model"))
    tdis = Disambiguator(scorer, scorer, Weights(heads=1, lemmas=0))
    assert said(tdis(sentence(f"^VC{{^a/earn<VERB>/win<VERB><W:0.1>$}}$ ^PC{{^b/{noun}<NOUN>$}}$"))) == expected
