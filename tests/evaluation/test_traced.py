import pytest
from helpers import ROOT

from presemt_tools.core.settings.weights import Weights, weights_in_use
from presemt_tools.learning.tuning.traced import gradient_of, traced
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


def test_no_compiled_stage_loses_a_weights_gradient(shipped_home):
    """It would if it took a cost for a plain `float`."""
    built = BuiltPair(str(shipped_home / "spa-eng"))
    # At its own weight, such an article is nearly always too dear to be offered.
    options = Options(weights=traced(built.weights(Options())._replace(inner_article=-3.0)))
    pmg, ssel, tesel, tgen = (make(options) for make in (built.pmg, built.ssel, built.tesel, built.tgen))
    lines = (ROOT / "data/sentences/spa.txt").read_text().splitlines()[::6]
    lines += [
        "Compró una caja llena de libros.",
        "Empezó la temporada de langostas.",
        "Vio los zapatos nuevos de Ana.",
        "Visitó el Museo de la ciudad.",
        "No compré nada en la feria.",
        "El club ha pagado 40 millones de euros por el jugador, que ha firmado un contrato de cuatro años.",
        "¿Cuánto dura el viaje en barco?",
        "Vi el Perro.",
        "La Casa.",
        "Zurbaranix problema.",
        "Veo a Zurbaranix.",
        "Veo el hedonismo.",
        "Nos atacaron los perros.",
        "Vino el Capitán Smith.",
        "¿Es Ana dentista?",
        "Ha ido al banco con Sara.",
        "Trabaja aquí desde abril.",
        "¿Cuántos años tiene su nieta pequeña?",
    ]
    lines += ["Es tarde y hace frío, pero dicen que llueve.", "Me gusta porque tiene razón."]
    costs = [cost for line in lines for each in pmg(line) for cost, _ in tgen.candidates(tesel(ssel(each)), 12)]
    # Some readings are too dear to reach a candidate.
    costs += [each.cost for line in lines[-20:] for unit in ssel(pmg(line)[0]).units() for each in unit.readings]
    felt = dict(zip(Weights._fields, sum(abs(gradient_of(cost)) for cost in costs), strict=True))
    # These two are for languages with cases, and with capitals on their nouns.
    assert {name for name in weights_in_use(built.methods(options)) if not felt[name]} <= {"frame", "common_noun"}
