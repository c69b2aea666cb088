"""Files as other people publish them."""

import subprocess
from collections import Counter
from pathlib import Path

import pytest
from helpers import ROOT, shell

from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.building.modes import own_flags
from presemt_tools.learning.building.steps.tagger import tagger_folder
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.pmg.analysis.analyser import Analyser
from presemt_tools.pmg.analysis.tagmap import TagMap

FILES = Path(__file__).with_name("others")
GENERAL = ROOT / "data/languages/und"
TAGS = TagMap(GENERAL / "apertium-tags.txt")
SPA_ENG = (["spa", "es"], ["eng", "en"])


def translations(path, **options):
    return {(each.source.lemma, each.target.lemma) for each in read_dictionary(path, TAGS, TAGS, Counter(), **options)}


@pytest.mark.parametrize("name", ["namespace.tmx", "line-break.tmx"])
@pytest.mark.parametrize("codes", [SPA_ENG, (["spa"], ["eng"])])
def test_tmx(name, codes):
    assert [each[1:] for each in read_pairs(FILES / name, codes)] == [("El perro duerme.", "The dog sleeps.")]


def test_tmx_in_another_language_is_refused():
    with pytest.raises(PresemtError, match="es, fr, not spa and eng"):
        read_pairs(FILES / "wrong-language.tmx", SPA_ENG)


@pytest.mark.parametrize(("first", "second", "code"), [("pt-BR", "pt-PT", "por"), ("sr-Latn", "sr-Cyrl", "srp")])
def test_tmx_variants(tmp_path, first, second, code):
    text = (FILES / "two-regions.tmx").read_text().replace("pt-BR", first).replace("pt-PT", second)
    (tmp_path / "m.tmx").write_text(text)
    for variant, word in ((first, "ônibus"), (second, "autocarro")):
        assert word in read_pairs(tmp_path / "m.tmx", (["eng"], [code, variant.lower()]))[0][2]
    ((_, source, target),) = read_pairs(tmp_path / "m.tmx", ([code, first.lower()], [code, second.lower()]))
    assert "ônibus" in source and "autocarro" in target


def test_only_the_expression_of_a_dix_is_skipped(tmp_path):
    assert translations(FILES / "acronyms.dix") == {("gos", "dog"), ("espill", "mirror")}
    subprocess.run(["lt-comp", "lr", FILES / "acronyms.dix", tmp_path / "a.bin"], check=True, capture_output=True)
    assert translations(tmp_path / "a.bin") == {("gos", "dog"), ("espill", "mirror")}


def test_tei_senses():
    wanted = {("perro", "dog"), ("gato", "cat"), ("mirar", "look"), ("mirar", "watch")}
    assert translations(FILES / "senses.tei") == wanted


def test_a_sense_number_on_a_line_of_its_own():
    found = translations(Path("/usr/share/dictd/freedict-swh-eng.index"))
    assert {("acha", "leave"), ("acha", "quit"), ("adhabu", "penalty")} <= found


def test_a_large_file_that_gives_little_is_reported(tmp_path, capsys):
    entry = "<entry><form><orth>x</orth></form><sense><note>a remark</note></sense></entry>\n"
    (tmp_path / "d.tei").write_text((FILES / "senses.tei").read_text().replace("</body>", entry * 999 + "</body>"))
    assert len(translations(tmp_path / "d.tei")) == 4
    assert "only 4 entries" in (message := capsys.readouterr().err) and "999: no translation" in message


@pytest.mark.parametrize(
    ("analysis", "features"),
    [
        ("будинок<n><loc>", ("Case=Loc",)),
        ("будинок<n><ins>", ("Case=Ins",)),
        ("Madrid<np><loc>", ("NameType=Geo",)),
        ("Київ<np><top><loc>", ("Case=Loc", "NameType=Geo")),
    ],
)
def test_cases_and_places(analysis, features):
    assert TAGS.word(analysis).features == features


def test_an_analyser_runs_as_in_its_mode(tmp_path):
    stem = "/usr/share/apertium/apertium-swe-dan/swe-dan"
    analyser = Path(f"{stem}.automorf.bin")
    models = [("analyser.bin", analyser), ("tagger.prob", Path(f"{stem}.prob"))]
    files = ([GENERAL / name] for name in ("apertium-tags.txt", "ud-tags.txt", "language.cfg"))
    tagger_folder(tmp_path, models, *files, own_flags(analyser))
    assert [unit.word.lemma for unit in Analyser(tmp_path)("kattmaten")[0].units()] == ["katt", "mat"]


def test_conllu_words_that_touch_stay_apart(pair):
    stream = shell(f"pmg --input conllu {FILES}/no-spaces.conllu").stdout
    assert all(each in stream for each in ("/我<PRON>", "/睡<VERB>", "/perro<NOUN>", "/dormir<VERB>"))


def test_xfer_is_called_as_apertium_transfer_is(tmp_path):
    commands = Path("/usr/share/apertium/modes/es-pt.mode").read_text().replace("$2", "").split("|")
    at = next(at for at, each in enumerate(commands) if "apertium-transfer" in each)
    shell(f"apertium-destxt {ROOT}/data/sentences/spa.txt | {'|'.join(commands[:at])} > {tmp_path}/in")
    wanted = shell(f"{commands[at]} {tmp_path}/in").stdout
    ours = commands[at].replace("apertium-transfer", "xfer")
    assert shell(f"{ours} {tmp_path}/in {tmp_path}/out; cat {tmp_path}/out").stdout == wanted
    without_dictionary = " ".join(ours.split()[:3]).replace("xfer", "xfer -b -b")
    assert "has not been looked up" in shell(f"{without_dictionary} {tmp_path}/in", status=1).stderr
