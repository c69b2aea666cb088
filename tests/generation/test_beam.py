"""The beam search against trying every path, on lattices small enough for that."""

import random

import pytest
from helpers import write_model

from presemt_tools.core.lm.query import load_model
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Reading, Sentence, Unit, Word
from presemt_tools.tgen.beam import Beam, Masks, Spelling
from presemt_tools.tgen.inflector import Form
from presemt_tools.tgen.lattice import Lattice
from presemt_tools.tgen.models import SurfaceModels
from presemt_tools.tgen.search import Candidate

VOCABULARY = "abcdef"
UNPRUNED, NARROW = (10_000, 1e9, 0.0), (2, 1.0, 0.0)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    chance = random.Random(0)
    text = [chance.choices(VOCABULARY, range(1, 7), k=chance.randint(1, 6)) for _ in range(60)]
    return load_model(write_model(text, 3, tmp_path_factory.mktemp("beam") / "model.klm"))


def random_sentence(chance, size, share_of_jumps):
    def unit(surface):
        texts = (chance.choices(VOCABULARY, k=chance.randint(0, 2)) for _ in range(2))
        return Unit(surface, tuple(Reading(tuple(Word(each, "") for each in own), chance.random()) for own in texts))

    starts = chance.sample(range(size - 1), 2)
    phrases = tuple(Construction(at, at + 2, (unit(f"{at} {at + 1}"),), chance.uniform(-1, 1)) for at in sorted(starts))
    jumps = {
        last: tuple((word, chance.random()) for word in range(size) if chance.random() < share_of_jumps)
        for last in range(size + 1 if share_of_jumps else 0)
    }
    return Sentence(tuple(unit(str(at)) for at in range(size)), ("", *" " * (size - 1), ""), phrases, jumps)


def search(sentence, model, limits=UNPRUNED):
    weights = Weights._make([0.0] * len(Weights._fields))._replace(surface=1.0)
    models, masks, lattice = SurfaceModels(model, None, None, None, weights), Masks(), Lattice(sentence, False)

    def spell(words):
        written = tuple((word, Form(word.lemma, 0.0, -1)) for word in words)
        return [Spelling(written, 0.0, models.text([word.lemma for word in words]), -1, False, masks)]

    beam = Beam(lattice, models, masks, spell, 0.0, limits, True)
    return [[Candidate(*each, beam, lattice) for each in own] for own in (beam.cheapest(3), beam.sampled(5, 1.0))]


def all_paths(sentence, edges, left, last=0):
    """The cost without the model, and the words. After filling a gap, a path passes over what it has said for free."""
    if not left:
        yield 0.0, []
        return
    jumps = dict(sentence.jumps.get(last, ())) | ({min(left): 0.0} if last < min(left) or not sentence.jumps else {})
    for words, cost, unit in edges:
        if words.start in jumps and left.issuperset(words):
            for rest, text in all_paths(sentence, edges, left.difference(words), words.stop):
                for reading in unit.readings:
                    yield jumps[words.start] + cost + reading.cost + rest, [each.lemma for each in reading.words] + text


def text_of(candidate):
    return " ".join(each.form.text for choice in candidate.choices for each in choice.written)


def order_of(candidate):
    return [int(each) for choice in candidate.choices for each in choice.edge.placed.unit.surface.split()]


@pytest.mark.parametrize("has_jumps", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_the_cheapest_paths_are_found(model, seed, has_jumps):
    sentence = random_sentence(random.Random(seed), 4, has_jumps)
    edges = [(range(at, at + 1), 0.0, unit) for at, unit in enumerate(sentence.items)]
    edges += [(range(each.start, each.end), each.cost, each.parts[0]) for each in sentence.constructions]
    paths = [
        (cost - model.score(" ".join(text)), " ".join(text)) for cost, text in all_paths(sentence, edges, {*range(4)})
    ]
    cheapest = {text: cost for cost, text in sorted(paths, reverse=True)}
    best, _ = search(sentence, model)
    assert [each.cost for each in best] == pytest.approx(sorted(cheapest.values())[:3], abs=1e-4)
    assert [each.cost for each in best] == pytest.approx([cheapest[text_of(each)] for each in best], abs=1e-4)


def test_a_narrow_beam_says_each_word_once_and_none_across_formatting(model):
    orders = []
    for seed in range(30):
        chance = random.Random(seed)
        own = random_sentence(chance, 40, 0.5)
        phrases = tuple(each for each in own.constructions if each.start != 19)
        sentence = Sentence(own.items, (*own.blanks[:20], "[<br>]", *own.blanks[21:]), phrases, own.jumps)
        orders += [order_of(each) for found in search(sentence, model, NARROW) for each in found]
    assert len(orders) > 100 and any(order != sorted(order) for order in orders)
    assert all(sorted(order[:20]) + sorted(order[20:]) == list(range(40)) for order in orders)


@pytest.mark.parametrize("seed", range(5))
def test_a_paths_cost_is_that_of_its_choices_its_jumps_and_the_model(model, seed):
    for found in search(random_sentence(random.Random(seed), 6, 1), model):
        for each in found:
            own = sum(choice.cost for choice in each.choices) + sum(each.features()[0])
            assert each.cost == pytest.approx(own - model.score(text_of(each)), abs=1e-4)
