"""The joint model and polarity, on a made-up language whose links are known."""

import random
from collections import Counter

import numpy as np
import pytest
from helpers import sentence, write_model
from scipy.sparse import csr_matrix

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.lm import joint
from presemt_tools.core.lm.joint import HIDDEN, HISTORY, WIDTH, JointModel
from presemt_tools.core.lm.query import load_model
from presemt_tools.core.settings.weights import Weights
from presemt_tools.errors import PresemtError
from presemt_tools.learning.phrase_pairs.bitext import Bitext, TargetWord, learn_pieces
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.learning.phrase_pairs.extraction import Spans
from presemt_tools.learning.phrase_pairs.joint import JUMP_PRIOR, JUMPS, WINDOW, Examples, gradients, write_joint_model
from presemt_tools.learning.phrase_pairs.links import Aligned, Links
from presemt_tools.ssel.phrase_pairs.words import WORD, SourceWord
from presemt_tools.tgen.beam import Beam, Masks, Spelling
from presemt_tools.tgen.inflector import Form
from presemt_tools.tgen.joint import JointScorer
from presemt_tools.tgen.lattice import Lattice
from presemt_tools.tgen.models import SurfaceModels
from presemt_tools.tgen.search import Candidate


def made_up(chance):
    """The adjective follows its noun, `the` agrees with it, and `ga` negates only before `e`."""
    noun, is_plural, is_negative = chance.choice(["boat", "lamp", "tree"]), chance.random() < 0.5, chance.random() < 0.2
    source = ["the", "big", noun + "s" * is_plural, "not" if is_negative else "of", "here"]
    said = [("di" if is_plural else "le", 0), (noun[::-1], 2), ("golo", 1), ("ga", 3)]
    return source, said + [("e", 3)] * is_negative + [(chance.choice(["fa", "mo", "kwa"]), 4)]


@pytest.fixture(scope="module")
def evidence():
    chance = random.Random(0)
    return evidence_of([made_up(chance) for _ in range(300)])


def evidence_of(pairs):
    sources, targets = zip(*pairs, strict=True)
    bitext = Bitext(
        [[SourceWord(word, word, word, "", WORD, word == "not") for word in words] for words in sources],
        [[TargetWord(word) for word, _ in words] for words in targets],
        range(len(sources)),
        learn_pieces(Counter(word for words in targets for word, _ in words)),
    )
    rows = np.array([5 * number + at for number, words in enumerate(targets) for _, at in words])
    links = Links(rows, np.arange(len(rows)), np.ones((1, len(rows))))
    return Evidence(bitext, Aligned(links, links, np.ones(len(sources))), np.ones(len(sources)), False)


@pytest.fixture(scope="module")
def folder(evidence, tmp_path_factory):
    folder = tmp_path_factory.mktemp("joint")
    write_trie(folder / "classes.trie", "classes", {})
    write_joint_model(evidence, folder / "classes.trie", folder / "joint.trie")
    write_model([["fa"]], 2, folder / "surface.klm")
    return folder


def best(folder, line, is_negated=False, **weights):
    """The cheapest path, by these weights alone."""
    read, weights = sentence(line), Weights._make([0.0] * len(Weights._fields))._replace(**weights)
    model = JointModel(folder / "joint.trie")
    model.negations = [["ga", "e"]]
    scorer, masks, lattice = JointScorer(model, weights), Masks(), Lattice(read, False)
    models = SurfaceModels(load_model(folder / "surface.klm"), None, None, None, weights, scorer)
    scorer.read([unit.surface for unit in read.units()], is_negated)

    def spell(words):
        written = tuple((word, Form(word.lemma, 0.0, -1)) for word in words)
        return [Spelling(written, 0.0, models.text([word.lemma for word in words]), -1, False, masks)]

    beam = Beam(lattice, models, masks, spell, 0.0, (99, 99.0, 0.0), False)
    path = Candidate(*beam.cheapest(1)[0], beam, lattice)
    return " ".join(each.form.text for own in path.chosen for each in own), path.cost


