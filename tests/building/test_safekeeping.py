import json

from presemt_tools.learning.building.corrections import SENTENCES
from presemt_tools.learning.building.recipe import Recipe, shipped_recipes
from presemt_tools.learning.building.safekeeping import stored_files


def test_corrections_that_the_release_left_in_its_package_are_taken_over_once(tmp_path, monkeypatch):
    old, home = tmp_path / "site-packages/presemt_tools/data/pairs/spa-eng", tmp_path / "home"
    for folder in (old, home / "spa-eng", home / "corrections.d/spa-eng"):
        folder.mkdir(parents=True)
    (old / "corrections.tsv").write_text("# presemt corrections 1\nsource\ttarget\nUno.\tOne.\nDos.\tOld.\n")
    (home / "corrections.d/spa-eng/corrections.tsv").write_text("Dos.\tTwo.\n")
    (home / "spa-eng/manifest.json").write_text(json.dumps({"format": 1, "recipe": str(old / "pair.cfg")}))
    monkeypatch.setenv("PRESEMT_HOME", str(home))
    recipe = Recipe(shipped_recipes()["spa-eng"])

    (kept,) = stored_files(recipe, SENTENCES)
    assert kept.is_relative_to(home)
    assert SENTENCES.read(kept) == [("Dos.", "Two."), ("Uno.", "One.")]
    SENTENCES.write([], kept)
    assert SENTENCES.read_all(stored_files(recipe, SENTENCES)) == []
