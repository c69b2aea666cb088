"""What users stored in earlier formats must keep working. Never change a numbered folder."""

import json
import shutil
from pathlib import Path

import marisa_trie
import pytest
from helpers import PIPELINE, shell, shorten, write_model

from presemt_tools.core.files.tries import write_trie

FORMATS = sorted(Path(__file__).parent.glob("[0-9]*"))


def packed(original, tmp_path, text):
    """No binary is committed, so the toy pair's tries and language models are packed here."""
    folder = shutil.copytree(original, tmp_path / "stored")
    for name, table in json.loads((folder / "tries.json").read_text()).items():
        marisa_trie.BytesTrie((key, text.encode()) for key, text in table.items()).save(f"{folder}/pair/{name}.trie")
    for name in ("heads", "lemmas", "surface", "sentences", "classes", "pieces"):
        write_model(text, 2, folder / f"pair/{name}.klm")
    layers = {"source": (128, 192), "history": (96, 96), "word": (32, 96), "jumps": (51, 96), "jump's score": (1, 96)}
    zeros = {f"({name})": [[0] * columns] * rows for name, (rows, columns) in layers.items()}
    write_trie(folder / "pair/joint.trie", "joint model", zeros)
    return folder


@pytest.fixture(params=FORMATS, ids=lambda path: path.name)
def stored(request, tmp_path):
    return packed(request.param, tmp_path, [["the", "black", "dogs", "will", "sleep"]] * 3)


def test_a_built_pair(stored):
    result = shell(f"pmg --input conllu {stored}/input.conllu | ssel | tesel | tgen", PRESEMT_PAIR=stored / "pair")
    assert result.stdout == "The black dogs will sleep\nGood morning!\n"


def test_a_pair_with_no_tagger_on_either_side(tmp_path):
    """The release 4a00818 built it, and taught it the greeting."""
    original = Path(__file__).parent / "2/no-tagger"
    corpus = (original / "recipe/corpus.txt").read_text().lower().replace(".", " .").splitlines()
    pair = packed(original, tmp_path, [line.split() for line in corpus]) / "pair"
    before = {path: path.read_bytes() for path in pair.rglob("*") if path.is_file()}
    result = shell(PIPELINE, "Ni havas grandan hundon.\nLa kato ne dormas.\nBonan matenon!", PRESEMT_PAIR=pair)
    assert result.stdout == "Kami punya anjing besar.\nKucing tidak tidur.\nSelamat pagi!"
    assert {path: path.read_bytes() for path in before} == before


def test_a_saved_stream(stored):
    result = shell(f"tesel {stored}/stream | tgen --output apertium", PRESEMT_PAIR=stored / "pair")
    assert result.stdout == "[<p>]The black [[t:b:1]]dogs[[/]] will sleep. a\\/b\n"


def test_a_recipe_and_its_corrections(recipe, tmp_path):
    """It is extended only to learn from fewer sentences."""
    shutil.copytree(FORMATS[0] / "recipe", tmp_path / "old")
    shorten(recipe, 30)
    recipe.write_text(
        "[pair]\nextends = ../old\n[source]\nsentences = ../base/spa\n[target]\nsentences = ../base/eng\n"
    )
    shell(f"presemt build {recipe}")
    assert shell(PIPELINE, "Hola.\nel gobierno").stdout == 'Say "hi".\nthe cabinet'