@pytest.mark.parametrize(("noun", "article"), [("lamp", "le"), ("lamps", "di")])
def test_the_source_two_words_on_chooses_a_word_and_the_order_is_learned(folder, noun, article):
    line = f"^the/le/di$ ^big/golo$ ^{noun}/pmal$ ^of/ga$ ^here/fa$[^0>1/2/3$][^1>2/3/4$][^3>2/4$]"
    assert best(folder, line, joint_word=1, joint_jump=1)[0] == f"{article} pmal golo ga fa"
    odds = np.array(JointModel(folder / "joint.trie").jump_odds(["the", "big", noun, "of", "here"]))
    assert JUMPS[odds[:2, JUMPS > 0].argmax(axis=1) - len(JUMPS) // 2].tolist() == [1, 2]


def test_the_search_scores_a_path_as_the_layers_define_it(folder):
    model, said = JointModel(folder / "joint.trie"), [("le", 1), ("pmal", 3), ("golo", 2), ("unseen", 4)]
    rows = np.reshape(model.source(["the", "big", "lamp", "of"]), (-1, 2 * HIDDEN))
    of_jumps, words = np.reshape(model.jumps, (-1, HIDDEN)), [""] * HISTORY + [*dict(said)]
    scorer = np.array(model.jump_score)
    vectors = [np.reshape(model.target(model.features(1, word)), (-1, HIDDEN)) for word in words]
    cost, places = 0, [0, 0]
    for at, (_, place) in enumerate(said, HISTORY):
        jumps = np.array([place - places[-1], place - max(places), places[-1] - places[-2]]) - JUMPS[0]
        hidden = rows[place, :HIDDEN] + rows[places[-1], HIDDEN:] + of_jumps[jumps + len(JUMPS) * np.arange(3)].sum(0)
        hidden = np.maximum(hidden + sum(vectors[at - 1 - back][back] for back in range(HISTORY)), 0)
        cost += 2 * np.logaddexp(0, -hidden @ scorer - JUMP_PRIOR[jumps[0]]) - hidden @ vectors[at][-1]
        places.append(place)
    line = "^the/le$ ^big/golo$ ^lamp/pmal$ ^of/unseen$[^1>2<W:50>/3$][^3>2$]"
    assert best(folder, line, joint_word=1, joint_jump=2) == ("le pmal golo unseen", pytest.approx(cost, abs=1e-3))


@pytest.mark.parametrize(
    ("line", "wanted"),
    [
        ("^38/38$ ^of//ga<W:3>$ ^104/104$", "38 ga 104"),
        ("^17/17$ ^000/000/ga+000<W:1>$", "17 000"),
        ("^5/5$ ^big/golo$ ^7/7$[^1>2<W:3>/3$]", "5 golo 7"),
        ("^big/golo$ ^5/5$ ^7/7$[^0>1<W:3>/3$][^3>2$]", "golo 5 7"),
    ],
)
def test_numbers_stand_side_by_side_only_as_the_source_has_them(folder, line, wanted):
    assert best(folder, line, joined_numbers=9)[0] == wanted


@pytest.mark.parametrize(
    ("line", "is_negated", "wanted"),
    [
        ("^of/ga/ya<W:2>$ ^it/e$", False, "ya e"),
        ("^of/ga/ya<W:2>$ ^here/fa$", False, "ga fa"),
        ("^not/ga/ya<W:2>$ ^it/e$", True, "ga e"),
        ("^unclear/ga+e+golo/fa<W:2>$", False, "ga e golo"),
    ],
)
def test_two_edges_do_not_negate_together_where_the_source_does_not(folder, line, is_negated, wanted):
    assert best(folder, line, is_negated, polarity=9)[0] == wanted


def test_two_words_that_negate_only_side_by_side_are_stored(folder, tmp_path):
    """Here `e` is an article too."""
    chance = random.Random(0)
    pairs = [(source, [("e", 0), *said[1:]]) for source, said in (made_up(chance) for _ in range(60))]
    write_joint_model(evidence_of(pairs), folder / "classes.trie", tmp_path / "joint.trie")
    negations = JointModel(tmp_path / "joint.trie").negations
    assert ["ga", "e"] in negations and ["golo", "ga"] not in negations and ["", "e"] not in negations


def test_the_gradients_are_those_of_the_loss(evidence):
    chance, noise = np.random.default_rng(0), np.arange(5)
    batch = next(Examples(evidence).batches(chance))
    features = csr_matrix(chance.random((len(batch.words), 7)))
    layers = [0.1 * chance.standard_normal(shape) for shape in [(7, WIDTH), *joint.LAYERS.values()]]

    def loss(table, of_source, of_history, of_word, of_jumps, jump_score):
        source, history, words = np.split(features @ table, [batch.places * len(WINDOW), -len(batch.right)])
        source, history = source.reshape(batch.places, -1) @ of_source, history.reshape(len(words), -1) @ of_history
        hidden = np.maximum(np.vstack([source.reshape(-1, HIDDEN), history, of_jumps])[batch.parts].sum(1), 0)
        jumps = hidden @ jump_score[0] + batch.priors
        scores = hidden[batch.right] @ of_word.T @ words.T - np.log(len(noise))
        of_words = np.logaddexp(0, -scores.diagonal()).sum() + np.logaddexp(0, scores[:, noise]).sum()
        return np.logaddexp(0, jumps).sum() - jumps[batch.right].sum() + of_words

    for at, gradient in enumerate(gradients(layers, features, batch, noise)):
        step = 1e-7 * chance.standard_normal(gradient.shape)
        moved = [*layers[:at], layers[at] + step, *layers[at + 1 :]]
        assert loss(*moved) - loss(*layers) == pytest.approx((gradient * step).sum(), rel=1e-3)


@pytest.mark.parametrize("cell", ["0", "x", "nan"])
def test_a_layer_of_another_size_or_with_no_number_is_refused(tmp_path, cell):
    layers = {name: np.full(shape, cell).tolist() for name, shape in joint.LAYERS.items()}
    write_trie(tmp_path / "joint.trie", joint.KIND, layers | {"(jumps)": [[cell] * HIDDEN]})
    with pytest.raises(PresemtError, match="joint.trie: the entry"):
        JointModel(tmp_path / "joint.trie")


def test_a_word_that_negates_only_in_company_must_bring_it(evidence):
    negator = np.flatnonzero(evidence.source_negates)[0]
    start, other = evidence.target.starts[negator // 5] + 3, np.flatnonzero(~evidence.source_negates[3::5])[0] * 5 + 3
    cases = [(negator, 1, True), (negator, 2, False), (other, 1, False), (other, 2, True)]
    source, size, wanted = np.array(cases).T
    assert (evidence.changes_polarity(Spans(source, 1, start + 0 * size, size, 1)) == wanted).all()
