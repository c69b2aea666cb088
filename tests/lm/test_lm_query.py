import os
import random
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import ROOT, write_model

import presemt_tools
from presemt_tools.core.lm.query import load_model
from presemt_tools.errors import PresemtError
from presemt_tools.learning.lm.hashing import hash_words
from presemt_tools.xfer.scoring import Scorer

UNIGRAMS = b"\\1-grams:\n-1\t<s>\t-1\n-1\t</s>\n-1\ta\t-1\n\n"
WITHOUT_UNKNOWN = b"\\data\\\nngram 1=3\nngram 2=1\n\n" + UNIGRAMS + b"\\2-grams:\n-1\t<s> a\n\n\\end\\\n"
SEVEN_ORDERS = b"\\data\\\n" + b"".join(b"ngram %d=1\n" % order for order in range(1, 8)) + b"\n"


@pytest.fixture(scope="module")
def files(generate_text, by_lmplz, tmp_path_factory):
    text = generate_text(1, 100)
    return by_lmplz(text, 3)[0], write_model(text, 3, tmp_path_factory.mktemp("model") / "model.bin")


def refusal(path):
    with pytest.raises(PresemtError) as caught:
        load_model(path)
    name, _, message = str(caught.value).partition(": ")
    assert name == str(path)
    assert "; " in message and "\n" not in message and len(message) < 110
    return message


def test_loads_in_silence(files, tmp_path, capfd):
    (tmp_path / "other.arpa").write_bytes(WITHOUT_UNKNOWN)
    assert [load_model(path).order for path in (*files, tmp_path / "other.arpa")] == [3, 3, 2]
    os.write(2, b"still open")
    assert capfd.readouterr() == ("", "still open")


@pytest.mark.parametrize("options", [["probing"], ["-v", "probing"], ["trie"], ["-q", 8, "-a", 22, "trie"]])
def test_loads_files_of_build_binary(options, files, generate_text, kenlm_tool, tmp_path):
    path = tmp_path / "model.bin"
    kenlm_tool("build_binary", "-S", "10M", *options, files[0], path)
    sentence = " ".join(max(generate_text(1, 100), key=len))
    assert load_model(path).score(sentence) == pytest.approx(load_model(files[1]).score(sentence), rel=0.02)


def test_does_not_import_numpy(files):
    script = (
        "import sys, pathlib; from presemt_tools.core.lm.query import load_model;"
        "load_model(pathlib.Path(sys.argv[1])); sys.exit('numpy' in sys.modules)"
    )
    root = Path(presemt_tools.__file__).parents[1]
    subprocess.run([sys.executable, "-c", script, files[1]], cwd=root, check=True, timeout=60)


def test_missing_file_and_folder(tmp_path):
    assert "cannot read" in refusal(tmp_path / "missing.bin")
    assert "cannot read" in refusal(tmp_path)


@pytest.mark.parametrize("size", [20, 60, 88, 95, 120, 1000, 10000, -2])
@pytest.mark.parametrize("kind", [0, 1], ids=["arpa", "binary"])
def test_truncated_file(kind, size, files, tmp_path, capfd):
    path = tmp_path / "model"
    path.write_bytes(files[kind].read_bytes()[:size])
    assert "cut short" in refusal(path)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"Some plain text.\n", "not a language model"),
        (b"\xff\xfe" + random.Random(1).randbytes(5000), "not a language model"),
        (bytes(5000), "not a language model"),
        (b"\\data\\\nngram 1=3\n\n" + UNIGRAMS + b"\\end\\\n", "unigram model"),
        ((ROOT / "tests/dictionaries/inputs/whole.arpa").read_bytes(), "byte 122: Positive log probability 1e-7"),
        (SEVEN_ORDERS, "order is too high"),
        (WITHOUT_UNKNOWN.replace(b"</s>", b"b"), "lacks <s> or </s>"),
    ],
    ids=["empty", "text", "noise", "zeros", "order 1", "whole", "order 7", "no end of sentence"],
)
def test_foreign_file(content, cause, tmp_path):
    path = tmp_path / "model"
    path.write_bytes(content)
    assert cause in refusal(path)


def test_other_format_version(files, tmp_path):
    path = tmp_path / "model.bin"
    path.write_bytes(files[1].read_bytes().replace(b"version 5", b"version 4"))
    assert "another version" in refusal(path)


def test_a_damaged_number_of_a_word_is_refused_before_kenlm_uses_it(tmp_path):
    path = write_model([["one", "two"]], 2, tmp_path / "model.bin")
    content, code = path.read_bytes(), hash_words([b"two"]).tobytes()
    at = content.index(code) + len(code)
    path.write_bytes(content[:at] + b"\xff\xff\xff\x7f" + content[at + 4 :])
    scorer = Scorer(load_model(path), None)
    assert scorer("one", 1) < 0
    with pytest.raises(PresemtError, match="model.bin: the KenLM binary is damaged"):
        scorer("one two", 2)
