from collections import Counter

import kenlm
import numpy as np
import pytest

from presemt_tools.errors import PresemtError
from presemt_tools.lm.counting import count_ngrams
from presemt_tools.lm.estimate import estimate
from presemt_tools.lm.query import load_model
from presemt_tools.lm.smoothing import FALLBACK_DISCOUNTS, estimate_discounts

ORDERS = range(2, 7)
TINY = {
    "three lines": ["the cat sat", "the dog sat down", "a cat ran"],
    "one word": ["a"],
    "short and empty lines": ["a", "", "b a", "", "c"],
    "one line repeated": ["a b c"] * 9,
    "reserved words": ["<s> a b </s>", "a <unk> c <s> b", "</s>", "d"],
}


def read_arpa(text):
    rows = [line.split("\t") for line in text.split("\n") if "\t" in line]
    return {ngram: [float(number) for number in (score, *backoff)] for score, ngram, *backoff in rows}


def assert_same_as_lmplz(text, order, write_model, kenlm_tool):
    arpa, _ = write_model(text, order)
    options = ["-o", order, "-S", "20M", "--vocab_estimate", 3000, "-T", arpa.parent]
    stdin = "".join(" ".join(sentence) + "\n" for sentence in text).encode()
    output = kenlm_tool("lmplz", *options, "--discount_fallback", "--skip_symbols", stdin=stdin)
    ours, theirs = read_arpa(arpa.read_text("utf-8")), read_arpa(output.decode())
    assert ours.keys() == theirs.keys()
    differences = [abs(a - b) for ngram in ours for a, b in zip(ours[ngram], theirs[ngram], strict=True)]
    assert max(differences) < 1e-5


@pytest.mark.parametrize("order", ORDERS)
def test_every_weight_equals_that_of_lmplz(order, generate_text, write_model, kenlm_tool):
    # lmplz takes the plain count of its last n-grams for the discounts; a new last word makes that moot.
    text = [*generate_text(order, 1500), ["last"]]
    assert_same_as_lmplz(text, order, write_model, kenlm_tool)


@pytest.mark.parametrize("order", [2, 3])
@pytest.mark.parametrize("name", TINY)
def test_tiny_corpora_equal_lmplz_with_fallback(name, order, write_model, kenlm_tool):
    assert_same_as_lmplz([line.split() for line in TINY[name]], order, write_model, kenlm_tool)


def test_counts_equal_a_plain_count(generate_text):
    text = generate_text(1, 200, vocabulary=30)
    counts = count_ngrams(text, 5)
    padded = [("<s>", *sentence, "</s>") for sentence in text]
    lower = [()]
    for order, (ngrams, occurrences) in enumerate(zip(counts.ngrams, counts.occurrences, strict=True), 1):
        links = zip(ngrams.first_word, ngrams.suffix, strict=True)
        spelled = [(counts.words[word], *lower[suffix]) for word, suffix in links]
        expected = Counter(words[i : i + order] for words in padded for i in range(len(words) - order + 1))
        assert {ngram: n for ngram, n in zip(spelled, occurrences, strict=True) if n} == expected
        assert [lower[context] for context in ngrams.context] == [ngram[:-1] for ngram in spelled]
        lower = spelled


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("name", [*TINY, "generated"])
def test_probabilities_sum_to_one(name, order, generate_text, write_model):
    text = [line.split() for line in TINY[name]] if name in TINY else generate_text(2, 300, vocabulary=200)
    model = load_model(write_model(text, order)[1])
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
def test_tokens_that_kenlm_cannot_store(tokens, read_as, write_model):
    assert write_model([tokens] * 2, 3)[0].read_bytes() == write_model([read_as] * 2, 3)[0].read_bytes()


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
    assert estimate_discounts(np.array(counts, np.int32)) == pytest.approx(discounts)


@pytest.mark.parametrize("text", [[], [[], []], [["<s>", "<unk>", " "]]])
def test_empty_corpus_is_refused(text):
    with pytest.raises(PresemtError, match="has no words"):
        estimate(iter(text), 3)


@pytest.mark.parametrize("order", [0, 1, 7])
def test_order_out_of_range_is_refused(order):
    with pytest.raises(PresemtError, match="2 to 6"):
        estimate([["a"]], order)
