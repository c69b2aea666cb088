import csv

import pytest
from helpers import PIPELINE, shell, shorten

from presemt_tools import Translator
from presemt_tools.learning.building.corrections import sentence_rows

CORRECTED = {
    "Compró un zurriagoplim.": "She bought a widget.",
    "Llueve. ¿Vienes al parque?": 'It\'s pouring, so: [are] you "coming" to ^the$ park?',
}


@pytest.fixture
def folder(recipe):
    shell(f"presemt build {recipe}")
    return recipe.parent


@pytest.fixture
def short(recipe):
    """The folder of a pair that is quick to rebuild."""
    shorten(recipe)
    shell(f"presemt build {recipe}")
    return recipe.parent


def test_corrections_come_out_carry_over_survive_a_build_and_can_be_removed(short, tmp_path):
    text = "".join(f"{line}\n" for line in CORRECTED)
    before = shell(PIPELINE, text).stdout
    (tmp_path / "source").write_text(text, encoding="utf-16")
    (tmp_path / "target").write_text("\r\n".join(CORRECTED.values()))
    shell(f"presemt learn -s {tmp_path}/source -t {tmp_path}/target")
    shell(f"presemt build {short}")
    assert shell(PIPELINE, text).stdout.splitlines() == list(CORRECTED.values())
    assert shell("presemt translate", "Vimos dos zurriagoplim.").stdout.endswith(("widget.", "widgets."))
    assert "among the corrections" in shell("presemt explain", text).stdout
    page = shell('apertium -d "$PRESEMT_HOME/mine" -u -f html spa-eng', "<p>Compró un <b>zurriagoplim</b>.</p>").stdout
    assert "<b>widget</b>" in page

    assert "has the source `Llueve.`" in shell("presemt learn --forget Llueve.", status=1).stderr
    shell("presemt learn " + " ".join(f"--forget '{line}'" for line in CORRECTED))
    assert shell(PIPELINE, text).stdout == before


def test_a_correction_needs_no_build_and_an_idle_term_is_reported(folder):
    translator = Translator()
    translator.learn("Compró un zurriagoplim en la ciudad.", "She bought a widget in the city.")
    assert "widget" in translator.translate("El zurriagoplim es grande.")
    assert translator.translate("Compró un zurriagoplim en la escuela.") == "She bought a widget in the school."
    assert translator.learn_term("informe", "briefing") == []  # By itself it is taken for a verb.
    assert "may have no effect" in translator.learn_term("tenemos", "own")[0]


def test_many_corrections_are_all_kept_and_numbered_on(short, tmp_path):
    sources, targets = ([f"{text} {number}." for number in range(230)] for text in ("Es la casa", "It's house No"))
    (tmp_path / "pairs.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in zip(sources, targets, strict=True)))
    shell(f"presemt learn --sentences {tmp_path}/pairs.tsv")
    assert shell(PIPELINE, "\n".join(sources)).stdout.splitlines() == targets
    shell("presemt learn --rebuild")
    assert shell(PIPELINE, "\n".join(sources)).stdout.splitlines() == targets
    lines = shell('grep -v "^#" "$PRESEMT_HOME/mine/links.tsv" | cut -f1').stdout.split()
    assert lines == [str(number) for number in range(1, len(lines) + 1)]


def test_a_glossary_outranks_the_dictionaries_and_is_inflected(folder):
    (folder / "glossary.tsv").write_text("# From the style guide\nsource\ttarget\ngobierno\tcabinet\n")
    shell("presemt learn --glossary /dev/null", status=1)
    (folder / "terms.csv").write_text("gobierno;regime\nsistema político;polity\n")
    shell(f"presemt learn --glossary {folder}/terms.csv")
    assert shell(PIPELINE, "Los gobiernos tienen un sistema político.").stdout.endswith("egimes have a polity.")
    kept = (folder / "glossary.tsv").read_text()
    assert "# From the style guide" in kept and "cabinet" not in kept


def test_suggestions_put_frequent_gaps_first_and_do_not_repeat_a_lesson(pair):
    lines = ["Es un zurriagoplim.", "Tenemos un zurriagoplim.", "Es un xq.", "Es un zurriagoplim y un xq.", "Es."]
    words, sentences = shell("presemt learn --suggest /dev/stdin", "\n".join(lines)).stdout.split("\n\n")
    assert words.splitlines()[2:] == ["zurriagoplim\t\tNOUN\t3", "xq\t\tNOUN\t2"]
    assert [row.split("\t")[0] for row in sentences.splitlines()[2:]] == [lines[3]]


def test_suggestions_are_read_back_whole(pair, tmp_path):
    lines = ["=SUMA(A1) es un xq.", "+34 es el zorglub.", '"No quiero ir al xilo."', "# Título del blef", '5" de glup']
    table = shell("presemt learn --suggest /dev/stdin", "\n".join([*lines, "frob " * 500])).stdout.split("\n\n")[1]
    assert not [cell for row in csv.reader(table.splitlines(), "excel-tab") for cell in row if cell[0] in "=+-@"]
    (tmp_path / "table").write_text(table)
    assert sorted(source for source, _ in sentence_rows(tmp_path / "table")) == sorted(lines)


def test_nothing_is_stored_that_a_build_cannot_finish(folder, tmp_path):
    (tmp_path / "long").write_text("Sí.\tYes.\n" + "de la casa " * 200 + "\t" + "of the house " * 200)
    for flags in ("--sentences long", "--source long --target long"):
        message = shell(f"cd {tmp_path}; presemt learn {flags}", status=1).stderr
        assert "long, line 2: " in message and "2,000 at most" in message
    assert not (folder / "corrections.tsv").exists()

    (folder / "glossary.tsv").write_text("source,target,weight\ncasa,home,much\n")
    (folder / "corrections.tsv").write_text(before := "No.\tNay.\n")
    (tmp_path / "short").write_text("Sí.\tYes.\n")
    assert "Nothing was learned" in shell(f"presemt learn --sentences {tmp_path}/short", status=1).stderr
    assert (folder / "corrections.tsv").read_text() == before


def test_a_long_correction_that_is_stored_already_is_only_remembered(recipe):
    shorten(recipe)
    source, target = "de la casa " * 400 + "roja", "of the home " * 400 + "ruddy"
    recipe.with_name("corrections.tsv").write_text(f"{source}\t{target}\n")
    assert "line 1 of the corrections is too long" in shell(f"presemt build {recipe}", timeout=90).stderr
    assert shell(PIPELINE, source).stdout == target


def test_an_idiom_is_inflected_with_no_build_until_it_is_forgotten(folder):
    translator, tried = Translator(), "Los niños pagarán el pato."
    before = translator.translate(tried)
    translator.learn("Ana pagó el pato.", "Ana took the blame.")
    assert translator.translate(tried).endswith("hildren will take the blame.")
    assert "pay" in translator.translate("Los niños pagarán la casa.")
    translator.forget("Ana pagó el pato.")
    assert translator.translate(tried) == before


def test_a_free_translation_is_taken_for_no_idiom(folder):
    Translator().learn("El gobierno pagó el pato ayer.", "Ministers took the blame.")
    assert not shell("presemt dump glossary").stdout


def test_no_phrase_of_a_correction_outbids_a_term(folder):
    translator = Translator()
    translator.learn("El sistema es grande.", "The scheme is big.")
    translator.learn_term("sistema político", "polity")
    assert translator.translate("Tenemos un sistema político.") == "We have a polity."
