"""A pair into a language with no tagger and no dictionary, from most of the shipped sentences."""

from pathlib import Path

import pytest
from damage import damaged_pairs, damaged_streams
from helpers import PIPELINE, ROOT, shell
from sacrebleu import corpus_bleu, corpus_chrf

from presemt_tools import Translator
from presemt_tools.core.stream.model import Word
from presemt_tools.pair.built import BuiltPair, Options

LEARNED = 750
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
    drafts = list(map(Translator(pairs[kind]).translate, SOURCES[LEARNED:]))
    assert corpus_bleu(drafts, [TARGETS[LEARNED:]]).score > bleu
    assert corpus_chrf(drafts, [TARGETS[LEARNED:]]).score > chrf


def test_the_pipe_gives_what_one_process_does(pairs):
    text = "\n".join(SOURCES[-40:])
    assert shell(PIPELINE, text, PRESEMT_PAIR=pairs["pieces"]).stdout == Translator(pairs["pieces"]).translate(text)


@pytest.mark.parametrize("kind", ["words", "pieces"])
def test_names_numbers_and_addresses_are_copied(pairs, kind):
    draft = Translator(pairs[kind]).translate("El alcalde Zurbarix pagó 4817 euros a ana@example.org.")
    assert [each for each in ("Zurbarix", "4817", "ana@example.org") if each not in draft] == []


def test_ssel_offers_words_and_phrases_cheapest_first_and_commits_with_nbest_1(pairs):
    built = BuiltPair(pairs["words"])
    (source,) = built.pmg(Options())("Ayer vi el coche del alcalde en la ciudad.")
    sentence, committed = (built.ssel(options)(source) for options in (Options(), Options(nbest=1)))
    assert (Word("maire", ""),) in [reading.words for reading in sentence.units()[5].readings]
    assert any((each.start, each.end) == (7, 9) for each in sentence.constructions)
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
