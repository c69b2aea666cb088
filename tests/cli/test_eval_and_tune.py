import json

import pytest
import sacrebleu
from helpers import ROOT, shell, shorten

from presemt_tools.core.settings.weight_files import read_weights


@pytest.fixture
def texts(tmp_path):
    for language in ("spa", "eng"):
        lines = (ROOT / f"data/sentences/{language}.txt").read_text().splitlines(keepends=True)
        (tmp_path / language).write_text("".join(lines[600:625]))
    return tmp_path / "spa", tmp_path / "eng"


def test_eval_gives_sacrebleus_scores(translate, texts):
    source, reference = texts
    translation = translate(source.read_text())
    expected = sacrebleu.corpus_bleu(translation.splitlines(), [reference.read_text().splitlines()]).score
    scores = json.loads(shell(f"presemt eval small -s {source} -r {reference} --json").stdout)
    assert [score["metric"] for score in scores] == ["BLEU", "NIST", "METEOR", "TER", "chrF"]
    assert scores[0]["value"] == pytest.approx(expected)
    assert shell(f"presemt eval -m bleu -r {reference}", translation).stdout.startswith(
        f"BLEU\t{expected:.2f}\tnrefs:1"
    )
    assert "has 1 lines" in shell(f"presemt eval -r {reference}", "one\n", status=1).stderr


def test_eval_compares_two_translations(texts):
    source, reference = texts
    header, row = shell(f"presemt eval -m chrf -r {reference} {source} {reference}").stdout.splitlines()
    found = dict(zip(header.split("\t"), row.split("\t"), strict=True))
    assert (found["second"], found["p"]) == ("100.00", "0.0000")
    assert 0 < float(found["low"]) < float(found["change"]) < float(found["high"])
    assert "no metric 'blue'" in shell(f"presemt eval -m blue -r {reference} {source}", status=2).stderr


def test_eval_lists_the_lines_that_changed_since_the_last_run(pair, texts, tmp_path):
    source, reference = texts
    last = tmp_path / "last"
    command = f"presemt eval small -m chrf -s {source} -r {reference} --since {last}"
    assert "changed lines" not in shell(command).stdout
    ours, wanted = last.read_text().splitlines(), reference.read_text().splitlines()
    worse = next(at for at in range(1, len(ours)) if ours[at] != wanted[at])
    last.write_text("\n".join(["Nonsense.", *ours[1:worse], wanted[worse], *ours[worse + 1 :]]))
    _, summary, first, second = shell(command).stdout.split("\n\n")
    assert summary == "changed lines: 2; 1 worse and 1 better by chrF"
    assert first.startswith(f"line {worse + 1}: -") and source.read_text().splitlines()[worse] in first
    assert second.startswith("line 1: +") and "before     Nonsense." in second
    assert json.loads(shell(f"{command} --json").stdout)["changes"] == []
    assert "also an input" in shell(f"presemt eval -r {reference} {source} --since {reference}", status=2).stderr


def test_tuning_mends_bad_weights_resumes_and_stores_them(recipe, texts, tmp_path):
    recipe.write_text("[weights]\nword_bonus = 0\nsense = 0\n\n# my corpus\n" + recipe.read_text())
    shell(f"presemt build {recipe}")
    command = f"presemt tune -s {texts[0]} -r {texts[1]} --population 6"
    shell(f"{command} --generations 3 -j 1 -o {tmp_path}/whole.cfg", PRESEMT_CACHE=tmp_path / "other")
    shell(f"{command} --generations 2 -o {tmp_path}/half.cfg", PRESEMT_CACHE=tmp_path / "cache")
    (journal,) = tmp_path.glob("cache/steps/tuning-*/*")
    journal.write_text(journal.read_text()[:-9])
    _, tuned_on, held_out = shell(f"{command} --generations 3", PRESEMT_CACHE=tmp_path / "cache").stdout.splitlines()
    assert journal.read_text().count("\n") <= 3 * 6 + 1, "only the line that was cut short is worked out again"

    assert float(tuned_on.split()[4]) > float(tuned_on.split()[3])
    assert held_out.startswith("6 held out")
    tuned = read_weights(recipe)
    assert tuned == read_weights(tmp_path / "home/mine/weights.cfg") == read_weights(tmp_path / "whole.cfg")
    assert "# my corpus\n[pair]\nextends = ../base" in recipe.read_text()
    assert "som" not in recipe.read_text()


def test_with_no_tune_set_the_sentence_pairs_mend_bad_weights(recipe):
    shorten(recipe, 60)
    small = recipe.read_text().replace("speeches/20*", "speeches/2003*")
    recipe.write_text(f"{small}[dictionaries]\nfiles = $SHIPPED/pairs/spa-eng/core.tsv\n[weights]\nword_bonus = 0\n")
    shell(f"presemt build {recipe}")
    _, tuned_on, _ = shell("presemt tune --passes 2").stdout.splitlines()
    before, after = map(float, tuned_on.split()[3:5])
    assert before < after < 90, "each line is translated by tables that have not seen it"
    assert read_weights(recipe).word_bonus > 0
    assert "held-out folds" in recipe.read_text()
