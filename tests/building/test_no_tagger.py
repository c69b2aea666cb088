"""Pairs whose source or target language has only a word list and some sentences."""

import shutil

import pytest
from helpers import PIPELINE, ROOT, shell

EXAMPLE = ROOT / "docs/examples/epo"
ENGLISH = "[pair]\nextends = ../base\nsentences = sentences.tsv\n"
BARE = "language = epo\nanalyser =\ntagger =\n"


def in_tamil_letters(text):
    """The same language in a script with vowel signs and no capitals."""
    consonants = dict(zip("bcĉdfgĝhjklmnprsŝtvzŭ", "கஙசஞடணதநபமயரலவழளறனஜஸஹ", strict=True))
    signs = dict(zip("aeiou", "ாெிொு", strict=True))
    letters = (consonants.get(each) or ("அ" + signs[each] if each in signs else each) for each in text.lower())
    return "".join(letters).replace(".", "।")


@pytest.mark.parametrize("spell", [str, in_tamil_letters], ids=["Latin", "Tamil"])
def test_stems_and_affixes_are_learned_for_a_source(recipe, spell):
    for name in ("dictionary.tsv", "sentences.tsv"):
        rows = [line.partition("\t") for line in (EXAMPLE / name).read_text().splitlines() if "\t" in line][1:]
        (recipe.parent / name).write_text("".join(f"{spell(source)}\t{rest}\n" for source, _, rest in rows))
    own = f"[source]\n{BARE}[dictionaries]\nfiles = dictionary.tsv\n"
    recipe.write_text(recipe.read_text().replace("[pair]\nextends = ../base\n", ENGLISH) + own)
    report = shell(f"presemt build {recipe}").stderr
    assert "no tagger: words are cut" in report and "next: translate more sentences" in report
    unseen = {
        "La kuracistoj vendos la ĉevalon.": "The doctors will sell the horse.",
        "Ni ne aĉetis la floron.": "t buy the flower.",
    }
    for source, wanted in unseen.items():
        assert shell(PIPELINE, spell(source)).stdout.replace("id no", "idn'").endswith(wanted)
    assert f"/{spell('hundo')}<NOUN>$ " in shell("pmg", spell("hundojn")).stdout


def test_a_target_with_no_tagger_is_written_in_the_forms_that_its_sentences_show(recipe):
    shutil.copy(EXAMPLE / "dictionary.tsv", recipe.parent)
    rows = [line.split("\t") for line in (EXAMPLE / "sentences.tsv").read_text().splitlines()[1:]]
    for name, side in (("epo", 0), ("eng", 1)):
        (recipe.parent / name).write_text("".join(f"{row[side]}\n" for row in rows))
    tagger = "/usr/share/apertium/apertium-eng-spa/eng-spa"
    recipe.write_text(
        f"[source]\nlanguage = eng\nanalyser = {tagger}.automorf.bin\ntagger = {tagger}.prob\nsentences = eng\n"
        "[target]\nlanguage = epo\nsentences = epo\n[dictionaries]\nfiles = dictionary.tsv reverse=yes\n"
        "[corpus]\ntext = epo\n"
    )
    shell(f"presemt build {recipe}")
    assert shell(PIPELINE, "The teacher will buy bread.").stdout == "La instruisto aĉetos panon."
