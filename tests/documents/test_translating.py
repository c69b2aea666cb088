"""`presemt translate` on documents, with the shipped pair."""

import re
import shutil
import subprocess

import pytest
from drafts import INPUTS
from helpers import shell

from presemt_tools.tools.documents.drafting import translate_texts


@pytest.fixture
def run(shipped_home, tmp_path):
    shutil.copytree(INPUTS, tmp_path, dirs_exist_ok=True)

    def run(arguments, **settings):
        return shell(f"cd '{tmp_path}'; presemt translate spa-eng {arguments}", PRESEMT_HOME=shipped_home, **settings)

    return run


def test_tags_move_with_their_words(run):
    result = run("leaflet.xlf").stdout
    target = re.search('<target state="needs-review.*?</target>', result)[0]
    assert target.endswith(' <g id="b">red</g> car.<x id="br"/></target>')
    assert result.replace(target, "") == (INPUTS / "leaflet.xlf").read_text()


def test_a_footnote_follows_its_word(run):
    result = run("--format usfm", text="\\id XXA\n\\v 1 Veo un coche\\f + \\ft La casa.\\f* rojo.\n").stdout
    assert re.search(r"red car\\f \+ \\ft The (house|home)\.\\f\*\.\n", result)


def test_a_catalogue_may_be_filled_in_place(run, tmp_path):
    assert run("messages.po -o messages.po && msgfmt --check --use-fuzzy messages.po").stdout == ""
    result = (tmp_path / "messages.po").read_text()
    assert result.count("#, fuzzy") == 3 and 'msgstr "Close it"' in result and re.search(r'"_\w.* file"', result)


def test_a_catalogue_of_debians_passes_msgfmt(run, tmp_path):
    """Its Spanish messages are the sources."""
    listed = subprocess.check_output(["msgunfmt", "--no-wrap", "/usr/share/locale/es/LC_MESSAGES/sed.mo"], text=True)
    sources = dict.fromkeys(re.findall(r'^msgstr ((?:".*"\n)+)', listed, re.MULTILINE)[1:])
    (tmp_path / "sed.pot").write_text("".join(f'#, c-format\nmsgid {each}msgstr ""\n\n' for each in sources))
    result = run("sed.pot | msgfmt --check --use-fuzzy --statistics -")
    assert len(sources) > 100 and f"{len(sources)} fuzzy translations." in result.stderr


def test_the_output_is_whole_or_untouched(run, tmp_path):
    (tmp_path / "out").write_text("old")
    (tmp_path / "bad.srt").write_text("1\n00:00:01,000 --> soon\nHola.\n")
    assert "bad.srt, line 2: " in run("bad.srt -o out", status=1).stderr
    run("-o out", text=b"La casa.\n\xff\n", status=1)
    assert (tmp_path / "out").read_text() == "old"
    run("-o out", text="El perro.\n")
    assert (tmp_path / "out").read_text() == "The dog.\n"


@pytest.mark.parametrize("arguments", ["film.srt -o film.srt", "film.srt story.usfm", "--format docx", "-z film.srt"])
def test_usage(run, arguments):
    assert run(arguments, status=2).stdout == ""


def test_tags_do_not_change_a_remembered_translation():
    def marked(lines):
        assert lines == ["Un coche [[c1]]rojo[[/]] \\@ %s"]
        return ["A [[c1]]red[[/]] car \\@ %s"]

    remembered = {"Un coche rojo @ %s": "One bright red van @ %s"}
    result = translate_texts(["<2/>Un coche <1>rojo</1> @ %s<br3/>7"], lambda lines: map(remembered.get, lines), marked)
    assert result == ["<2/>One bright <1>red</1> van @ %s<br3/>7"]
