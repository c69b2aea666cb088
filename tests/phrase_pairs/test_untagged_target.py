"""A pair into a language with no tagger and no dictionary, from most of the shipped sentences."""

import re
import shutil
from pathlib import Path

import pytest
from damage import damaged_pairs, damaged_streams
from helpers import PIPELINE, ROOT, shell
from sacrebleu import corpus_bleu, corpus_chrf

from presemt_tools import Translator
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.building.earlier import find_earlier
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.layout import read_manifest

NEGATION = r"\b(ne|n|pas)\b"
LEARNED, HELD_OUT = 750, 900
RECIPE = "[pair]\nextends = {}\n[source]\nsentences = source\n[target]\nsentences = target\n[methods]\npieces = {}\n"
SOURCES, TARGETS = ((ROOT / f"data/sentences/{code}.txt").read_text().splitlines() for code in ("spa", "fra"))


def build(folder, pieces):
    (recipe := folder / pieces).mkdir()
    for name, lines in (("source", SOURCES), ("target", TARGETS)):
        (recipe / name).write_text("\n".join(lines[:LEARNED]))
    (recipe / "pair.cfg").write_text(RECIPE.format(Path(__file__).with_name("spa-qaa"), pieces))
    shell(f"presemt build {recipe} -j 1", PRESEMT_HOME=folder / "home")
    return str(folder / "home" / pieces)


@pytest.fixture(scope="module")
def pairs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("untagged")
    return {"words": build(folder, "off"), "pieces": build(folder, "on")}


@pytest.mark.parametrize(("kind", "bleu", "chrf"), [("words", 19, 45), ("pieces", 14, 42)])
def test_held_out_lines_score_above_a_floor(pairs, kind, bleu, chrf):
    """Copying the source scores 0.7 and 23."""
    drafts = list(map(Translator(pairs[kind]).translate, SOURCES[LEARNED:HELD_OUT]))
    assert corpus_bleu(drafts, [TARGETS[LEARNED:HELD_OUT]]).score > bleu
    assert corpus_chrf(drafts, [TARGETS[LEARNED:HELD_OUT]]).score > chrf


def test_a_few_changed_sentences_are_learned_without_training_the_joint_model_again(pairs, tmp_path, monkeypatch):
    shutil.copytree(Path(pairs["words"]).parents[1], tmp_path, dirs_exist_ok=True)
    built = tmp_path / "home/off"
    for name, lines, added in (("source", SOURCES, "Vendo el zorbo."), ("target", TARGETS, "Je vends le quiffle.")):
        kept = [line for line, target in zip(lines[:LEARNED], TARGETS, strict=False) if "maire" not in target]
        (tmp_path / "off" / name).write_text("\n".join([added, *kept]))
    before = TrieTable(Path(pairs["words"], "joint.trie"))
    assert "an earlier build's" in shell(f"presemt build {tmp_path}/off -j 1", PRESEMT_HOME=built.parent).stderr
    after = TrieTable(built / "joint.trie")
    assert after.rows("(source)") == before.rows("(source)")
    assert before.has("target =maire") and not after.has("target =maire") and after.has("target =ville")
    assert "quiffle" in Translator(str(built)).translate("Compro un zorbo.")

    monkeypatch.setenv("PRESEMT_HOME", str(built.parent))
    folders, texts = read_manifest(built)["learned"]["folders"], list(zip(SOURCES, TARGETS, strict=True))
    assert folders == read_manifest(Path(pairs["words"]))["learned"]["folders"], "changes add up from the last training"
    assert find_earlier(folders, texts[: LEARNED + 15]) and find_earlier(folders, texts[15:LEARNED])
    assert not find_earlier(folders, texts[: LEARNED + 16]) and not find_earlier(folders, texts[16:LEARNED])


def test_the_pipe_gives_what_one_process_does(pairs):
    text = "\n".join(SOURCES[-40:])
    assert shell(PIPELINE, text, PRESEMT_PAIR=pairs["pieces"]).stdout == Translator(pairs["pieces"]).translate(text)


@pytest.mark.parametrize("kind", ["words", "pieces"])
def test_names_numbers_and_addresses_are_copied(pairs, kind):
    draft = Translator(pairs[kind]).translate("El alcalde Zurbarix pagó 4817 euros a ana@example.org.")
    assert [each for each in ("Zurbarix", "4817", "ana@example.org") if each not in draft] == []


@pytest.mark.parametrize("line", [".", "?", "!", ",", "..."])
def test_a_line_of_only_a_mark_keeps_it(pairs, line):
    assert Translator(pairs["words"]).translate(line) == line


def test_ssel_offers_words_and_phrases_cheapest_first_and_commits_with_nbest_1(pairs):
    built = BuiltPair(pairs["words"])
    (source,) = built.pmg(Options())("Ayer vi el coche del alcalde en la ciudad.")
    sentence, committed = (built.ssel(options)(source) for options in (Options(), Options(nbest=1)))
    assert (Word("maire", ""),) in [reading.words for reading in sentence.units()[6].readings]
    assert any((each.start, each.end) == (8, 10) for each in sentence.constructions)
    for unit in sentence.units():
        costs = [reading.cost for reading in unit.readings]
        assert costs == sorted(costs) and costs[0] == 0
    assert {len(unit.readings) for unit in committed.units()} == {1}


def test_a_damaged_stream_is_translated_or_refused(pairs):
    outcomes = damaged_streams(pairs["pieces"], 300)
    assert min(outcomes["translated"], outcomes["refused"]) > 50


def test_a_damaged_table_is_used_or_refused_by_name(pairs):
    outcomes = damaged_pairs(pairs["pieces"], 24)
    assert min(outcomes["translated"], outcomes["refused"]) > 2


@pytest.mark.parametrize("kind", ["words", "pieces"])
def test_polarity_is_kept_both_ways(pairs, kind):
    translate = Translator(pairs[kind]).translate
    clauses = ["abre la puerta", "vende su casa", "conoce al médico", "llegó ayer", "tiene dinero", "habla con Ana"]
    for clause in clauses:
        assert not re.search(NEGATION, translate(f"Mi hermano {clause}."))
        assert re.search(NEGATION, translate(f"Mi hermano no {clause}."))


def test_two_numbers_do_not_run_together(pairs):
    assert not re.search(r"100\s*200", Translator(pairs["words"]).translate("Vinieron de 100 a 200 personas."))


def test_the_corpus_proposes_function_words_but_none_that_negates(pairs):
    built = BuiltPair(pairs["words"])
    offered = built.ssel(Options())(built.pmg(Options())("Vendo pan, agua y flores.")[0])
    before, after = (
        {reading.words for unit in each.units() for reading in unit.readings}
        for each in (offered, built.tesel(Options())(offered))
    )
    assert before < after
    assert not [words for words in after if re.search(NEGATION, " ".join(word.lemma for word in words))]
