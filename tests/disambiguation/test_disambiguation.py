import random

import pytest
from helpers import phrases, said, words, write_model

from presemt_tools.core.lm.query import load_model
from presemt_tools.learning.tesel.som import write_map
from presemt_tools.learning.tesel.vectors import write_vectors
from presemt_tools.tesel.disambiguation.disambiguator import Disambiguator, Pass
from presemt_tools.tesel.disambiguation.relatedness import RelatednessScorer
from presemt_tools.tesel.disambiguation.som import SelfOrganisingMap
from presemt_tools.tesel.disambiguation.vectors import Vectors
from presemt_tools.tesel.disambiguation.viterbi import ContextScorer

TOPICS = {"bank": "money loan interest credit", "bench": "park tree grass pond"}


def ngrams(lines, path):
    write_model([line.split() for line in lines] * 9, 3, path)
    return ContextScorer(load_model(path))


@pytest.mark.parametrize(("noun", "expected"), [("election", "win election"), ("money", "earn money")])
def test_heads_choose_each_other(tmp_path, noun, expected):
    tdis = Disambiguator([Pass(ngrams(["win election", "earn money"], tmp_path / "model"), 1, heads_only=True)])
    assert said(tdis(phrases("VC earn<VERB>/win<VERB><W:0.1>", f"PC {noun}<NOUN>"))) == expected


@pytest.mark.parametrize(("first", "expected"), [("the<DET>", "the flight"), ("we<PRON>", "we fly")])
def test_the_tag_model_chooses_a_part_of_speech(tmp_path, first, expected):
    tdis = Disambiguator([Pass(ngrams(["DET NOUN", "PRON VERB"], tmp_path / "model"), 1, by_tags=True)])
    assert said(tdis(phrases(first, "flight<NOUN>/fly<VERB><W:0.1>"))) == expected


@pytest.fixture(scope="module")
def space(tmp_path_factory):
    folder, chance = tmp_path_factory.mktemp("space"), random.Random(0)
    lines = [chance.sample([word, *topic.split()], 3) for word, topic in TOPICS.items() for _ in range(100)]
    write_vectors([words(" ".join(f"{lemma}<NOUN>" for lemma in line)) for line in lines], folder / "vectors")
    write_map(folder / "vectors", folder / "som")
    return {"vectors": Vectors(folder / "vectors"), "som": SelfOrganisingMap(folder / "som")}


@pytest.mark.parametrize("method", ["vectors", "som"])
@pytest.mark.parametrize("sense", TOPICS)
def test_the_topic_chooses_the_sense_in_any_order(space, method, sense):
    tdis = Disambiguator([Pass(RelatednessScorer(space[method]), 5)])
    other = next(each for each in TOPICS if each != sense)
    ambiguous, context = f"{other}<NOUN>/{sense}<NOUN><W:0.01>", [f"{each}<NOUN>" for each in TOPICS[sense].split()]
    assert said(tdis(phrases(ambiguous, "unheard<ADJ>", *context))).startswith(sense)
    assert said(tdis(phrases(*context, ambiguous))).endswith(sense)
    assert said(tdis(phrases(ambiguous))) == other


@pytest.mark.parametrize("corpus", [[], ["one<NOUN>"], ["one<NOUN>"] * 9])
def test_a_corpus_too_small_for_vectors_gives_empty_models(tmp_path, corpus):
    write_vectors(map(words, corpus), tmp_path / "vectors")
    write_map(tmp_path / "vectors", tmp_path / "som")
    assert Vectors(tmp_path / "vectors")("one", "one") is SelfOrganisingMap(tmp_path / "som")("one", "one") is None
