import os
import re
import shutil
import signal
import subprocess
from functools import partial

import pytest
from helpers import PIPELINE, ROOT, shell, shorten

from presemt_tools.learning.building.graph import remove_unused_steps


def add(recipe, text):
    recipe.write_text(recipe.read_text() + text)


def own_sentences(recipe, source, target):
    for language, line in (("spa", source), ("eng", target)):
        add(recipe.parents[1] / "base" / language, line)


def redone(report):
    return re.findall(r"^\[.*?\] (.*): [\d.]+ s$", report, re.MULTILINE)


def test_one_more_sentence_redoes_only_the_learning_and_teaches_its_word(recipe):
    shorten(recipe)
    own_sentences(recipe, "Tenemos un zurriagoplim.\n", "We have a widget.\n")
    phases = redone(shell(f"presemt build {recipe.parent}").stderr)
    assert "Learning words, phrases and their order" in phases
    assert not {"Tagging the corpus", "Chunking and counting", "The dictionary and the models of the corpus"} & {
        *phases
    }
    assert "widget" in shell(PIPELINE, "Vimos un zurriagoplim.").stdout
    assert redone(shell(f"presemt build {recipe.parent}").stderr) == []


def test_more_sentences_add_to_those_of_the_extended_recipe(recipe):
    shorten(recipe)
    (recipe.parent / "both.tsv").write_text("Tenemos un zurriagoplim.\tWe have a widget.\n")
    (recipe.parent / "spa").write_text("Tenemos un plimzurriago.\n")
    (recipe.parent / "eng").write_text("We have a gadget.\n")
    recipe.write_text(recipe.read_text().replace("[pair]", "[pair]\nmore sentences = both.tsv"))
    add(recipe, "[source]\nmore sentences = spa\n")
    assert "1 files in [source] but 0 in [target]" in shell(f"presemt build {recipe}", status=1).stderr
    add(recipe, "[target]\nmore sentences = eng\n")
    shipped = len((recipe.parents[1] / "base/eng").read_text().splitlines())
    assert f"{shipped + 2} sentence pairs" in shell(f"presemt build {recipe}").stderr
    result = shell(PIPELINE, "Vimos un zurriagoplim y un plimzurriago.").stdout
    assert "widget" in result and "gadget" in result


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_build_leaves_the_previous_pair(recipe, stop):
    shell(f"presemt build {recipe}")
    before = shell(PIPELINE, "La casa es grande.").stdout
    own_sentences(recipe, "La casa.\n", "The hut.\n")
    command = ["presemt", "build", recipe]
    # A shell starts background jobs with SIGINT ignored, and their children inherit that.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True, preexec_fn=heed) as build:
        next(line for line in build.stderr if "translations in all" in line)
        os.killpg(build.pid, stop)
        assert "Traceback" not in build.stderr.read()
    assert build.returncode != 0
    assert shell(PIPELINE, "La casa es grande.").stdout == before


def test_a_users_own_kenlm_file_drops_in(recipe):
    (recipe.parent / "text").write_text("the home is big .\n" * 50)
    shell(
        f"cd {recipe.parent}; lmplz -o 3 -S 50M --discount_fallback <text >own.arpa; build_binary trie own.arpa own.klm"
    )
    add(recipe, "surface model = own.klm\n")
    shell(f"presemt build {recipe}")
    assert shell(PIPELINE, "La casa es grande.").stdout == "The home is big."


def test_a_three_line_corpus_is_enough_and_a_users_entry_overrides(recipe):
    shorten(recipe)
    (recipe.parent / "text").write_text("The dog sleeps.\nIt rains.\nYes\n")
    (recipe.parent / "own.csv").write_text("gobierno,junta\n")
    dictionary = "[dictionaries]\nfiles = $SHIPPED/pairs/spa-eng/core.tsv\nmore files = own.csv override=yes\n"
    recipe.write_text(f"[pair]\nextends = ../base\n[corpus]\ntext = text\n{dictionary}")
    shell(f"presemt build {recipe}")
    assert "junta" in shell(PIPELINE, "Vimos el gobierno.").stdout
    assert "dog" in shell(PIPELINE, "El perro duerme.").stdout.lower()


@pytest.mark.parametrize(
    ("addition", "message"),
    [
        ("more text = /no/such/file package=some-package\n", "sudo apt-get install some-package"),
        ("more text = $PRESEMT_DATA/mono/en/*\n", "set $PRESEMT_DATA"),
        ("surface ordr = 3\n", "did you mean `surface order`?"),
        ("surface order = 9\n", "KenLM takes 2 to 6"),
        ("[weights]\nsense = 0,5\n", "not a number"),
        ("[source]\nsentences = pair.cfg\n", "must translate line N"),
        ("no equals sign\n", "line 8"),
    ],
)
def test_a_faulty_recipe_is_explained(recipe, addition, message):
    add(recipe, addition)
    assert message in shell(f"presemt build {recipe}", status=1).stderr


def test_a_missing_program_gets_its_install_line(pair, tmp_path):
    result = shell(f"PATH={tmp_path} {shutil.which('pmg')}", status=1)
    assert "sudo apt-get install lttoolbox" in result.stderr


def test_an_installed_wheel_builds_and_translates_outside_the_checkout(recipe, tmp_path):
    source = tmp_path / "source"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__", "*.so"))
    for compiled in (*ROOT.glob("build/lib.*"), *ROOT.glob("build/presemt_tools")):  # Compiling again takes a minute.
        shutil.copytree(compiled, source / "build" / compiled.name)
    shell(f"cd {tmp_path}; pip wheel -q --no-deps --no-build-isolation ./source; rm -r source")
    shell(f"cd {tmp_path}; pip install -q --no-deps --target site *.whl")
    installed = f"cd {tmp_path}; export PYTHONPATH=$PWD/site PATH=$PWD/site/bin:$PATH;"
    shell(f"{installed} presemt build {recipe}")
    assert f"{tmp_path}/site/presemt_tools/data/pairs" in (tmp_path / "home/mine/manifest.json").read_text()
    assert shell(f"{installed} {PIPELINE}", "El informe es largo.").stdout == "The report is long."


def test_clearing_the_cache_passes_over_a_step_that_has_just_gone(tmp_path, monkeypatch):
    monkeypatch.setenv("PRESEMT_CACHE", str(tmp_path))
    for name in ("old", "recent"):
        (tmp_path / "steps" / name).mkdir(parents=True)
    os.utime(tmp_path / "steps/old", (0, 0))
    (tmp_path / "steps/draft-gone").symlink_to(tmp_path / "nowhere")
    remove_unused_steps()
    assert [path.name for path in (tmp_path / "steps").iterdir() if path.exists()] == ["recent"]
