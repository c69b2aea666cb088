import hashlib
import json
import zipfile

import pytest
from helpers import PIPELINE, ROOT, shell, shorten, write_recipe

from presemt_tools import Translator

TEXT = "".join((ROOT / "data/sentences/spa.txt").read_text().splitlines(keepends=True)[500:540])


@pytest.fixture(scope="module")
def original(pair, home, tmp_path_factory):
    """It has few sentence pairs, since installing it over corrections learns them all again."""
    folder = tmp_path_factory.mktemp("original")
    shorten(recipe := write_recipe(folder / "small"))
    shell(f"presemt build {recipe}", PRESEMT_HOME=folder / "home", PRESEMT_CACHE=home / ".cache")
    return folder / "home/small"


@pytest.fixture(scope="module")
def packed(original, home):
    path = original.parents[1] / "small.pair"
    shell(f"presemt pack {original} -o {path}", PRESEMT_CACHE=home / ".cache")
    return path


@pytest.fixture(scope="module")
def elsewhere(packed, tmp_path_factory):
    home = tmp_path_factory.mktemp("stranger") / "su casa"
    shell(f"presemt install {packed}", PRESEMT_HOME=home)
    return home


def test_it_translates_alike_and_has_its_credits(elsewhere, original):
    assert shell(PIPELINE, TEXT, PRESEMT_HOME=elsewhere).stdout == Translator(original).translate(TEXT)
    assert (elsewhere / "small/surface.klm").read_bytes() == (original / "surface.klm").read_bytes()
    assert "a political system" in shell(f"apertium -d '{elsewhere}/small' spa-eng", "un sistema político\n").stdout
    assert str(elsewhere) in (elsewhere / "small/modes/spa-eng.mode").read_text()
    assert "GPL" in (elsewhere / "small/CREDITS.txt").read_text()


def test_two_that_teach_it_at_once_lose_nothing_and_neither_does_a_reinstall(elsewhere, packed, tmp_path):
    (tmp_path / "a").write_text("Llueve a cántaros.\tIt is pouring.\n")
    (tmp_path / "b").write_text("Hasta luego.\tCheerio.\n")
    teach = f"presemt learn --sentences {tmp_path}/a & presemt learn --sentences {tmp_path}/b && wait $!"
    for command in (teach, f"presemt install {packed}"):
        shell(command, PRESEMT_HOME=elsewhere)
        out = shell("presemt translate", "Llueve a cántaros.\nHasta luego.", PRESEMT_HOME=elsewhere).stdout
        assert out == "It is pouring.\nCheerio."


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 99}, "newer"),
        ({"name": "../out"}, "'../out', which no pair has"),
        ({"codes": [["a/b"], ["c"]]}, "which no pair has"),
        ({"files": {"../out": [1, ""]}}, "which no pair has"),
        ({"files": {"modes/spa-eng.mode": [1, ""]}}, "which no pair has"),
        ({"files": {"links.tsv": [10**13, ""]}}, "far more than"),
        ({"files": {"CREDITS.txt": [1, hashlib.sha256(b"?").hexdigest()]}}, "CREDITS.txt is damaged"),
        ({"models": 3}, "damaged"),
        (None, "cut short"),
    ],
)
def test_a_bad_file_is_refused_and_the_old_pair_stays(elsewhere, packed, tmp_path, change, cause):
    bad, before = tmp_path / "bad", {path: path.stat().st_ino for path in (elsewhere / "small").iterdir()}
    bad.write_bytes(packed.read_bytes()[: None if change else -1000])
    if change:
        with zipfile.ZipFile(bad, "a") as archive, pytest.warns(UserWarning, match="Duplicate"):
            contents = json.loads(archive.read("contents.json"))
            files = contents["files"] | change.get("files", {})
            archive.writestr("contents.json", json.dumps(contents | change | {"files": files}))
    assert cause in shell(f"presemt install {bad}", PRESEMT_HOME=elsewhere, status=1).stderr
    assert before == {path: path.stat().st_ino for path in (elsewhere / "small").iterdir()}
    assert not list(elsewhere.parent.rglob("out"))
