import json

import pytest
import sacrebleu
from helpers import ROOT, shell

from presemt_tools.weights import read_weights


@pytest.fixture
def texts(tmp_path):
    for language in ("spa", "eng"):
        lines = (ROOT / f"data/sentences/{language}.txt").read_text().splitlines(keepends=True)
        (tmp_path / language).write_text("".join(lines[:25]))
    return tmp_path / "spa", tmp_path / "eng"


def test_eval_gives_sacrebleus_scores(translate, texts):
    source, reference = texts
    translation = translate(source.read_text())
    expected = sacrebleu.corpus_bleu(translation.splitlines(), [reference.read_text().splitlines()]).score
    bleu, chrf = json.loads(shell(f"presemt eval small -s {source} -r {reference} --json").stdout)
    assert (bleu["value"], chrf["metric"]) == (pytest.approx(expected), "chrF")
    assert shell(f"presemt eval -r {reference}", translation).stdout.startswith(f"BLEU\t{expected:.2f}\tnrefs:1")
    assert "has 1 lines" in shell(f"presemt eval -r {reference}", "one\n", status=1).stderr


def test_tuning_mends_bad_weights_and_stores_them(recipe, texts, tmp_path):
    recipe.write_text("[weights]\nword_bonus = 0\nsense = 0\n\n# my corpus\n" + recipe.read_text())
    shell(f"presemt build {recipe}")
    command = f"presemt tune -s {texts[0]} -r {texts[1]} --generations 3 --population 6"
    shell(f"{command} -j 1 -o {tmp_path}/trial.cfg")
    before, after = (float(line.split()[2]) for line in shell(command).stdout.splitlines())
    assert after > before
    tuned = read_weights(recipe)
    assert tuned == read_weights(tmp_path / "home/mine/weights.cfg") == read_weights(tmp_path / "trial.cfg")
    assert "# my corpus\n[pair]\nextends = spa-eng" in recipe.read_text()
