"""Every method, through its flag, on the small pair."""

import pytest
from helpers import PIPELINE, ROOT, shell

TEXT = "".join((ROOT / "data/sentences/spa.txt").read_text().splitlines(keepends=True)[:40])
# Other sentences than the pair has learned, so that the methods differ.
TEXT = TEXT + "".join(" ".join(line.split()[2:]) + "\n" for line in TEXT.splitlines()) + "\n¿\n"


@pytest.fixture(scope="module")
def streams(pair):
    result, text = {}, TEXT
    for stage in ("pmg", "ssel", "tdis", "tord"):
        result[stage] = text, (text := shell(stage, text).stdout)
    return result


@pytest.mark.parametrize(
    "command",
    [
        "pmg --method crf",
        "ssel --method examples --swapping off",
        "ssel --method patterns --swapping off",
        "ssel --method both --cleaning none",
        "ssel --method none",
        "ssel --context c2 --swapping off",
        "tdis --method vectors",
        "tdis --method som",
        "tdis --tags on",
        "tord --similarity neighbours --match kuhn-munkres",
        "tord --choice best",
        "tord --growth V4",
    ],
)
def test_a_method_changes_its_stages_stream(streams, command):
    given, usual = streams[command.split()[0]]
    result = shell(command, given).stdout
    assert result != usual
    assert result.count("\n") == TEXT.count("\n")


def test_tord_can_go_before_tdis(translate):
    swapped, usual = shell("pmg | ssel | tord | tdis | tgen", TEXT).stdout, translate(TEXT)
    assert sum(a == b for a, b in zip(swapped.split("\n"), usual.split("\n"), strict=True)) > 0.8 * TEXT.count("\n")


def test_a_recipe_chooses_the_defaults_and_only_their_models_are_built(recipe, pair):
    flags = f"pmg -p '{pair}' | ssel -p '{pair}' --method none | tesel -p '{pair}' --method som --growth V1 | tgen"
    recipe.write_text(recipe.read_text() + "[methods]\nstructure = none\ndisambiguation = som\ngrowth = V1\n")
    shell(f"presemt build {recipe}")
    assert shell(PIPELINE, TEXT).stdout == shell("presemt translate", TEXT).stdout == shell(flags, TEXT).stdout
    assert "run `presemt build --all`" in shell("tdis --tags on", status=1).stderr
    assert "--growth takes V0 or V1" in shell("tord --growth V9", status=2).stderr
    recipe.write_text(recipe.read_text() + "match = greedy\n")
    assert "`match` takes gale-shapley or kuhn-munkres" in shell(f"presemt build {recipe}", status=1).stderr
