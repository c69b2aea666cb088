import kenlm
import numpy as np
import pytest

from presemt_tools.errors import PresemtError
from presemt_tools.lm import arpa, binary
from presemt_tools.lm.estimate import estimate
from presemt_tools.lm.hashing import bucket_count, probing_table
from presemt_tools.lm.query import load_model

ORDERS = range(2, 7)


def walk(path, text):
    """The score of every word, with the length of the n-gram matched and the state it leads to."""
    model = load_model(path)
    steps = []
    for sentence in text:
        state = kenlm.State()
        model.BeginSentenceWrite(state)
        for word in [*sentence, "</s>"]:
            following = kenlm.State()
            full = model.BaseFullScore(state, word, kenlm.State())
            steps.append((model.BaseScore(state, word, following), full.ngram_length, full.oov, following))
            state = following
    return steps


@pytest.mark.parametrize("order", ORDERS)
def test_scores_and_states_equal_those_of_the_arpa_file(order, generate_text, write_model):
    text = generate_text(order, 1000)
    arpa_path, binary_path = write_model(text, order)
    queries = text + generate_text(99, 300)
    assert walk(binary_path, queries) == walk(arpa_path, queries)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("text", [[["a"]], [["a", "b"], [], ["b"]]])
def test_orders_with_few_or_no_ngrams(text, order, write_model):
    arpa_path, binary_path = write_model(text, order)
    queries = [*text, ["b", "a", "x", "a", "b", "a", "b"]]
    assert walk(binary_path, queries) == walk(arpa_path, queries)


@pytest.mark.parametrize("order", ORDERS)
def test_holds_the_same_as_the_file_of_build_binary(order, generate_text, write_model, kenlm_tool, tmp_path):
    text = generate_text(order, 500)
    arpa_path, ours = write_model(text, order)
    theirs = tmp_path / "theirs.bin"
    kenlm_tool("build_binary", "probing", arpa_path, theirs)
    assert walk(ours, text) == walk(theirs, text)
    # Colliding keys sit in another order, so compare the files as bags of four-byte values.
    bags = [np.sort(np.fromfile(path, np.uint32)) for path in (ours, theirs)]
    assert np.array_equal(*bags)


def test_states_forget_words_that_cannot_matter(write_model):
    _, path = write_model([["a", "c"], ["b", "c"]], 4)

    def last_state(*words):
        return walk(path, [words])[-2][-1]

    assert last_state("a", "c") != last_state("b", "c")
    assert last_state("a", "unseen") == last_state("b", "other")
    assert walk(path, [["a", "c"]])[-1][-1] == walk(path, [["b", "c"]])[-1][-1]


def test_words_of_every_length_are_found(write_model):
    words = ["x" * length for length in range(1, 40)] + ["λέξη", "語", "a\u00a0b", "\U0001f600", "y" * 5000]
    model = load_model(write_model([words], 2)[1])
    assert all(word in model for word in words)
    assert "x" * 40 not in model


@pytest.mark.parametrize("homes", [[9, 9, 9, 0, 0, 2], [8, 8, 9, 9, 9, 9, 9, 9, 9], [3], []])
def test_probing_finds_keys_that_wrap_round(homes):
    keys = np.array([home + 10 * number for number, home in enumerate(homes, 1)], np.uint64)
    table = probing_table(keys, [np.arange(len(keys), dtype=np.uint32)], 10).tolist()
    for number, key in enumerate(keys.tolist()):
        slot = key % 10
        while table[slot][0] not in (0, key):
            slot = (slot + 1) % 10
        assert table[slot] == (key, number)


@pytest.mark.parametrize(("entries", "buckets"), [(0, 1), (1, 2), (5, 7), (2**24 + 1, 3 * 2**23)])
def test_bucket_count_rounds_in_single_precision(entries, buckets):
    assert bucket_count(entries) == buckets


def test_arpa_text_does_not_depend_on_the_batch_size(generate_text, write_model, monkeypatch):
    text = generate_text(1, 50)
    whole = write_model(text, 3)[0].read_bytes()
    monkeypatch.setattr(arpa, "_ROWS_AT_ONCE", 7)
    assert write_model(text, 3)[0].read_bytes() == whole


def test_interrupted_write_keeps_the_old_file(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    path = tmp_path / "model.bin"
    path.write_bytes(b"old")
    monkeypatch.setattr(binary, "hash_ngrams", interrupt)
    with pytest.raises(KeyboardInterrupt):
        binary.write_binary(estimate([["a"]], 2), path)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == b"old"


def test_unwritable_path_is_named(tmp_path):
    with pytest.raises(PresemtError, match="model.bin: cannot be written"):
        binary.write_binary(estimate([["a"]], 2), tmp_path / "missing" / "model.bin")
