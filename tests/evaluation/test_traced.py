import pytest
from helpers import ROOT

from presemt_tools.core.settings.weights import weights_in_use
from presemt_tools.learning.tuning.candidates import Lister
from presemt_tools.learning.tuning.fitness import TuneSet
from presemt_tools.learning.tuning.traced import features_of, traced
from presemt_tools.pair.built import BuiltPair, Options


def lister(built, lines):
    return Lister(TuneSet(built.folder, list(map(built.pmg(Options()), lines)), [lines]))


@pytest.mark.parametrize("name", ["word_bonus", "surface", "sentence_model"])
def test_a_candidates_features_say_how_its_cost_moves_with_a_weight(pair, name):
    built = BuiltPair(str(pair))
    weights, listed = built.weights(Options()), lister(built, ["Compramos una casa blanca."])

    def best(value):
        ((texts, rest, features, _),) = listed(weights._replace(**{name: value}), [name], range(1))
        assert len(set(texts)) == len(texts) > 2
        return rest[0] + value * features[0, 0], features[0, 0]

    (cost, slope), (moved, _) = (best(getattr(weights, name) + step) for step in (0, 0.001))
    assert slope and moved - cost == pytest.approx(0.001 * slope, rel=0.01)


def test_no_stage_loses_a_weights_feature(shipped_home):
    """It would if it took a cost for a plain `float`."""
    built = BuiltPair(str(shipped_home / "spa-eng"))
    # At their own weights, such an article or order is nearly always too dear to be offered.
    weights, names = (
        built.weights(Options())._replace(inner_article=-3.0, phrase_move=-1.0),
        weights_in_use(built.methods(Options())),
    )
    lines = (ROOT / "data/sentences/spa.txt").read_text().splitlines()[::8]
    lines += [
        "Compró una caja llena de libros.",
        "Empezó la temporada de langostas.",
        "Vio los zapatos nuevos de Ana.",
        "Publicaron los resultados de la encuesta.",
        "Visitó el Museo de la ciudad.",
        "No compré nada en la feria.",
        "El club ha pagado 40 millones de euros por el jugador, que ha firmado un contrato de cuatro años.",
        "¿Cuánto dura el viaje en barco?",
        "Vi el Perro.",
        "La gente duermen.",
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
    features = [each.features for each in lister(built, lines)(weights, names, range(len(lines)))]
    felt = {name for at, name in enumerate(names) if any(own[:, at].any() for own in features)}
    # Some edges are too dear to reach a candidate.
    pmg, options = built.pmg(Options()), Options(weights=traced(weights))
    ssel, tesel, tgen = built.ssel(options), built.tesel(options), built.tgen(options)
    offered = [tgen.governed(tesel(ssel(pmg(line)[0]))) for line in lines]
    costs = [each.cost for own in offered for unit in own.units() for each in unit.readings]
    costs += [each.cost for own in offered for each in own.constructions]
    costs += [each.cost for own in offered for item in own.items for each in item.orders]
    felt |= {name for cost in costs for name, value in features_of(cost).items() if value}
    # These two are for languages with cases, and with capitals on their nouns.
    assert set(names) - felt <= {"frame", "common_noun"}
