import subprocess

import pytest
from helpers import answer, shell
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.stream.candidates import format_candidates, parse_candidates
from presemt_tools.trank.reranker import Reranker

MODEL = "distilbert/distilgpt2"
TEXT = "Compramos una **casa** blanca. ¿Dónde está a/b?\n\n  El gobierno no ganó las elecciones.\n"


@pytest.fixture(scope="module")
def rerank():
    return Reranker(MODEL)


@given(st.lists(st.lists(st.text("an\\^$/<>W:1\n "), min_size=1)))
def test_candidates_are_read_as_they_were_written(sentences):
    candidates = [[(at / 4, text) for at, text in enumerate(own)] for own in sentences]
    assert "\n" not in (line := format_candidates(candidates))
    assert parse_candidates(line) == candidates


def test_the_model_chooses_unless_the_cost_forbids(rerank):
    assert rerank("^She depends of him./She depends on him.<W:0.5>$") == "She depends on him."
    assert rerank("^She depends of him./She depends on him.<W:3>$") == "She depends of him."


def test_a_sentence_longer_than_the_window(rerank):
    start = "We walked and we talked, " * 200
    assert rerank(f"^{start}and it depends of him./{start}and it depends on him.<W:0.2>$").endswith("on him.")


def test_the_filter_answers_at_once_and_equals_the_flag(pair, translate):
    listed = shell("pmg | ssel | tesel | tgen --candidates 20", TEXT).stdout
    lines = list(map(parse_candidates, listed.split("\n")))
    assert "\n".join("".join(own[0][1] for own in line) for line in lines) == translate(TEXT)
    assert 1 < len({text for _, text in lines[2][0]}) == len(lines[2][0]) <= 20
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(["trank", "-z", "--model", MODEL], **pipes) as process:
        wanted = shell(f"presemt translate --rerank {MODEL}", TEXT).stdout  # Meanwhile the filter starts.
        assert answer(process, b"^Hello.$\n") == b"Hello.\n"
        out, message = process.communicate(listed.encode() + b"\0plain text\n")
    assert out.decode() == wanted + "\0" and "**" in wanted
    assert b"line 5, column 1: not a list of candidates" in message


def test_a_folder_without_a_model(tmp_path):
    with pytest.raises(Exception, match="cannot load this model; it needs"):
        Reranker(str(tmp_path))
