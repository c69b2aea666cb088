import pytest

from presemt_tools.core.files.config import Config
from presemt_tools.core.settings.methods import Methods
from presemt_tools.core.settings.weight_files import RETIRED, format_weights, read_weights
from presemt_tools.core.settings.weights import Weights, default_weights, methods_implied, weights_in_use


def test_a_retired_weight_is_accepted_with_a_line_that_says_so(tmp_path, capsys):
    (path := tmp_path / "pair.cfg").write_text("[weights]\nsense = 2\n" + "".join(f"{name} = 1\n" for name in RETIRED))
    assert read_weights(path) == Weights(sense=2)
    assert capsys.readouterr().err.count("no longer has an effect") == len(RETIRED)


def test_an_old_pairs_own_weights_are_read_in_silence(tmp_path, capsys):
    (tmp_path / "manifest.json").write_text("{}")
    (path := tmp_path / "weights.cfg").write_text(f"[weights]\n{RETIRED[0]} = 1\n")
    assert read_weights(path) == Weights()
    assert not capsys.readouterr().err


@pytest.mark.parametrize(("edges", "pieces"), [("lemmas", "off"), ("both", "off"), ("pairs", "off"), ("pairs", "on")])
def test_tuned_weights_imply_the_methods_that_they_were_tuned_for(tmp_path, edges, pieces):
    methods = Methods(edges=edges, pieces=pieces)
    (path := tmp_path / "pair.cfg").write_text(format_weights(default_weights(methods), weights_in_use(methods)))
    assert Methods(**methods_implied(Config(path).section("weights"))) == methods
