"""tord, with the worked examples of the PRESEMT deliverable and of the augmentation paper."""

from itertools import permutations

import pytest
from helpers import phrases, said
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Phrase, units_of
from presemt_tools.core.stream.spans import Span
from presemt_tools.learning.tesel.composites import GrowthSettings, choose_pairs, write_composites
from presemt_tools.learning.tesel.index import count_phrases, write_index
from presemt_tools.learning.tesel.neighbours import write_neighbours
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tesel.word_order.gale_shapley import gale_shapley
from presemt_tools.tesel.word_order.kuhn_munkres import kuhn_munkres
from presemt_tools.tesel.word_order.neighbours import Factors, Head, similarity

A, THE = "a<DET><PronType=Art>", "the<DET><PronType=Art>"
TABLE_3 = [
    f"PC {A} typical<ADJ> scheme<NOUN>",
    "VC would<AUX> have<VERB>",
    "PC eight<NUM> electrode<NOUN>",
    "VC penetrate<VERB>",
    "PC human<ADJ> brain<NOUN> tissue<NOUN>",
    ";<PUNCT>",
    "PC wireless<NOUN> electrode<NOUN>",
    "VC would<AUX> be<VERB>",
    "PC much<ADV> more<ADV> practical<ADJ>",
    "and<CCONJ>",
    "VC could<AUX> be<VERB>",
    "PC conformal<ADJ>",
    "PC to<ADP> several<ADJ> different<ADJ> area<NOUN>",
    f"PC of<ADP> {THE} brain<NOUN>",
]
MATRICES = st.integers(1, 5).flatmap(
    lambda n: st.lists(st.lists(st.integers(0, 4), min_size=n, max_size=n), max_size=n)
)


def chunked(texts):
    words, spans = [], []
    for item in phrases(*texts).items:
        if isinstance(item, Phrase):
            spans.append(Span(len(words), len(words) + len(item.units), item.type, len(words) + item.head))
        words += [unit.word for unit in units_of(item)]
    return words, spans


@pytest.fixture
def tord(tmp_path):
    """Index the corpus, and say what tord makes of the phrases by these methods."""

    def run(corpus, *texts, **methods):
        sentences = list(map(chunked, corpus))
        files = {name: tmp_path / name for name in ("phrases", "neighbours", "composites", "methods")}
        write_index(count_phrases(sentences), files["phrases"])
        write_neighbours(sentences, files["neighbours"])
        write_composites([lambda: sentences], GrowthSettings(), files["composites"])
        files["methods"].touch()
        weights = Weights(corpus_order=1, corpus_function_word=2, composites=1, head_before=4)
        stage = BuiltPair(files=files).tord(Options(nbest=1, methods=tuple(methods.items()), weights=weights))
        return said(stage(phrases(*texts)))

    return run


@given(MATRICES)
def test_gale_shapley_is_stable(similarity):
    partner = gale_shapley(similarity)
    assert len(set(partner.values())) == len(partner)
    held = {to: similarity[at][to] for at, to in partner.items()}
    for at, row in enumerate(similarity):
        own = row[partner[at]] if at in partner else 0
        assert not any(value > own and value > held.get(to, 0) for to, value in enumerate(row))


@given(MATRICES.filter(len))
def test_kuhn_munkres_finds_the_greatest_total(similarity):
    choices = permutations(range(len(similarity[0])), len(similarity))
    best = max(sum(row[to] for row, to in zip(similarity, choice, strict=True)) for choice in choices)
    assert sum(similarity[at][to] for at, to in kuhn_munkres(similarity).items()) == best


def test_where_the_two_matchings_differ_and_agree():
    assert (gale_shapley([[3, 2], [2, 0]]), kuhn_munkres([[3, 2], [2, 0]])) == ({0: 0}, {0: 1, 1: 0})
    assert gale_shapley([[1] * 3] * 3) == kuhn_munkres([[1] * 3] * 3) == {0: 0, 1: 1, 2: 2}


def test_the_index_of_table_3_has_the_files_of_figure_2(tmp_path):
    """Table 3 counts two tokens in "human brain tissue" and Figure 2 three: we follow the figure.

    The figure files "areas" by its form and the table by its lemma: we follow the table. Both have "is" for "be".
    """
    write_index(count_phrases([chunked(TABLE_3)]), tmp_path / "index")
    table = TrieTable(tmp_path / "index")
    keys = [key for key in table.keys("") if "/" in key and "//" not in key]
    assert {key: sum(int(row[2]) for row in table.rows(key)) for key in keys} == {
        "VC/have/VERB/2": 1,
        "VC/be/VERB/2": 2,
        "VC/penetrate/VERB/1": 1,
        "PC/scheme/NOUN/3": 1,
        "PC/electrode/NOUN/2": 2,
        "PC/tissue/NOUN/3": 1,
        "PC/practical/ADJ/3": 1,
        "PC/conformal/ADJ/1": 1,
        "PC/area/NOUN/4": 1,
        "PC/brain/NOUN/3": 1,
    }
    assert [row[3] for row in table.rows("PC/electrode/NOUN/2")] == ["eight electrode", "wireless electrode"]


