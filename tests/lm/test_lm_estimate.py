import kenlm
import numpy as np
import pytest
from helpers import write_model

from presemt_tools.core.lm.query import load_model
from presemt_tools.errors import PresemtError
from presemt_tools.learning.lm import binary
from presemt_tools.learning.lm.smoothing import FALLBACK_DISCOUNTS, counts_of_counts, estimate_discounts

ORDERS = range(2, 7)
TINY = {
    "three lines": ["the cat sat", "the dog sat down", "a cat ran"],
    "one word": ["a"],
    "short and empty lines": ["a", "", "b a", "", "c"],
    "one line repeated": ["a b c"] * 9,
    "reserved words": ["<s> a b </s>", "a <unk> c <s> b", "</s>", "d"],
}


def walk(path, text):
    """For every word: its score; the length of the n-gram matched; and the first word that led to the same state."""
    model, states, steps = load_model(path), {}, []
    for sentence in text:
        state = kenlm.State()
        model.BeginSentenceWrite(state)
        for word in [*sentence, "</s>"]:
            following = kenlm.State()
            length = model.BaseFullScore(state, word, kenlm.State()).ngram_length
            steps.append((model.BaseScore(state, word, following), length, states.setdefault(following, len(steps))))
            state = following
    return np.array(steps)


def assert_alike(ours, theirs, text):
    """The reversed sentences call for the back-offs."""
    queries = [*text, *(sentence[::-1] + ["unseen"] + sentence for sentence in text)]
    assert ours.stat().st_size == theirs.stat().st_size
    assert abs(walk(ours, queries) - walk(theirs, queries)).max() < 1e-5


@pytest.mark.parametrize("prune", [(0,), (0, 1), (0, 0, 1, 2)])
@pytest.mark.parametrize("order", ORDERS)
def test_scores_and_states_equal_those_of_lmplz(order, prune, generate_text, by_lmplz, tmp_path):
    # lmplz takes the plain count of its last n-grams for the discounts; a new last word makes that moot.
    text = [*generate_text(order, 800), ["last"]]
    assert_alike(write_model(text, order, tmp_path / "model", prune=prune), by_lmplz(text, order, prune)[1], text)


@pytest.mark.parametrize("order", [2, 3])
@pytest.mark.parametrize("name", TINY)
def test_tiny_corpora_equal_lmplz_with_fallback(name, order, by_lmplz, tmp_path):
    text = [line.split() for line in TINY[name]]
    assert_alike(write_model(text, order, tmp_path / "model"), by_lmplz(text, order)[1], text)


@pytest.mark.parametrize("order", [2, 4])
def test_shards_and_the_budget_do_not_change_a_byte(order, generate_text, tmp_path):
    text = generate_text(1, 400)
    in_parts = write_model(text, order, tmp_path / "parts", shards=7, memory=40_000)
    assert in_parts.read_bytes() == write_model(text, order, tmp_path / "whole").read_bytes()


def test_lmplz_can_be_handed_the_work(generate_text, by_lmplz, tmp_path):
    text = generate_text(1, 300)
    handed = write_model(text, 3, tmp_path / "model", shards=3, prune=(0, 0, 1), by_lmplz=True, memory=10**8)
    assert handed.read_bytes() == by_lmplz(text, 3, (0, 0, 1))[1].read_bytes()


def test_a_failure_of_lmplz_is_reported(generate_text, tmp_path):
    with pytest.raises(PresemtError, match="KenLM's programs failed: .*block size"):
        write_model(generate_text(1, 300), 3, tmp_path / "model", by_lmplz=True, memory=100)


def test_an_interrupted_write_keeps_the_old_file(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    path = tmp_path / "model"
    path.write_bytes(b"old")
    monkeypatch.setattr(binary, "write_probing_table", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_model([["a"]], 2, path)
    assert sorted(each.name for each in tmp_path.iterdir()) == ["model", "model.0.text"]
    assert path.read_bytes() == b"old"


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("name", [*TINY, "generated"])
def test_probabilities_sum_to_one(name, order, generate_text, tmp_path):
    text = [line.split() for line in TINY[name]] if name in TINY else generate_text(2, 300, vocabulary=200)
    model = load_model(write_model(text, order, tmp_path / "model"))
    words = {word for sentence in text for word in sentence} - {"<s>"} | {"</s>", "<unk>"}
    for sentence in text[:5]:
        state, following = kenlm.State(), kenlm.State()
        model.BeginSentenceWrite(state)
        for word in [*sentence, "unseen", *sentence[::-1]]:
            total = sum(10 ** model.BaseScore(state, candidate, following) for candidate in words)
            assert total == pytest.approx(1, abs=1e-5)
            model.BaseScore(state, word, following)
            state, following = following, state


@pytest.mark.parametrize(
    ("tokens", "read_as"),
    [
        (["<s>", "a", "</s>", "<unk>", "<UNK>", "b"], ["a", "b"]),
        (["a b", "", "c\td\n", "e\0f\r"], ["a", "b", "c", "d", "e", "f"]),
    ],
)
def test_tokens_that_kenlm_cannot_store(tokens, read_as, tmp_path):
    first, second = (write_model([each] * 2, 3, tmp_path / "model").read_bytes() for each in (tokens, read_as))
    assert first == second


@pytest.mark.parametrize(
    ("counts", "discounts"),
    [
        ([1] * 8 + [2] * 4 + [3] * 2 + [4, 9], (0, 0.5, 1.25, 2)),
        ([1, 1, 2, 4], FALLBACK_DISCOUNTS),
        ([1, 2] + [3] * 9, FALLBACK_DISCOUNTS),
        ([1, 2, 3, 3], FALLBACK_DISCOUNTS),
        ([], FALLBACK_DISCOUNTS),
    ],
)
def test_discounts(counts, discounts):
    assert estimate_discounts(counts_of_counts(np.array(counts, np.uint32))) == pytest.approx(discounts)


@pytest.mark.parametrize("text", [[], [[], []], [["<s>", "<unk>", " "]]])
def test_empty_corpus_is_refused(text, tmp_path):
    with pytest.raises(PresemtError, match="has no words"):
        write_model(text, 3, tmp_path / "model")


@pytest.mark.parametrize("order", [0, 1, 7])
def test_order_out_of_range_is_refused(order, tmp_path):
    with pytest.raises(PresemtError, match="2 to 6"):
        write_model([["a"]], order, tmp_path / "model")
