import ctypes
import sys

import numpy as np
import pytest
from helpers import write_model

from presemt_tools.lm.automaton import Automaton
from presemt_tools.lm.hashing import hash_longer
from presemt_tools.lm.query import load_model, tables_in_memory


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux tells where a file is mapped.")
@pytest.mark.parametrize("order", [2, 3, 5])
def test_each_table_lies_where_it_is_fetched_from(order, tmp_path):
    words = ["the", "old", "cat", "sat", "down"]
    model = load_model(write_model([words, words[::-1], words[1:]], order, tmp_path / "model"))
    last, *earlier = map(Automaton(model).index, reversed(words))
    code, tables = np.array([last], np.uint64), tables_in_memory(model)
    assert len(tables) == order - 1
    for word, (address, buckets, size) in zip(earlier, tables, strict=False):
        code = hash_longer(code, np.array([word], np.int32))
        places = ((int(code[0]) + step) % buckets for step in range(buckets))
        keys = [ctypes.c_uint64.from_address(address + at * size).value for at in places]
        assert code[0] in keys[: keys.index(0)]
