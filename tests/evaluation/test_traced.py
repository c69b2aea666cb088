import pytest

from presemt_tools.evaluation.traced import gradient_of, traced
from presemt_tools.pair.built import BuiltPair, Options


def test_a_candidates_features_say_how_its_cost_moves_with_a_weight(pair):
    built = BuiltPair(str(pair))
    weights, (sentence,) = built.weights(Options()), built.pmg(Options())("Compramos una casa blanca.")

    def best(own):
        options = Options(weights=own)
        return built.tgen(options).candidates(built.tesel(options)(built.ssel(options)(sentence)), 5)

    candidates = best(traced(weights))
    assert len({text for _, text in candidates}) == len(candidates) > 2
    assert [cost for cost, _ in candidates] == sorted(cost for cost, _ in candidates)
    slope = gradient_of(candidates[0][0])[weights._fields.index("word_bonus")]
    moved = best(weights._replace(word_bonus=weights.word_bonus + 0.01))[0][0]
    assert slope < -4
    assert moved - candidates[0][0] == pytest.approx(0.01 * slope)
