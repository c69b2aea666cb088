import io

import numpy as np
import pytest
from helpers import write_model

from presemt_tools.core.lm.query import load_model
from presemt_tools.errors import PresemtError
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.hashing import bucket_count, write_probing_table
from presemt_tools.learning.lm.text import write_text

RECORD = [("key", np.uint64), ("value", np.uint32)]


def test_words_of_every_length_are_found(tmp_path):
    words = ["x" * length for length in range(1, 40)] + ["λέξη", "語", "a\u00a0b", "\U0001f600", "y" * 5000]
    model = load_model(write_model([words], 2, tmp_path / "model"))
    assert all(word in model for word in words)
    assert "x" * 40 not in model


@pytest.mark.parametrize("homes", [[9, 9, 9, 0, 0, 2], [8, 8, 9, 9, 9, 9, 9, 9, 9], [4, 4, 4, 5], [3], []])
def test_probing_finds_keys_that_pass_their_stretch_or_wrap_round(homes):
    records = np.array([(home + 10 * number, number) for number, home in enumerate(homes, 1)], RECORD)
    out = io.BytesIO()
    write_probing_table([records[records["key"] % 10 // 5 == half] for half in (0, 1)], 10, out)
    table = np.frombuffer(out.getvalue(), RECORD).tolist()
    assert len(table) == 10
    for key, number in records.tolist():
        slot = key % 10
        while table[slot][0] not in (0, key):
            slot = (slot + 1) % 10
        assert table[slot] == (key, number)


@pytest.mark.parametrize(("entries", "buckets"), [(0, 1), (1, 2), (5, 7), (2**24 + 1, 3 * 2**23)])
def test_bucket_count_rounds_in_single_precision(entries, buckets):
    assert bucket_count(entries) == buckets


def test_unwritable_path_is_named(tmp_path):
    write_text([["a"]], tmp_path / "text")
    with pytest.raises(PresemtError, match="model.bin: cannot be written"):
        Estimator()([tmp_path / "text"], 2, tmp_path / "missing" / "model.bin")