@pytest.mark.parametrize("choice", ["vote", "best"])
@pytest.mark.parametrize("match", ["gale-shapley", "kuhn-munkres"])
def test_electrodes_new_is_reordered(tord, match, choice):
    assert tord([TABLE_3], "PC *electrode<NOUN> new<ADJ>", match=match, choice=choice) == "new electrode"


def test_a_rare_head_follows_the_pool(tord):
    assert tord([TABLE_3], "PC *unseen<NOUN> new<ADJ>") == "new unseen"


def test_the_best_phrase_is_the_most_similar_and_then_the_most_frequent(tord):
    before, after, similar = ["PC old<ADJ> court<NOUN>"], ["PC *court<NOUN> martial<ADJ>"], ["PC six<NUM> court<NOUN>"]
    asked = "PC *court<NOUN> new<ADJ>"
    assert tord([before, after, after, *[similar] * 99], asked, choice="best") == "court new"
    assert tord([before, before, after], asked, choice="best") == "new court"


@pytest.mark.parametrize(("phrase", "expected"), [("PC sun<NOUN>", "the sun"), ("PC the<DET> peace<NOUN>", "peace")])
def test_articles_are_added_and_dropped(tord, phrase, expected):
    assert tord([[f"PC {THE} sun<NOUN>"], ["PC peace<NOUN>"]] * 40, phrase) == expected


def test_items_a_to_d_each_count_by_their_weight():
    ours = Head("PC", "NOUN", frozenset({"Number=Plur", "Case=Nom"}), ("bank", "shore"))
    theirs = Head("PC", "NOUN", frozenset({"Number=Plur"}), ("shore",))
    each_alone = [similarity(ours, theirs, Factors(*(float(at == item) for at in range(5)))) for item in range(5)]
    assert each_alone == [1, 0, 1, 0.5, 1]


def test_the_neighbours_decide_where_the_phrase_alone_cannot(tord):
    corpus = [["VC attend<VERB>", "PC school<NOUN>"], ["VC close<VERB>", f"PC {THE} school<NOUN>"]] * 20
    asked = [(f"VC {verb}<VERB>", "PC the<DET> school<NOUN>") for verb in ("attend", "close")]
    assert [tord(corpus, *each, similarity="neighbours") for each in asked] == ["attend school", "close the school"]
    assert tord(corpus, *asked[0]) == "attend the school"


TABLE_4 = [
    [f"PC {THE} condition<NOUN>"],
    [f"PC of<ADP> {THE} economic<ADJ> living<NOUN> condition<NOUN>"],
    [f"PC {THE} financial<ADJ> condition<NOUN>", f"PC of<ADP> {THE} city<NOUN>"],
    [f"PC {THE} condition<NOUN>", "PC in<ADP> France<PROPN>"],
    ["VC be<AUX> ask<VERB>", "VC to<PART> consider<VERB>"],
]


@pytest.mark.parametrize(
    ("phrase", "still_wrong", "mended_by", "right"),
    [
        (
            "PC of<ADP> the<DET> economic<ADJ> city<NOUN> condition<NOUN>",
            "V0",
            "V1",
            "the economic condition of the city",
        ),
        ("VC to<PART> *ask<VERB> be<AUX> consider<VERB>", "V3", "V4", "be ask to consider"),
    ],
)
def test_growth_mends_the_errors_of_table_2(tord, phrase, still_wrong, mended_by, right):
    assert tord(TABLE_4, phrase, growth=still_wrong, choice="best") == said(phrases(phrase))
    for growth in (mended_by, "corpus"):
        assert tord(TABLE_4, phrase, growth=growth, choice="best") == right


def test_pairs_are_chosen_by_the_two_thresholds_and_condition_two():
    def spans(types):
        return [Span(at, at + 1, name, at) for at, name in enumerate(types.split())]

    corpus = [spans("PC PC VC VC PC")] * 20 + [spans("ADVC VC ADVC ADVC")] * 3 + [spans("ADJC PC")]
    pairs = choose_pairs(corpus, GrowthSettings(least_type_share=0.15, least_pair_share=0.01))
    assert [pair for pair, (_, chosen) in pairs.items() if chosen] == ["PC+PC", "VC+VC", "ADVC+VC"]
    assert pairs["PC+PC"][0] == pytest.approx(61 / 114 * 20 / 61)
